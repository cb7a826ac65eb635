const PRIMITIVES: Readonly<Record<string, string>> = {
  Z: 'boolean',
  B: 'byte',
  C: 'char',
  S: 'short',
  I: 'int',
  J: 'long',
  F: 'float',
  D: 'double',
};

/** A descriptor's parameter types as Java source has them, such as `java.util.Map.Entry[]`. */
export function parameterTypesOf(descriptor: string): string[] {
  const types = descriptor.slice(1, descriptor.indexOf(')')).matchAll(/(\[*)(?:L([^;]*);|(.))/g);
  return [...types].map(([, dimensions = '', name, code = '']) => {
    return (name?.replace(/[/$]/g, '.') ?? PRIMITIVES[code] ?? code) + '[]'.repeat(dimensions.length);
  });
}

/** Zero unless `written` can name the type `qualified`. The more of the name it spells out, the higher. */
export function suffixScore(qualified: string, written: string): number {
  return `.${qualified}`.endsWith(`.${written.replaceAll('$', '.')}`) ? written.length : 0;
}
