import type { SourceFile } from './declarations.js';
import { nameOf, readQualifiedName, type Token } from './tokens.js';

/** Reads the package and imports, which Java and Kotlin write alike. */
export function readFileHeader(tokens: readonly Token[]): Omit<SourceFile, 'root'> {
  let packageName = '';
  const imports = new Map<string, string>();
  const wildcardImports: string[] = [];
  tokens.forEach(({ text }, at) => {
    if (text === 'package') [packageName] = readQualifiedName(tokens, at + 1);
    if (text !== 'import') return;
    const [name, end] = readQualifiedName(tokens, at + (tokens[at + 1]?.text === 'static' ? 2 : 1));
    if (name.endsWith('.*')) wildcardImports.push(name.slice(0, -2));
    else
      imports.set(tokens[end]?.text === 'as' ? nameOf(tokens[end + 1]) : name.slice(name.lastIndexOf('.') + 1), name);
  });
  return { packageName, imports, wildcardImports };
}
