/** The metadata tables and their columns (ECMA-335 II.22). */

/** In the order of their numbers. */
export const TABLE_NAMES = [
  'Module',
  'TypeRef',
  'TypeDef',
  'FieldPtr',
  'Field',
  'MethodPtr',
  'MethodDef',
  'ParamPtr',
  'Param',
  'InterfaceImpl',
  'MemberRef',
  'Constant',
  'CustomAttribute',
  'FieldMarshal',
  'DeclSecurity',
  'ClassLayout',
  'FieldLayout',
  'StandAloneSig',
  'EventMap',
  'EventPtr',
  'Event',
  'PropertyMap',
  'PropertyPtr',
  'Property',
  'MethodSemantics',
  'MethodImpl',
  'ModuleRef',
  'TypeSpec',
  'ImplMap',
  'FieldRva',
  'EncLog',
  'EncMap',
  'Assembly',
  'AssemblyProcessor',
  'AssemblyOs',
  'AssemblyRef',
  'AssemblyRefProcessor',
  'AssemblyRefOs',
  'File',
  'ExportedType',
  'ManifestResource',
  'NestedClass',
  'GenericParam',
  'MethodSpec',
  'GenericParamConstraint',
] as const;

export type TableName = (typeof TABLE_NAMES)[number];

/** A reference to a row of one of several tables, which its low bits choose. */
export type CodedIndex = readonly (TableName | undefined)[];

export const TYPE_DEF_OR_REF: CodedIndex = ['TypeDef', 'TypeRef', 'TypeSpec'];
export const MEMBER_REF_PARENT: CodedIndex = ['TypeDef', 'TypeRef', 'ModuleRef', 'MethodDef', 'TypeSpec'];
export const HAS_SEMANTICS: CodedIndex = ['Event', 'Property'];
export const METHOD_DEF_OR_REF: CodedIndex = ['MethodDef', 'MemberRef'];
export const ATTRIBUTE_CONSTRUCTOR: CodedIndex = [undefined, undefined, 'MethodDef', 'MemberRef', undefined];
export const RESOLUTION_SCOPE: CodedIndex = ['Module', 'ModuleRef', 'AssemblyRef', 'TypeRef'];
export const TYPE_OR_METHOD_DEF: CodedIndex = ['TypeDef', 'MethodDef'];
export const HAS_ATTRIBUTE: CodedIndex = [
  'MethodDef',
  'Field',
  'TypeRef',
  'TypeDef',
  'Param',
  'InterfaceImpl',
  'MemberRef',
  'Module',
  'DeclSecurity',
  'Property',
  'Event',
  'StandAloneSig',
  'ModuleRef',
  'TypeSpec',
  'Assembly',
  'AssemblyRef',
  'File',
  'ExportedType',
  'ManifestResource',
  'GenericParam',
  'GenericParamConstraint',
  'MethodSpec',
];
const IMPLEMENTATION: CodedIndex = ['File', 'AssemblyRef', 'ExportedType'];

/** A width in bytes, an index into a heap, a row of one table, or a coded index. */
export type ColumnType = 2 | 4 | 'string' | 'guid' | 'blob' | TableName | CodedIndex;

export const COLUMNS = {
  Module: { generation: 2, name: 'string', id: 'guid', encId: 'guid', encBaseId: 'guid' },
  TypeRef: { scope: RESOLUTION_SCOPE, name: 'string', namespace: 'string' },
  TypeDef: {
    flags: 4,
    name: 'string',
    namespace: 'string',
    base: TYPE_DEF_OR_REF,
    fields: 'Field',
    methods: 'MethodDef',
  },
  FieldPtr: { field: 'Field' },
  Field: { flags: 2, name: 'string', signature: 'blob' },
  MethodPtr: { method: 'MethodDef' },
  MethodDef: { address: 4, implFlags: 2, flags: 2, name: 'string', signature: 'blob', params: 'Param' },
  ParamPtr: { param: 'Param' },
  Param: { flags: 2, sequence: 2, name: 'string' },
  InterfaceImpl: { type: 'TypeDef', interface: TYPE_DEF_OR_REF },
  MemberRef: { parent: MEMBER_REF_PARENT, name: 'string', signature: 'blob' },
  Constant: { type: 2, parent: ['Field', 'Param', 'Property'], value: 'blob' },
  CustomAttribute: { parent: HAS_ATTRIBUTE, method: ATTRIBUTE_CONSTRUCTOR, value: 'blob' },
  FieldMarshal: { parent: ['Field', 'Param'], nativeType: 'blob' },
  DeclSecurity: { action: 2, parent: ['TypeDef', 'MethodDef', 'Assembly'], permissions: 'blob' },
  ClassLayout: { packing: 2, size: 4, type: 'TypeDef' },
  FieldLayout: { offset: 4, field: 'Field' },
  StandAloneSig: { signature: 'blob' },
  EventMap: { type: 'TypeDef', events: 'Event' },
  EventPtr: { event: 'Event' },
  Event: { flags: 2, name: 'string', type: TYPE_DEF_OR_REF },
  PropertyMap: { type: 'TypeDef', properties: 'Property' },
  PropertyPtr: { property: 'Property' },
  Property: { flags: 2, name: 'string', signature: 'blob' },
  MethodSemantics: { semantics: 2, method: 'MethodDef', owner: HAS_SEMANTICS },
  MethodImpl: { type: 'TypeDef', body: METHOD_DEF_OR_REF, declaration: METHOD_DEF_OR_REF },
  ModuleRef: { name: 'string' },
  TypeSpec: { signature: 'blob' },
  ImplMap: { flags: 2, member: ['Field', 'MethodDef'], name: 'string', scope: 'ModuleRef' },
  FieldRva: { address: 4, field: 'Field' },
  EncLog: { token: 4, code: 4 },
  EncMap: { token: 4 },
  Assembly: { hash: 4, majorMinor: 4, buildRevision: 4, flags: 4, key: 'blob', name: 'string', culture: 'string' },
  AssemblyProcessor: { processor: 4 },
  AssemblyOs: { platform: 4, major: 4, minor: 4 },
  AssemblyRef: {
    majorMinor: 4,
    buildRevision: 4,
    flags: 4,
    key: 'blob',
    name: 'string',
    culture: 'string',
    hash: 'blob',
  },
  AssemblyRefProcessor: { processor: 4, assembly: 'AssemblyRef' },
  AssemblyRefOs: { platform: 4, major: 4, minor: 4, assembly: 'AssemblyRef' },
  File: { flags: 4, name: 'string', hash: 'blob' },
  ExportedType: { flags: 4, id: 4, name: 'string', namespace: 'string', implementation: IMPLEMENTATION },
  ManifestResource: { offset: 4, flags: 4, name: 'string', implementation: IMPLEMENTATION },
  NestedClass: { nested: 'TypeDef', enclosing: 'TypeDef' },
  GenericParam: { number: 2, flags: 2, owner: TYPE_OR_METHOD_DEF, name: 'string' },
  MethodSpec: { method: METHOD_DEF_OR_REF, instantiation: 'blob' },
  GenericParamConstraint: { owner: 'GenericParam', constraint: TYPE_DEF_OR_REF },
} as const satisfies Record<TableName, Record<string, ColumnType>>;

/** A row of a table. Row 0 means none. */
export interface Token {
  readonly table: TableName | undefined;
  readonly row: number;
}

export function tagBits(index: CodedIndex): number {
  return 32 - Math.clz32(index.length - 1);
}

export function decodeToken(index: CodedIndex, value: number): Token {
  const bits = tagBits(index);
  return { table: index[value & ((1 << bits) - 1)], row: value >>> bits };
}

export function encodeToken(index: CodedIndex, table: TableName, row: number): number {
  return (row << tagBits(index)) | index.indexOf(table);
}
