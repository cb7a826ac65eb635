import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { dotnet, type Part } from '../support/environment.js';
import { tempFolder } from '../support/temp.js';

const folder = join(tmpdir(), 'jarbind-test-nuget');

/** A published package's `.nupkg`, which `dotnet restore` fetches once from the machine's own sources. */
export function realPackage(id: string, version: string): Part {
  const name = id.toLowerCase();
  const path = join(folder, name, version, `${name}.${version}.nupkg`);
  if (!existsSync(`${path}.sha512`) && !dotnet.missing) {
    const project = `<Project Sdk="Microsoft.NET.Sdk">
      <PropertyGroup><TargetFramework>net10.0</TargetFramework><NuGetAudit>false</NuGetAudit></PropertyGroup>
      <ItemGroup><PackageDownload Include="${id}" Version="[${version}]" /></ItemGroup>
    </Project>`;
    const cwd = tempFolder({ 'Download.csproj': project });
    spawnSync(dotnet.path, ['restore', '--packages', folder, '--disable-build-servers'], { cwd, timeout: 300_000 });
  }
  return existsSync(path)
    ? { path, missing: undefined }
    : { path: '', missing: `${id} ${version} could not be restored` };
}
