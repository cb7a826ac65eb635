import type { Message } from './message.js';
import type { KotlinType, KotlinTypeArgument, KotlinTypeParameter } from './model.js';
import type { StringTable } from './strings.js';

/** A type is stored either in place or as an index into the type table, so it has two field numbers. */
export type TypeField = readonly [inPlace: number, index: number];

const TypeFields = {
  Flags: 1,
  Arguments: 2,
  Nullable: 3,
  Flexible: 4,
  Class: 6,
  Parameter: 7,
  ParameterName: 9,
} as const;
const ArgumentField = { Projection: 1, Type: [2, 3] } as const;
const ParameterField = { Id: 1, Name: 2, Reified: 3, Bounds: [5, 6] } as const;
const TableField = { Types: 1, FirstNullable: 2 } as const;
const TYPE_TABLE_FIELD = 30;
const VARIANCES = ['in', 'out', 'invariant', 'star'] as const;
const SUSPEND_FLAG = 1;
/** Entries of a corrupt type table can refer to each other without end. */
const MAX_TYPE_SIZE = 2000;

interface TypeTable {
  readonly types: readonly Message[];
  readonly firstNullable: number;
}

/** Reads the types of one declaration, which sees its own type parameters and those of its class. */
export class TypeScope {
  readonly strings: StringTable;
  readonly typeParameters: readonly KotlinTypeParameter[];
  readonly #outer: TypeScope | undefined;
  readonly #table: TypeTable | undefined;
  readonly #names: ReadonlyMap<number | undefined, string> | undefined;
  #typeSize = 0;

  constructor(strings: StringTable, declaration: Message, typeParameters: readonly Message[], outer?: TypeScope) {
    this.strings = strings;
    this.#outer = outer;
    this.#table = typeTableOf(declaration) ?? (outer && outer.#table);
    if (typeParameters.length > 0) {
      this.#names = new Map(
        typeParameters.map((each) => [each.int(ParameterField.Id), strings.get(each.int(ParameterField.Name))]),
      );
    }
    this.typeParameters = typeParameters.map((each) => ({
      name: strings.get(each.int(ParameterField.Name)),
      isReified: each.int(ParameterField.Reified) === 1,
      bounds: this.types(each, ParameterField.Bounds),
    }));
  }

  type(owner: Message, field: TypeField): KotlinType {
    const type = this.optionalType(owner, field);
    if (type === undefined) throw new Error('a type is missing');
    return type;
  }

  optionalType(owner: Message, field: TypeField): KotlinType | undefined {
    this.#typeSize = 0;
    return this.#find(owner, field);
  }

  types(owner: Message, [inPlace, index]: TypeField): KotlinType[] {
    this.#typeSize = 0;
    return [
      ...owner.messages(inPlace).map((type) => this.#read(type, false)),
      ...owner.ints(index).map((at) => this.#at(at)),
    ];
  }

  #find(owner: Message, [inPlace, index]: TypeField): KotlinType | undefined {
    const type = owner.message(inPlace);
    if (type !== undefined) return this.#read(type, false);
    const at = owner.int(index);
    return at === undefined ? undefined : this.#at(at);
  }

  #at(index: number): KotlinType {
    const type = this.#table?.types[index];
    if (this.#table === undefined || type === undefined) throw new Error('a type is outside the type table');
    return this.#read(type, this.#table.firstNullable >= 0 && index >= this.#table.firstNullable);
  }

  #read(type: Message, isNullable: boolean): KotlinType {
    if (++this.#typeSize > MAX_TYPE_SIZE) throw new Error('a type contains itself');
    const className = type.int(TypeFields.Class);
    return {
      className: className === undefined ? undefined : this.strings.className(className),
      typeParameter: className === undefined ? this.#parameterName(type) : undefined,
      isNullable: isNullable || type.int(TypeFields.Nullable) === 1,
      isPlatform: type.int(TypeFields.Flexible) !== undefined,
      isSuspend: ((type.int(TypeFields.Flags) ?? 0) & SUSPEND_FLAG) !== 0,
      arguments: type.messages(TypeFields.Arguments).map((argument) => this.#argument(argument)),
    };
  }

  #argument(argument: Message): KotlinTypeArgument {
    const variance = VARIANCES[argument.int(ArgumentField.Projection) ?? 2];
    if (variance === 'star') return { variance, type: undefined };
    const type = this.#find(argument, ArgumentField.Type);
    if (variance === undefined || type === undefined) throw new Error('a type argument is incomplete');
    return { variance, type };
  }

  #parameterName(type: Message): string {
    const id = type.int(TypeFields.Parameter);
    if (id === undefined) return this.strings.get(type.int(TypeFields.ParameterName));
    return this.#names?.get(id) ?? (this.#outer ? this.#outer.#parameterName(type) : `#${id}`);
  }
}

function typeTableOf(declaration: Message): TypeTable | undefined {
  const table = declaration.message(TYPE_TABLE_FIELD);
  return table && { types: table.messages(TableField.Types), firstNullable: table.int(TableField.FirstNullable) ?? -1 };
}
