import { escapeName } from '../csharp/identifiers.js';
import { stringLiteral } from '../csharp/literals.js';
import { fromResult, toArgument } from '../csharp/marshalling.js';
import { globalName, isKeywordType, parametersKey, typeText } from '../csharp/types.js';
import type { CsType } from '../assembly/model.js';
import { parseFieldDescriptor } from '../java/signature.js';
import type { PlannedField, PlannedMethod, PlannedParameter, Snippet, TypeDeclaration } from '../plan/model.js';
import { javaGenerics, register, writePreamble } from './attributes.js';
import { bodyText } from './bodies.js';
import { connectorOf } from './callbacks.js';
import type { Writer } from './writer.js';

const GENERATED_ENUM = 'global::Android.Runtime.GeneratedEnum';
const PRIORITY = 'global::System.Runtime.CompilerServices.OverloadResolutionPriority';

function isEnum(type: CsType): boolean {
  return type.kind === 'value' && !isKeywordType(type) && type.name !== 'Android.Graphics.Color';
}

function attributesOf(type: TypeDeclaration, method: PlannedMethod): string[] {
  if (!method.java) return method.priority ? [`${PRIORITY}(${method.priority})`] : [];
  const attributes = [
    register(method.java.name, method.java.descriptor, connectorOf(type, method)),
    ...javaGenerics(method.generics),
  ];
  if (isEnum(method.returns)) attributes.push(`return: ${GENERATED_ENUM}`);
  if (method.form === 'setter' && method.parameters.some((parameter) => isEnum(parameter.type)))
    attributes.push(`param: ${GENERATED_ENUM}`);
  return attributes;
}

function modifiersOf(type: TypeDeclaration, method: PlannedMethod): string {
  const { dispatch, form } = method;
  if (method.implemented) return dispatch === 'abstract' ? 'abstract ' : '';
  if (form === 'constructor') return `${method.visibility} `;
  if (method.isOverride) {
    const strength =
      dispatch === 'abstract' ? 'abstract ' : dispatch === 'final' && !type.type.isSealed ? 'sealed ' : '';
    return `${method.visibility} ${strength}override `;
  }
  const hiding = type.hides(method.name, form === 'method' ? parametersKey(method.parameters) : undefined)
    ? 'new '
    : '';
  if (method.isStatic) return `${method.visibility} ${hiding}static `;
  if (type.role === 'interface') return dispatch === 'final' ? `${hiding}sealed ` : hiding;
  return `${method.visibility} ${hiding}${dispatch === 'final' ? '' : `${dispatch} `}`;
}

function nameOf({ name, implemented }: PlannedMethod): string {
  return implemented ? `${globalName(implemented.owner)}.${escapeName(name)}` : escapeName(name);
}

function parameterText(
  { name, type, isParams, isReceiver, defaultValue }: PlannedParameter,
  method: PlannedMethod,
): string {
  const attribute = method.java && isEnum(type) && !name.startsWith('__') ? `[${GENERATED_ENUM}] ` : '';
  const modifier = isReceiver ? 'this ' : isParams ? 'params ' : '';
  return `${attribute}${modifier}${typeText(type)} ${escapeName(name)}${defaultValue === undefined ? '' : ` = ${defaultValue}`}`;
}

export function writeMethod(out: Writer, type: TypeDeclaration, method: PlannedMethod): void {
  writePreamble(out, method, attributesOf(type, method));
  const name =
    method.form === 'constructor' ? escapeName(type.simpleName) : `${typeText(method.returns)} ${nameOf(method)}`;
  const parameters = method.parameters.map((parameter) => parameterText(parameter, method)).join(', ');
  out.line(`${modifiersOf(type, method)}${name}(${parameters})${bodyText(method)}`);
}

export function writeProperty(out: Writer, type: TypeDeclaration, accessors: readonly PlannedMethod[]): void {
  const [first] = accessors;
  if (!first) return;
  writePreamble(out, first, []);
  out.block(
    `${modifiersOf(type, first)}${typeText(first.parameters[0]?.type ?? first.returns)} ${nameOf(first)}`,
    () => {
      for (const accessor of accessors) {
        for (const attribute of attributesOf(type, accessor)) out.line(`[${attribute}]`);
        const isRestricted = accessor.visibility !== first.visibility;
        out.line(
          `${isRestricted ? `${accessor.visibility} ` : ''}${accessor.form === 'getter' ? 'get' : 'set'}${bodyText(accessor)}`,
        );
      }
    },
  );
}

export function writeField(out: Writer, type: TypeDeclaration, field: PlannedField): void {
  writePreamble(out, field, [register(field.java.name)]);
  const start = `${field.visibility} ${type.hides(field.name) ? 'new ' : ''}`;
  const declared = `${typeText(field.type)} ${escapeName(field.name)}`;
  if (field.constant !== undefined) {
    out.line(`${start}const ${declared} = ${field.constant};`);
    return;
  }
  const java = parseFieldDescriptor(field.java.descriptor);
  const id = stringLiteral(`${field.java.name}.${field.java.descriptor}`);
  const [kind, target] = field.isStatic ? ['Static', id] : ['Field', `${id}, this`];
  const header = `${start}${field.isStatic ? 'static ' : ''}${declared}`;
  const getter = fromResult(`_members.Get${kind}(${target})`, field.type, java);
  if (field.isReadOnly) {
    out.line(`${header} => ${getter};`);
    return;
  }
  out.block(header, () => {
    out.line(`get => ${getter};`);
    out.line(`set => _members.Set${kind}(${target}, ${toArgument('value', field.type, java)});`);
  });
}

export function writeSnippet(out: Writer, snippet: Snippet, isHiding: boolean): void {
  writePreamble(out, { obsolete: undefined }, snippet.attributes ?? []);
  const start = (snippet.visibility ? `${snippet.visibility} ` : '') + (isHiding ? 'new ' : '');
  snippet.lines.forEach((line, i) => out.line(i === 0 ? start + line : line));
}
