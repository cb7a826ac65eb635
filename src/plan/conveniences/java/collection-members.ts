/** The explicit implementations that make a class one of .NET's collections. Each passes its call to a live view. */
import type { CsType } from '../../../assembly/model.js';
import { referenceType, typeText, valueType } from '../../../csharp/types.js';

const RAW = 'global::System.Collections';
const GENERIC = `${RAW}.Generic`;

/** A member's result, name and parameters. A property has no list, and an indexer is called `this`. */
type Member = readonly [returns: string, name: string, parameters?: readonly string[]];

export interface CollectionInterface {
  readonly type: CsType;
  /** The members of the interface, and of its bases but the untyped `IEnumerable`, by their owner. */
  readonly members: readonly (readonly [owner: string, members: readonly Member[]])[];
}

const RAW_COLLECTION = [
  `${RAW}.ICollection`,
  [
    ['int', 'Count'],
    ['bool', 'IsSynchronized'],
    ['object', 'SyncRoot'],
    ['void', 'CopyTo', ['global::System.Array', 'int']],
  ],
] as const;

const RAW_COMMON: readonly Member[] = [
  ['bool', 'IsFixedSize'],
  ['bool', 'IsReadOnly'],
  ['void', 'Clear', []],
];

export function untypedInterface(name: string): CollectionInterface {
  const key = name === 'IList' ? 'object?' : 'object';
  const common: Member[] = [...RAW_COMMON, ['bool', 'Contains', [key]], ['void', 'Remove', [key]]];
  const own: Record<string, readonly Member[]> = {
    IList: [...common, ...indexed(key), ['int', 'Add', [key]]],
    IDictionary: [
      ...common,
      ['object?', 'this', [key]],
      [`${RAW}.ICollection`, 'Keys'],
      [`${RAW}.ICollection`, 'Values'],
      ['void', 'Add', [key, 'object?']],
      [`${RAW}.IDictionaryEnumerator`, 'GetEnumerator', []],
    ],
  };
  return {
    type: referenceType(`System.Collections.${name}`),
    members: [RAW_COLLECTION, [`${RAW}.${name}`, own[name] ?? []]],
  };
}

export function typedInterface(name: string, args: readonly CsType[]): CollectionInterface {
  const type = referenceType(`System.Collections.Generic.${name}`, args);
  const [key = '', value = ''] = args.map(typeText);
  const item =
    name === 'IDictionary' ? typeText({ ...valueType('System.Collections.Generic.KeyValuePair'), args }) : key;
  const collection: Member[] = [
    ['int', 'Count'],
    ['bool', 'IsReadOnly'],
    ['void', 'Clear', []],
    ['void', 'Add', [item]],
    ['bool', 'Contains', [item]],
    ['bool', 'Remove', [item]],
    ['void', 'CopyTo', [`${item}[]`, 'int']],
  ];
  const own: Record<string, readonly Member[]> = {
    IList: indexed(item),
    IDictionary: [
      [value, 'this', [key]],
      [`${GENERIC}.ICollection<${key}>`, 'Keys'],
      [`${GENERIC}.ICollection<${value}>`, 'Values'],
      ['void', 'Add', [key, value]],
      ['bool', 'ContainsKey', [key]],
      ['bool', 'Remove', [key]],
      ['bool', 'TryGetValue', [key, `out ${value}`]],
    ],
  };
  return {
    type,
    members: [
      [`${GENERIC}.IEnumerable<${item}>`, [[`${GENERIC}.IEnumerator<${item}>`, 'GetEnumerator', []]]],
      [`${GENERIC}.ICollection<${item}>`, collection],
      [typeText(type), own[name] ?? []],
    ],
  };
}

function indexed(item: string): Member[] {
  return [
    [item, 'this', ['int']],
    ['int', 'IndexOf', [item]],
    ['void', 'Insert', ['int', item]],
    ['void', 'RemoveAt', ['int']],
  ];
}

/** `view` is an expression of the interface's own type. */
export function implementationOf({ members }: CollectionInterface, view: string): string[] {
  return members.flatMap(([owner, list]) =>
    list.map(([returns, name, parameters]) => {
      const head = `${returns} ${owner}.${name}`;
      if (!parameters) return `${head} => ${view}.${name};`;
      const declared = parameters.map((type, i) => `${type} p${i}`).join(', ');
      if (name === 'this') return `${head}[${declared}] { get => ${view}[p0]; set => ${view}[p0] = value; }`;
      const args = parameters.map((type, i) => (type.startsWith('out ') ? `out p${i}!` : `p${i}`)).join(', ');
      return `${head}(${declared}) => ${view}.${name}(${args});`;
    }),
  );
}
