import type { FileTree } from '../../archive/file-tree.js';
import type { Annotation, JavaClass, JavaField, JavaMethod } from '../../java/model.js';
import type { Warn } from '../../support/errors.js';
import { hiddenParameterCount } from '../match-java.js';
import { parameterTypesOf, suffixScore } from '../type-names.js';
import { classByName, constantByName, constantsByValue, type FindClass, type TypedefConstant } from './constants.js';
import { type ExternalTypedef, readExternalTypedefs } from './external-annotations.js';

/** The constants that an `@IntDef` or `@LongDef` allows. One set is one object, wherever it is used. */
export interface Typedef {
  /** The binary name of the annotation that defines it. An `annotations.zip` often does not say. */
  readonly name: string | undefined;
  readonly isFlags: boolean;
  readonly isLong: boolean;
  /** Never empty. A value that was written as a bare number is left out. */
  readonly constants: readonly TypedefConstant[];
}

/** Finds the typedef of an `int` or `long`. Arrays, boxes and collections have none here, even when annotated. */
export class Typedefs {
  readonly #external = new Map<string, ExternalTypedef[]>();
  readonly #definitions: ExternalTypedef[];
  readonly #byAnnotation = new Map<string, Typedef | undefined>();
  readonly #byContent = new Map<string, Typedef>();

  /** `libraries` are the `files` of each library. `findClass` should see their dependencies too. */
  constructor(
    libraries: readonly FileTree[],
    private readonly findClass: FindClass,
    warn: Warn,
  ) {
    const items = libraries.flatMap((files) => readExternalTypedefs(files, warn));
    for (const item of items) {
      const key = `${item.className} ${item.member ?? ''}`;
      this.#external.set(key, [...(this.#external.get(key) ?? []), item]);
    }
    this.#definitions = items.filter((item) => item.member === undefined);
  }

  /** Whether a lookup among these classes can find anything. */
  existIn(classes: readonly JavaClass[]): boolean {
    return this.#external.size > 0 || classes.some(({ annotations }) => annotations.some(isDefinition));
  }

  ofField(owner: JavaClass, field: JavaField): Typedef | undefined {
    if (field.descriptor !== 'I' && field.descriptor !== 'J') return undefined;
    return this.#find(
      field.annotations,
      this.#items(owner.name, field.name).find((item) => !item.parameterTypes),
    );
  }

  ofReturn(owner: JavaClass, method: JavaMethod): Typedef | undefined {
    if (!/\)[IJ]$/.test(method.descriptor)) return undefined;
    return this.#find(
      method.annotations,
      this.#methodItems(owner, method).find((item) => item.parameter === undefined),
    );
  }

  /** `index` counts the descriptor's parameters. */
  ofParameter(owner: JavaClass, method: JavaMethod, index: number): Typedef | undefined {
    const declared = index - hiddenParameterCount(owner, method);
    const item = this.#methodItems(owner, method).find(({ parameter }) => parameter === declared);
    const typedef = this.#find(method.parameters[index]?.annotations ?? [], item);
    return typedef && /^(?:int|long)$/.test(parameterTypesOf(method.descriptor)[index] ?? '') ? typedef : undefined;
  }

  #items(className: string, member: string): readonly ExternalTypedef[] {
    if (this.#external.size === 0) return [];
    return this.#external.get(`${className.replace(/[/$]/g, '.')} ${member}`) ?? [];
  }

  #methodItems(owner: JavaClass, method: JavaMethod): ExternalTypedef[] {
    return this.#items(owner.name, method.name).filter(({ parameterTypes }) => {
      const types = parameterTypesOf(method.descriptor).slice(hiddenParameterCount(owner, method));
      return (
        parameterTypes?.length === types.length && parameterTypes.every((each, at) => canBe(each, types[at] ?? ''))
      );
    });
  }

  #find(annotations: readonly Annotation[], item: ExternalTypedef | undefined): Typedef | undefined {
    for (const { type } of annotations) {
      if (!this.#byAnnotation.has(type)) this.#byAnnotation.set(type, this.#definedBy(type));
      const typedef = this.#byAnnotation.get(type);
      if (typedef) return typedef;
    }
    if (item === undefined) return undefined;
    const definition = this.#definitions.find((each) => contentOf(each) === contentOf(item));
    return this.#fromExternal(item, definition && classByName(definition.className, this.findClass)?.name);
  }

  #definedBy(name: string): Typedef | undefined {
    const [external] = this.#items(name, '');
    if (external) return this.#fromExternal(external, name);
    const annotation = this.findClass(name);
    const definition = annotation?.annotations.find(isDefinition);
    if (annotation === undefined || definition === undefined) return undefined;
    const values = [definition.values.get('value')]
      .flat()
      .filter((value) => typeof value === 'number' || typeof value === 'bigint');
    const constants = constantsByValue(annotation, values.filter(isInteger).map(BigInt), this.findClass) ?? [];
    const isFlags = definition.values.get('flag') === 1;
    return this.#intern({ name, isFlags, isLong: definition.type.endsWith('LongDef'), constants });
  }

  #fromExternal({ values, isFlags, isLong }: ExternalTypedef, name: string | undefined): Typedef | undefined {
    const names = [...new Set(values)].filter((value) => !/^[-\d]/.test(value));
    const constants = names.flatMap((value) => constantByName(value, this.findClass) ?? []);
    // An enum that lacks a named constant would mislead, as when the constant is in a missing dependency.
    return constants.length < names.length ? undefined : this.#intern({ name, isFlags, isLong, constants });
  }

  #intern(typedef: Typedef): Typedef | undefined {
    if (typedef.constants.length === 0) return undefined;
    const constants = typedef.constants.map(({ owner, name }) => `${owner}.${name}`).sort();
    const key = JSON.stringify([typedef.name, typedef.isFlags, typedef.isLong, constants]);
    if (!this.#byContent.has(key)) this.#byContent.set(key, typedef);
    return this.#byContent.get(key);
  }
}

function isDefinition({ type }: Annotation): boolean {
  return /(?:^|[/$])(?:Int|Long)Def$/.test(type);
}

function isInteger(value: number | bigint): boolean {
  return typeof value === 'bigint' || Number.isInteger(value);
}

function contentOf({ values, isFlags }: ExternalTypedef): string {
  return `${String(isFlags)} ${values.toSorted().join()}`;
}

/** Classes are written with their package, so a bare capitalised name is a type variable. */
function canBe(written: string, erased: string): boolean {
  return /^\p{Lu}[^.]*$/u.test(written) ? erased.includes('.') : suffixScore(erased, written) > 0;
}
