import type { SourceFile, SourceType } from './declarations.js';

const IMPLICIT_PACKAGES = ['java.lang', 'kotlin', 'kotlin.collections'];

/** The binary names that a reference in a comment may mean, in the order of Java's scopes. */
export function resolveLink(reference: string, file: SourceFile, scope: SourceType): string[] {
  const name = reference.replace(/^[\w.]+\//, '').replace(/[#(<[][^]*/, '');
  const [first = '', ...rest] = name.split('.');
  if (first === '') return [];
  const within = (outer: string): string[] => [outer, ...rest];
  for (let type: SourceType | undefined = scope; type; type = type.outer) {
    const nested = type.types.find((each) => each.name === first);
    if (nested) return withOuterTypes(file.packageName, [...pathOf(nested), ...rest]);
  }
  const imported = file.imports.get(first);
  if (imported !== undefined) return fromQualified(within(imported).join('.'));
  if (!isTypeName(first)) return fromQualified(name);
  return [file.packageName, ...file.wildcardImports, ...IMPLICIT_PACKAGES].flatMap((prefix) =>
    fromQualified(prefix === '' ? name : `${prefix}.${name}`),
  );
}

function pathOf(type: SourceType): string[] {
  return type.outer ? [...pathOf(type.outer), type.name] : [];
}

function isTypeName(name: string): boolean {
  return /^\p{Lu}/u.test(name);
}

/** Only the custom of capital letters tells where a package ends. */
function fromQualified(name: string): string[] {
  const parts = name.split('.');
  const start = parts.findIndex(isTypeName);
  return start < 0 ? [] : withOuterTypes(parts.slice(0, start).join('.'), parts.slice(start));
}

/** KDoc writes a member like a nested type, so a link falls back to the type before the last dot. */
function withOuterTypes(packageName: string, path: readonly string[]): string[] {
  const prefix = packageName === '' ? '' : `${packageName.replaceAll('.', '/')}/`;
  const paths = path.length > 1 ? [path, path.slice(0, -1)] : [path];
  return paths.map((each) => prefix + each.join('$'));
}
