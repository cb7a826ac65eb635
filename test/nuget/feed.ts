import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { type PackageDefinition, writeNupkg } from '../../src/nuget/nupkg-writer.js';
import { readZip } from '../../src/archive/zip.js';
import { tempFolder, writeFiles } from '../support/temp.js';

export type TestPackage = Pick<PackageDefinition, 'id' | 'version'> & Partial<PackageDefinition>;

export function pack(definition: TestPackage) {
  return writeNupkg({ dependencyGroups: {}, files: new Map(), ...definition });
}

/** A V3 feed on loopback, for one test. A function in `routes` answers for itself. */
export async function startFeed(packages: readonly TestPackage[], password?: string) {
  const routes = new Map<string, string | Buffer | ((response: ServerResponse) => void)>();
  const requests: string[] = [];
  const server = createServer((request, response) => {
    requests.push(request.url!);
    const route = routes.get(request.url!);
    if (password && request.headers.authorization !== `Basic ${btoa(`me:${password}`)}`) response.writeHead(401).end();
    else if (typeof route === 'function') route(response);
    else response.writeHead(route === undefined ? 404 : 200).end(route);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  routes.set(
    '/index.json',
    JSON.stringify({ resources: [{ '@id': `${origin}/flat/`, '@type': 'PackageBaseAddress/3.0.0' }] }),
  );
  for (const each of packages) {
    const id = each.id.toLowerCase();
    const { bytes } = pack(each);
    const zip = readZip(bytes, id);
    const versions = packages.filter((other) => other.id === each.id).map(({ version }) => version);
    routes.set(`/flat/${id}/index.json`, JSON.stringify({ versions }));
    routes.set(`/flat/${id}/${each.version}/${id}.${each.version}.nupkg`, bytes);
    routes.set(`/flat/${id}/${each.version}/${id}.nuspec`, zip.read(zip.find(`${each.id}.nuspec`)!));
  }
  return { origin, url: `${origin}/index.json`, routes, requests };
}

/** For one test, a machine with empty caches and no workload, whose only NuGet sources are these. */
export function isolate(sources: Record<string, string>, moreConfig = '') {
  const directory = tempFolder();
  const entries = Object.entries(sources).map(([name, value]) => `<add key="${name}" value="${value}"/>`);
  writeFiles(directory, {
    'nuget.config': `<configuration><packageSources><clear/>${entries.join('')}</packageSources>${moreConfig}</configuration>`,
    'dotnet/dotnet': '',
    'dotnet/dotnet.exe': '',
    'dotnet/sdk/10.0.100/Roslyn/bincore/csc.dll': '',
  });
  const folders = {
    JARBIND_CACHE: 'cache',
    NUGET_PACKAGES: 'global',
    DOTNET_ROOT: 'dotnet',
    DOTNET_CLI_HOME: 'home',
    JARBIND_NUGET_LIST: 'list.json',
  };
  writeFiles(directory, { 'list.json': '{"packages":[]}' });
  for (const [name, folder] of Object.entries(folders)) vi.stubEnv(name, join(directory, folder));
  for (const name of ['JARBIND_ANDROID_REF', 'DOTNETSDK_WORKLOAD_PACK_ROOTS']) vi.stubEnv(name, '');
  onTestFinished(() => void vi.unstubAllEnvs());
  return directory;
}
