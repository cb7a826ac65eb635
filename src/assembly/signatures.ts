/** Decodes types in signatures (ECMA-335 II.23.2), with the nullability that the C# compiler records beside them. */
import type { BlobReader } from './blob.js';
import { FormatError } from './image.js';
import { MAX_NESTING, type Metadata } from './metadata.js';
import type { CsType, Nullability } from './model.js';
import { decodeToken, type Token, TYPE_DEF_OR_REF } from './schema.js';

export const Element = {
  boolean: 0x02,
  int32: 0x08,
  string: 0x0e,
  pointer: 0x0f,
  byReference: 0x10,
  valueType: 0x11,
  class: 0x12,
  typeParameter: 0x13,
  array: 0x14,
  genericInstance: 0x15,
  functionPointer: 0x1b,
  object: 0x1c,
  vector: 0x1d,
  methodParameter: 0x1e,
  requiredModifier: 0x1f,
  optionalModifier: 0x20,
} as const;

const GENERIC_METHOD = 0x10;
const NO_ARGS: readonly CsType[] = [];
const NULLABILITY: readonly Nullability[] = ['oblivious', 'notNull', 'nullable'];

const PRIMITIVES: readonly (readonly [element: number, keyword: string, name: string])[] = [
  [0x01, 'void', 'Void'],
  [0x02, 'bool', 'Boolean'],
  [0x03, 'char', 'Char'],
  [0x04, 'sbyte', 'SByte'],
  [0x05, 'byte', 'Byte'],
  [0x06, 'short', 'Int16'],
  [0x07, 'ushort', 'UInt16'],
  [0x08, 'int', 'Int32'],
  [0x09, 'uint', 'UInt32'],
  [0x0a, 'long', 'Int64'],
  [0x0b, 'ulong', 'UInt64'],
  [0x0c, 'float', 'Single'],
  [0x0d, 'double', 'Double'],
  [0x16, 'System.TypedReference', 'TypedReference'],
  [0x18, 'nint', 'IntPtr'],
  [0x19, 'nuint', 'UIntPtr'],
];
const PRIMITIVE_TYPES = new Map(PRIMITIVES.map(([element, keyword]) => [element, value(keyword)]));
const KEYWORDS = new Map([
  ...PRIMITIVES.map(([, keyword, name]) => [`System.${name}`, keyword] as const),
  ['System.String', 'string'],
  ['System.Object', 'object'],
  ['System.Decimal', 'decimal'],
]);

/** One flag for every position of a type, or one each in pre-order: 0 oblivious, 1 not null, 2 nullable. */
export type NullableFlags = number | readonly number[];

export interface MethodSignature {
  readonly genericArity: number;
  readonly returns: CsType;
  readonly parameters: readonly CsType[];
}

export function csName(metadata: Metadata, token: Token): string {
  const name = metadata.typeName(token);
  return KEYWORDS.get(name) ?? name;
}

/** Reads a method's or a property's signature. Position 0 is the return type, and parameters count from 1. */
export function readMethodSignature(
  metadata: Metadata,
  index: number,
  flagsAt: (position: number) => NullableFlags,
): MethodSignature {
  const blob = metadata.blob(index);
  const genericArity = blob.byte() & GENERIC_METHOD ? blob.compressed() : 0;
  const count = blob.compressed();
  let position = 0;
  const next = (): CsType => new TypeReader(metadata, blob, flagsAt(position++)).read(0);
  return { genericArity, returns: next(), parameters: blob.list(count, next) };
}

export function readFieldType(metadata: Metadata, index: number, flags: NullableFlags): CsType {
  const blob = metadata.blob(index);
  blob.skip(1);
  return new TypeReader(metadata, blob, flags).read(0);
}

/** Reads a class, interface or delegate that a table names: a base type, for one. */
export function readTypeToken(metadata: Metadata, token: Token, flags: NullableFlags): CsType {
  if (token.table === 'TypeSpec') {
    return new TypeReader(metadata, metadata.blob(metadata.tables.TypeSpec.signature.at(token.row)), flags).read(0);
  }
  return { kind: 'reference', name: csName(metadata, token), args: NO_ARGS, nullability: nullabilityAt(flags, 0) };
}

function value(name: string, args = NO_ARGS): CsType {
  return { kind: 'value', name, args, nullability: 'notNull' };
}

function nullabilityAt(flags: NullableFlags, position: number): Nullability {
  return NULLABILITY[typeof flags === 'number' ? flags : (flags[position] ?? 0)] ?? 'oblivious';
}

class TypeReader {
  private position = 0;

  constructor(
    private readonly metadata: Metadata,
    private readonly blob: BlobReader,
    private readonly flags: NullableFlags,
  ) {}

  read(depth: number): CsType {
    if (depth > MAX_NESTING) throw new FormatError('a signature is nested too deeply');
    const { blob } = this;
    const inner = (): CsType => this.read(depth + 1);
    const element = blob.byte();
    switch (element) {
      case Element.string:
        return this.annotated('reference', 'string');
      case Element.object:
        return this.annotated('reference', 'object');
      case Element.class:
        return this.annotated('reference', this.name());
      case Element.valueType:
        return value(this.name());
      case Element.typeParameter:
        return this.annotated('parameter', `!${blob.compressed()}`);
      case Element.methodParameter:
        return this.annotated('parameter', `!!${blob.compressed()}`);
      case Element.vector:
        return this.annotated('array', '', () => [inner()]);
      case Element.array: {
        const type = this.annotated('array', '', () => [inner()]);
        this.skipArrayShape();
        return type;
      }
      case Element.genericInstance: {
        const isValue = blob.byte() === Element.valueType;
        const name = this.name();
        const args = (): CsType[] => blob.list(blob.compressed(), inner);
        if (!isValue) return this.annotated('reference', name, args);
        // A generic struct takes up a flag, although it cannot be null. Nullable<T> alone does not.
        if (name !== 'System.Nullable') this.position++;
        return value(name, args());
      }
      case Element.byReference: {
        const target = inner();
        return { ...target, name: `${target.name}&` };
      }
      case Element.pointer: {
        this.position++;
        const target = inner();
        return value(`${target.name}*`, target.args);
      }
      case Element.functionPointer:
        this.position++;
        blob.skip(1);
        return value('delegate*', blob.list(blob.compressed() + 1, inner));
      case Element.requiredModifier:
      case Element.optionalModifier:
        blob.compressed();
        return inner();
    }
    const primitive = PRIMITIVE_TYPES.get(element);
    if (!primitive) throw new FormatError('a signature has an unknown kind of type');
    return primitive;
  }

  private annotated(kind: CsType['kind'], name: string, readArgs?: () => CsType[]): CsType {
    const nullability = nullabilityAt(this.flags, this.position++);
    return { kind, name, args: readArgs?.() ?? NO_ARGS, nullability };
  }

  private name(): string {
    return csName(this.metadata, decodeToken(TYPE_DEF_OR_REF, this.blob.compressed()));
  }

  /** The rank, the sizes and the lower bounds. */
  private skipArrayShape(): void {
    const number = (): number => this.blob.compressed();
    number();
    this.blob.list(number(), number);
    this.blob.list(number(), number);
  }
}
