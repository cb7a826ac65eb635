const TYPES: Readonly<Record<string, string>> = {
  V: 'void',
  Z: 'bool',
  B: 'sbyte',
  b: 'byte',
  C: 'char',
  S: 'short',
  s: 'ushort',
  I: 'int',
  i: 'uint',
  J: 'long',
  j: 'ulong',
  F: 'float',
  D: 'double',
};

/** A delegate that the official generator declares for callbacks. Its name, such as `_JniMarshal_PPL_V`, is its signature. */
export function nativeDelegateSource(name: string): string {
  const [parameters = [], [returns = 'void'] = []] = name
    .split('_')
    .slice(2)
    .map((codes) => Array.from(codes, (code) => TYPES[code] ?? 'nint'));
  return `delegate ${returns} ${name}(${parameters.map((type, i) => `${type} p${i}`).join(', ')});\n`;
}
