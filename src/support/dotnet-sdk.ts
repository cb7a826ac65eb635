import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { JarbindError } from './errors.js';
import { findOnPath } from './process.js';

export interface DotnetSdk {
  readonly root: string;
  readonly version: string;
  /** The `dotnet` program. */
  readonly host: string;
  /** `csc.dll`, which the host runs. */
  readonly compiler: string;
}

const hostName = process.platform === 'win32' ? 'dotnet.exe' : 'dotnet';

/** The newest SDK of the first .NET installation that has one. */
export function findDotnetSdk(): DotnetSdk | undefined {
  for (const root of installationFolders()) {
    const host = join(root, hostName);
    if (!existsSync(host)) continue;
    for (const version of versionsIn(join(root, 'sdk'))) {
      const compiler = join(root, 'sdk', version, 'Roslyn', 'bincore', 'csc.dll');
      if (existsSync(compiler)) return { root, version, host, compiler };
    }
  }
  return undefined;
}

export function requireDotnetSdk(): DotnetSdk {
  const sdk = findDotnetSdk();
  if (sdk) return sdk;
  throw new JarbindError(
    'dotnet-not-found',
    'No .NET SDK was found in DOTNET_ROOT, on PATH or in the usual folders.',
    'Install one from https://dotnet.microsoft.com/download, or set DOTNET_ROOT to its folder.',
  );
}

function installationFolders(): string[] {
  const { DOTNET_ROOT, ProgramFiles } = process.env;
  const onPath = findOnPath('dotnet');
  return [
    ...(DOTNET_ROOT ? [DOTNET_ROOT] : []),
    ...(onPath ? [dirname(realpathSync(onPath))] : []),
    ...(ProgramFiles ? [join(ProgramFiles, 'dotnet')] : []),
    '/usr/local/share/dotnet',
    '/usr/share/dotnet',
    '/usr/lib/dotnet',
    join(homedir(), '.dotnet'),
  ];
}

/** The version folders in `folder`, newest first, with a release ahead of its own previews. */
function versionsIn(folder: string): string[] {
  if (!existsSync(folder)) return [];
  const key = (version: string): string => (version.includes('-') ? version : `${version}-z`);
  return readdirSync(folder).sort((a, b) => key(b).localeCompare(key(a), 'en', { numeric: true }));
}
