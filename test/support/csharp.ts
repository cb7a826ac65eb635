import { join, relative } from 'node:path';
import { requireDotnetSdk } from '../../src/support/dotnet-sdk.js';
import { compileCSharp } from './csharp-compiler.js';
import { androidRef } from './environment.js';
import { frameworkAssemblies } from './reference-pack.js';
import { writeFiles } from './temp.js';

export interface CSharpOptions {
  name?: string;
  /** Assemblies besides .NET's own and the Android ones. */
  references?: readonly string[];
  /** False leaves the Android reference assemblies out. */
  android?: boolean;
  symbols?: readonly string[];
  /** Further compiler options, such as `-target:exe`. */
  options?: readonly string[];
}

export function androidAssemblies() {
  return ['Mono.Android.dll', 'Java.Interop.dll'].map((name) => join(androidRef.path, name));
}

/**
 * Writes `sources` (text by relative path) into `folder` and compiles them. `problems` has every error and warning
 * as `path(line): CS0000 message`, so `expect(problems).toEqual([])` shows what went wrong.
 */
export async function compileSources(folder: string, sources: Record<string, string>, options: CSharpOptions = {}) {
  const sdk = requireDotnetSdk();
  writeFiles(folder, sources);
  const compilation = await compileCSharp(sdk, {
    assemblyName: options.name ?? 'Fixture',
    folder: join(folder, 'bin'),
    sources: Object.keys(sources).map((path) => join(folder, path)),
    references: [
      ...frameworkAssemblies(sdk),
      ...(options.android === false ? [] : androidAssemblies()),
      ...(options.references ?? []),
    ],
    symbols: options.symbols ?? ['NET9_0_OR_GREATER', 'NET10_0_OR_GREATER'],
    options: options.options,
  });
  const problems = compilation.diagnostics.map(({ file, line, code, message }) => {
    const place = file === undefined ? '' : `${relative(folder, file).replaceAll('\\', '/')}(${line}): `;
    return `${place}${code} ${message}`;
  });
  return { ...compilation, problems };
}
