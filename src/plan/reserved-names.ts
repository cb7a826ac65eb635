/** The members that every peer gets from .NET and the runtime. They are the same for every target and version. */

const PEER_PROPERTIES = [
  ...['Handle', 'Class', 'PeerReference', 'JniPeerMembers', 'JniIdentityHashCode', 'JniManagedPeerState'],
  ...['JniObjectReferenceControlBlock', 'InvalidJniObjectReference', 'ThresholdType', 'ThresholdClass', '_members'],
];

const EXCEPTION_PROPERTIES = [
  ...['Data', 'HelpLink', 'HResult', 'InnerException', 'Message', 'Source', 'StackTrace', 'TargetSite'],
  ...['SerializeObjectState', 'JavaStackTrace'],
];

/** Each with the parameter lists that a bound method could repeat. */
const PEER_METHODS: readonly (readonly [string, readonly string[]])[] = [
  ['Dispose', ['', 'bool']],
  ['Equals', []],
  ['ReferenceEquals', []],
  ['SetHandle', []],
  ['SetPeerReference', []],
  ['Construct', []],
  ...[
    'GetType',
    'GetHashCode',
    'ToString',
    'MemberwiseClone',
    'Finalize',
    'DisposeUnlessReferenced',
    'UnregisterFromRuntime',
  ].map((name) => [name, ['']] as const),
];

export interface ReservedNames {
  readonly properties: ReadonlySet<string>;
  readonly methods: ReadonlyMap<string, readonly string[]>;
}

const RESERVED_ON_CLASS: ReservedNames = {
  properties: new Set(PEER_PROPERTIES),
  methods: new Map(PEER_METHODS),
};

const RESERVED_ON_THROWABLE: ReservedNames = {
  properties: new Set([...PEER_PROPERTIES, ...EXCEPTION_PROPERTIES]),
  methods: new Map([...PEER_METHODS, ['GetBaseException', ['']], ['GetObjectData', []], ['SetJavaStackTrace', []]]),
};

const RESERVED_ON_INTERFACE: ReservedNames = {
  properties: RESERVED_ON_CLASS.properties,
  methods: new Map([
    // An interface may restate these, and every class already implements them.
    ...PEER_METHODS.filter(([name]) => name !== 'GetHashCode' && name !== 'ToString'),
    ['Disposed', ['']],
    ['Finalized', ['']],
    ['SetJniIdentityHashCode', ['int']],
    ['SetJniManagedPeerState', []],
  ]),
};

export function reservedOn(isInterface: boolean, isThrowable: boolean): ReservedNames {
  if (isInterface) return RESERVED_ON_INTERFACE;
  return isThrowable ? RESERVED_ON_THROWABLE : RESERVED_ON_CLASS;
}

export function isReserved(reserved: ReservedNames, name: string): boolean {
  return reserved.properties.has(name) || reserved.methods.has(name);
}
