import type { CsType } from '../assembly/model.js';
import type { GeneratedFile } from '../binding/model.js';
import { Access, type ClassSource } from '../java/model.js';
import type { MemberRule } from '../link/rules.js';
import { officialFieldName } from '../plan/official-names.js';

type IntEnum = readonly [
  name: string,
  /** The class that has the constants. */
  owner: string,
  /** Matches their names. A group, if any, is the part that names the C# member. */
  constants: RegExp,
  /** By class: `member:n` for the parameter at index n, and `member` for the result or the field. */
  uses: Readonly<Record<string, string>>,
];

/** The `int` constants of the JDK that Mono.Android shows as enums. Overriding methods inherit the shape. */
const ENUMS: readonly IntEnum[] = [
  [
    'Java.Awt.Font.Ranges',
    'java/awt/font/NumericShaper',
    /./,
    { NumericShaper: 'getContextualShaper:0 getShaper:0 getRanges' },
  ],
  [
    'Java.IO.ObjectStreamProtocol',
    'java/io/ObjectStreamConstants',
    /^PROTOCOL_(.+)/,
    { ObjectOutputStream: 'useProtocolVersion:0' },
  ],
  ['Java.IO.TokenType', 'java/io/StreamTokenizer', /^TT_(.+)/, { StreamTokenizer: 'nextToken ttype' }],
  [
    'Java.Lang.Invoke.MethodLookupModes',
    'java/lang/invoke/MethodHandles$Lookup',
    /./,
    { MethodHandles$Lookup: 'lookupModes' },
  ],
  [
    'Java.Lang.Invoke.ReferenceKind',
    'java/lang/invoke/MethodHandleInfo',
    /^REF_(.+)/,
    { MethodHandleInfo: 'getReferenceKind referenceKindToString:0 toString:0' },
  ],
  [
    'Java.Math.RoundOptions',
    'java/math/BigDecimal',
    /^ROUND_(.+)/,
    { BigDecimal: 'divide:last setScale:1', RoundingMode: 'valueOf:0' },
  ],
  [
    'Java.Net.HttpStatus',
    'java/net/HttpURLConnection',
    /^HTTP_(.+)/,
    { HttpURLConnection: 'getResponseCode', HttpRetryException: '<init>:1 responseCode' },
  ],
  ['Java.Net.IDNFlags', 'java/net/IDN', /./, { IDN: 'toASCII:1 toUnicode:1' }],
  [
    'Java.Nio.Channels.Operations',
    'java/nio/channels/SelectionKey',
    /^OP_(.+)/,
    { SelectableChannel: 'register:1 validOps', SelectionKey: 'interestOps interestOps:0 readyOps' },
  ],
  ['Java.Security.SignatureState', 'java/security/Signature', /./, { Signature: 'state' }],
  [
    'Java.Util.CalendarField',
    'java/util/Calendar',
    /^(?:AM_PM|DATE|ERA|YEAR|MINUTE|MONTH|(?:MILLI)?SECOND|(?:DAY|WEEK)_OF_.+|HOUR.*|.+_OFFSET)$/,
    {
      Calendar:
        'add:0 clear:0 get:0 getActualMaximum:0 getActualMinimum:0 getGreatestMinimum:0 getLeastMaximum:0 getMaximum:0 getMinimum:0 isSet:0 roll:0 set(II)V:0',
      Calendar$Builder: 'set:0',
    },
  ],
  ['Java.Util.FormatFlags', 'java/util/FormattableFlags', /./, { Formattable: 'formatTo:1' }],
  ['Java.Util.Regex.RegexOptions', 'java/util/regex/Pattern', /./, { Pattern: 'compile:1 flags' }],
  [
    'Java.Util.SpliteratorCharacteristics',
    'java/util/Spliterator',
    /./,
    { Spliterator: 'characteristics', Spliterators: 'spliterator:last spliteratorUnknownSize:last' },
  ],
  ['Java.Util.TimeZoneStyle', 'java/util/TimeZone', /./, { TimeZone: 'getDisplayName:1' }],
  ['Javax.Crypto.CipherMode', 'javax/crypto/Cipher', /_MODE$/, { Cipher: 'init:0' }],
  ['Javax.Crypto.KeyType', 'javax/crypto/Cipher', /_KEY$/, { Cipher: 'unwrap:2' }],
];

const WITH_NONE = new Set(['Java.Net.IDNFlags', 'Java.Nio.Channels.Operations']);

interface Use {
  readonly type: CsType;
  readonly position: string | undefined;
}

const USES = new Map<string, Use[]>();
for (const [name, owner, , uses] of ENUMS) {
  const type: CsType = { kind: 'value', name, args: [], nullability: 'notNull' };
  for (const [simpleName, members] of Object.entries(uses)) {
    for (const [member = '', position] of members.split(' ').map((use) => use.split(':'))) {
      const key = `${owner.replace(/[^/]+$/, () => simpleName)}.${member}`;
      USES.set(key, [...(USES.get(key) ?? []), { type, position }]);
    }
  }
}

export function enumRule(javaName: string, name: string, descriptor: string): MemberRule | undefined {
  const uses = USES.get(`${javaName}.${name}`) ?? USES.get(`${javaName}.${name}${descriptor}`);
  if (uses === undefined) return undefined;
  const parameters = /\((.*)\)/.exec(descriptor)?.[1]?.match(/\[*(L[^;]+;|.)/g) ?? [];
  const at = (...positions: (string | undefined)[]): CsType | undefined =>
    uses.find(({ position }) => positions.includes(position))?.type;
  const result = /(^|\))I$/.test(descriptor) ? at(undefined) : undefined;
  return {
    ...(result && { checkedType: result }),
    parameters: parameters.map((parameter, i) => {
      const type = parameter === 'I' ? at(String(i), i === parameters.length - 1 ? 'last' : '') : undefined;
      return type ? { checkedType: type } : {};
    }),
  };
}

/** The enums of one JDK module, with the values that its classes have. */
export function enumSources(module: ClassSource): GeneratedFile[] {
  return ENUMS.flatMap(([name, owner, pattern]) => {
    const members = (module.findClass(owner)?.fields ?? []).flatMap(({ name: field, access, descriptor, constant }) => {
      const match = pattern.exec(field);
      if (!match || !(access & (Access.Public | Access.Protected)) || descriptor !== 'I' || constant === undefined)
        return [];
      return `    ${officialFieldName((match[1] ?? field).toUpperCase())} = ${String(constant)},\n`;
    });
    if (members.length === 0) return [];
    const dot = name.lastIndexOf('.');
    const body = [...(WITH_NONE.has(name) ? ['    None = 0,\n'] : []), ...members].join('');
    return {
      path: `jarbind-runtime/${name}.cs`,
      text: `namespace ${name.slice(0, dot)};\n\npublic enum ${name.slice(dot + 1)}\n{\n${body}}\n`,
    };
  });
}
