import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect } from 'vitest';
import { requireDotnetSdk } from '../../src/support/dotnet-sdk.js';
import { compileSources } from '../support/csharp.js';
import { tempFolder } from '../support/temp.js';

export function fixture(path: string) {
  return readFileSync(join(import.meta.dirname, '..', 'fixtures', path), 'utf8');
}

/** Compiles a fixture against libraries of the .NET SDK. The result runs it with JSON in and JSON out. */
export async function sdkProgram(source: string, libraries: readonly string[]) {
  const sdk = requireDotnetSdk();
  const references = libraries.map((path) => join(sdk.root, 'sdk', sdk.version, path));
  const options = { name: 'Program', android: false, references, options: ['-target:exe'] };
  const { assembly, problems } = await compileSources(tempFolder(), { 'Program.cs': fixture(source) }, options);
  expect(problems).toEqual([]);
  for (const file of references) copyFileSync(file, join(dirname(assembly), basename(file)));
  const framework = { name: 'Microsoft.NETCore.App', version: `${Number.parseInt(sdk.version, 10)}.0.0` };
  writeFileSync(assembly.replace(/dll$/, 'runtimeconfig.json'), JSON.stringify({ runtimeOptions: { framework } }));
  return (request: unknown, env = process.env) =>
    JSON.parse(
      execFileSync(sdk.host, [assembly], { input: JSON.stringify(request), env, encoding: 'utf8', maxBuffer: 2 ** 29 }),
    );
}
