import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { DotnetSdk } from '../../src/support/dotnet-sdk.js';
import { namesIn } from '../../src/support/files.js';

/** The reference assemblies of the SDK's own .NET, from the installation or from what a restore left in the NuGet cache. */
export function frameworkAssemblies({ root, version }: DotnetSdk) {
  const cache = process.env.NUGET_PACKAGES ?? join(homedir(), '.nuget', 'packages');
  const framework = `net${Number.parseInt(version, 10)}.0`;
  const folder = [join(root, 'packs', 'Microsoft.NETCore.App.Ref'), join(cache, 'microsoft.netcore.app.ref')]
    .flatMap((pack) => namesIn(pack).map((each) => join(pack, each, 'ref', framework)))
    .find((candidate) => existsSync(candidate));
  if (folder === undefined) throw new Error(`The reference pack of ${framework} is not installed.`);
  return namesIn(folder)
    .filter((name) => name.endsWith('.dll'))
    .map((name) => join(folder, name));
}
