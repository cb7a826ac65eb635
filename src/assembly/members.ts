import { withApiSince } from './api-since.js';
import type { AttributeReader, Attributes } from './attributes.js';
import { isExposed, type Metadata, MethodFlags, memberVisibility } from './metadata.js';
import type { BoundMembers, BoundMethod, BoundName, BoundType, ImplementedMember } from './model.js';
import { decodeToken, encodeToken, HAS_SEMANTICS, METHOD_DEF_OR_REF, type Token, TYPE_DEF_OR_REF } from './schema.js';
import { readFieldType, readMethodSignature, readTypeToken } from './signatures.js';
import { rowsIn } from './tables.js';

/** The type whose members are read. */
export interface MemberScope {
  readonly metadata: Metadata;
  readonly attributes: AttributeReader;
  readonly row: number;
  readonly type: BoundType;
  /** The nullable flag of whatever has none of its own. */
  readonly nullableContext: number;
}

interface Accessor {
  readonly name: string;
  readonly form: 'getter' | 'setter';
  readonly obsolete: string | undefined;
}

/** By method row. The accessors of events, and of properties that stand for fields, are `omitted`. */
type Accessors = Map<number, Accessor | 'omitted'>;

const SETTER = 1;
const GETTER = 2;
const FIELD_RUNTIME_SPECIAL_NAME = 0x400;

export function readMembers(scope: MemberScope): BoundMembers {
  const accessors: Accessors = new Map();
  const names = [
    ...readFields(scope),
    ...readProperties(scope, accessors),
    ...readEvents(scope, accessors),
    ...readNestedNames(scope),
  ];
  const declarations = readMethodImpls(scope);
  const methods = scope.metadata.methods(scope.row).flatMap((row) => {
    const accessor = accessors.get(row);
    return (accessor === 'omitted' ? undefined : readMethod(scope, row, accessor, declarations.get(row))) ?? [];
  });
  return { methods, names };
}

function readFields({ metadata, attributes, row: type, nullableContext }: MemberScope): BoundName[] {
  const { flags, name, signature } = metadata.tables.Field;
  return metadata
    .fields(type)
    .filter((row) => isExposed(memberVisibility(flags.at(row))) && !(flags.at(row) & FIELD_RUNTIME_SPECIAL_NAME))
    .map((row) => {
      const { register, nullable } = attributes.of('Field', row);
      return withApiSince(register, {
        name: metadata.string(name.at(row)),
        kind: 'field',
        javaName: register?.name,
        type: readFieldType(metadata, signature.at(row), nullable ?? nullableContext),
      });
    });
}

function readProperties(
  { metadata, attributes, row: type, nullableContext }: MemberScope,
  into: Accessors,
): BoundName[] {
  const { Property } = metadata.tables;
  const fields: BoundName[] = [];
  for (const row of metadata.properties(type)) {
    const name = metadata.string(Property.name.at(row));
    const { register, nullable, obsolete } = attributes.of('Property', row);
    const methods = accessorsOf(metadata, 'Property', row);
    // Hand-written bindings sometimes repeat a getter's registration on its property.
    const isField =
      register !== undefined &&
      !register.descriptor?.startsWith('(') &&
      !methods.some(({ method }) => attributes.of('MethodDef', method).register);
    for (const { method, semantics } of methods) {
      if (isField) into.set(method, 'omitted');
      else if (semantics & (GETTER | SETTER)) {
        into.set(method, { name, form: semantics & GETTER ? 'getter' : 'setter', obsolete });
      }
    }
    if (isField && methods.some((method) => method.isExposed)) {
      const { returns } = readMethodSignature(metadata, Property.signature.at(row), () => nullable ?? nullableContext);
      fields.push(withApiSince(register, { name, kind: 'field', javaName: register.name, type: returns }));
    }
  }
  return fields;
}

function readEvents({ metadata, attributes, row: type, nullableContext }: MemberScope, into: Accessors): BoundName[] {
  const { Event } = metadata.tables;
  const events: BoundName[] = [];
  for (const row of metadata.events(type)) {
    const methods = accessorsOf(metadata, 'Event', row);
    for (const { method } of methods) into.set(method, 'omitted');
    if (!methods.some((method) => method.isExposed)) continue;
    const flags = attributes.of('Event', row).nullable ?? nullableContext;
    const handler = readTypeToken(metadata, decodeToken(TYPE_DEF_OR_REF, Event.type.at(row)), flags);
    events.push({ name: metadata.string(Event.name.at(row)), kind: 'event', javaName: undefined, type: handler });
  }
  return events;
}

function readNestedNames({ metadata, row: type }: MemberScope): BoundName[] {
  const arity = metadata.genericArity(type);
  return metadata
    .nestedTypes(type)
    .filter((row) => isExposed(metadata.typeVisibility(row)) && metadata.genericArity(row) === arity)
    .map((row) => metadata.string(metadata.tables.TypeDef.name.at(row)))
    .map((name) => ({ name, kind: 'type', javaName: undefined, type: undefined }));
}

function accessorsOf(
  metadata: Metadata,
  table: 'Property' | 'Event',
  row: number,
): { method: number; semantics: number; isExposed: boolean }[] {
  const { MethodSemantics, MethodDef } = metadata.tables;
  return rowsIn(MethodSemantics.owner.find(encodeToken(HAS_SEMANTICS, table, row))).map((link) => {
    const method = MethodSemantics.method.at(link);
    const visibility = memberVisibility(MethodDef.flags.at(method));
    return { method, semantics: MethodSemantics.semantics.at(link), isExposed: isExposed(visibility) };
  });
}

/** By method row, the method that it overrides or implements by token and not by name. */
function readMethodImpls({ metadata, row }: MemberScope): Map<number, Token> {
  const { type, body, declaration } = metadata.tables.MethodImpl;
  const declarations = new Map<number, Token>();
  for (const link of rowsIn(type.find(row))) {
    const method = decodeToken(METHOD_DEF_OR_REF, body.at(link));
    if (method.table === 'MethodDef')
      declarations.set(method.row, decodeToken(METHOD_DEF_OR_REF, declaration.at(link)));
  }
  return declarations;
}

function readMethod(
  scope: MemberScope,
  row: number,
  accessor: Accessor | undefined,
  declaration: Token | undefined,
): BoundMethod | undefined {
  const { metadata, attributes } = scope;
  const { MethodDef } = metadata.tables;
  const flags = MethodDef.flags.at(row);
  const visibility = memberVisibility(flags);
  const implemented = declaration && visibility === 'private' ? describeImplemented(metadata, declaration) : undefined;
  if (!implemented && !isExposed(visibility)) return undefined;
  const name = implemented?.name ?? accessor?.name ?? metadata.string(MethodDef.name.at(row));
  if (name === '.cctor') return undefined;
  const form = implemented?.form ?? accessor?.form ?? (name === '.ctor' ? 'constructor' : 'method');

  const { register, generics, obsolete, nullableContext } = attributes.of('MethodDef', row);
  const isStripped = implemented !== undefined && attributes.of('Module', 1).nullablePublicOnly === true;
  const context = isStripped ? 0 : (nullableContext ?? scope.nullableContext);
  const details = readParameterDetails(scope, row);
  const { genericArity, returns, parameters } = readMethodSignature(
    metadata,
    MethodDef.signature.at(row),
    (position) => details.get(position)?.attributes.nullable ?? context,
  );
  const isIndexer = (form === 'getter' && parameters.length > 0) || (form === 'setter' && parameters.length > 1);
  if (isIndexer) return undefined;

  return withApiSince(register, {
    name,
    form,
    visibility,
    isStatic: (flags & MethodFlags.static) !== 0,
    dispatch: dispatchOf(flags),
    isOverride: !implemented && overridesBase(scope, flags, declaration),
    genericArity,
    returns,
    parameters: parameters.map((type, index) => {
      const detail = details.get(index + 1);
      return { name: detail?.name || `p${index}`, type, isParams: detail?.attributes.isParams ?? false };
    }),
    java: register?.descriptor === undefined ? undefined : { name: register.name, descriptor: register.descriptor },
    generics,
    implemented,
    obsolete: obsolete ?? accessor?.obsolete,
  });
}

/** By position, where 0 is the return value. */
function readParameterDetails(
  { metadata, attributes }: MemberScope,
  method: number,
): Map<number, { name: string; attributes: Attributes }> {
  const { MethodDef, Param } = metadata.tables;
  return new Map(
    rowsIn(MethodDef.params.run(method, Param.flags)).map((row) => [
      Param.sequence.at(row),
      { name: metadata.string(Param.name.at(row)), attributes: attributes.of('Param', row) },
    ]),
  );
}

function dispatchOf(flags: number): BoundMethod['dispatch'] {
  if (flags & MethodFlags.abstract) return 'abstract';
  return flags & MethodFlags.virtual && !(flags & MethodFlags.final) ? 'virtual' : 'final';
}

function overridesBase({ metadata, type }: MemberScope, flags: number, declaration: Token | undefined): boolean {
  if (type.kind === 'interface' || !(flags & MethodFlags.virtual)) return false;
  if (!(flags & MethodFlags.newSlot)) return true;
  if (!declaration) return false;
  // A covariant override takes a new slot and names the old one, as Visual Basic does to implement an interface.
  const owner = ownerName(metadata, declaration);
  return !type.interfaces.some(({ name }) => name === owner);
}

function describeImplemented(metadata: Metadata, declaration: Token): ImplementedMember | undefined {
  const owner = ownerName(metadata, declaration);
  const name = metadata.string(metadata.methodTable(declaration).name.at(declaration.row));
  // Only the name can tell: the compiler's forwarders to a base class's accessors belong to no property or event.
  const prefix = /^(get|set|add|remove)_/.exec(name)?.[1];
  if (prefix === undefined) return { owner, name, form: 'method' };
  if (prefix === 'add' || prefix === 'remove') return undefined;
  return { owner, name: name.slice(prefix.length + 1), form: prefix === 'get' ? 'getter' : 'setter' };
}

function ownerName(metadata: Metadata, method: Token): string {
  return readTypeToken(metadata, metadata.declaringType(method), 0).name;
}
