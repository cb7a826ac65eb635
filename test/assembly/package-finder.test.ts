import { readdirSync, readFileSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { createPackageFinder, type PackageFinderOptions } from '../../src/assembly/package-finder.js';
import { readPackageReference } from '../../src/assembly/references.js';
import { parseCoordinate } from '../../src/maven/coordinate.js';
import type { Diagnostic } from '../../src/support/errors.js';
import { isolate, pack, startFeed, type TestPackage } from '../nuget/feed.js';
import { androidRef, inside, shared, testWith } from '../support/environment.js';
import { tempFile, writeFiles } from '../support/temp.js';

const ANDROID = 'net8.0-android34.0';

/** `needs` maps package ids to ranges. */
function binding(
  id: string,
  version: string,
  artifact?: string,
  needs: Record<string, string> = {},
  framework = ANDROID,
): TestPackage {
  return {
    id,
    version,
    artifacts: artifact ? [parseCoordinate(artifact)] : [],
    dependencyGroups: { [framework]: Object.entries(needs).map(([id, range]) => ({ id, range })) },
    files: new Map([[`lib/${framework}/_._`, '']]),
  };
}

async function setUp(packages: TestPackage[], list: Record<string, string> = { 'x:core': 'X.Core' }) {
  const feed = await startFeed(packages);
  feed.routes.set(
    '/list',
    JSON.stringify({ packages: Object.entries(list).map(([javaId, nugetId]) => ({ javaId, nugetId })) }),
  );
  const directory = isolate({ feed: feed.url, local: 'feed' });
  const warnings: Diagnostic[] = [];
  const finder = (options: Partial<PackageFinderOptions> = {}) => {
    const defaults = { framework: 'net10.0-android', directory, listUrl: `${feed.origin}/list` };
    const created = createPackageFinder({ ...defaults, onWarning: (warning) => warnings.push(warning), ...options });
    onTestFinished(() => created.close());
    return created;
  };
  const find = (artifact: string, options?: Partial<PackageFinderOptions>) =>
    finder(options).findPackage(parseCoordinate(artifact));
  return { feed, directory, warnings, finder, find };
}

test('takes the lowest package that holds the version or a later one', async () => {
  const { find, warnings } = await setUp([
    binding('X.Core', '100.9.0'),
    binding('X.Core', '101.0.0.1', 'x:core:1.0.0'),
    binding('X.Core', '101.0.0.2', 'x:core:1.0.0'),
    binding('X.Core', '101.2.0-beta01', 'x:core:1.2.0-beta01'),
    binding('X.Core', '101.2.0', 'x:core:1.2.0'),
    binding('X.Core', '101.10.0', 'x:core:1.10.0', {}, 'net10.0-android36.0'),
    binding('X.Core', '102.0.0-rc01', 'x:core:2.0.0-rc01', {}, 'net10.0-android36.0'),
  ]);
  const expected = {
    '0.5': '101.0.0.1',
    '1.0.0': '101.0.0.1',
    '1.1.0': '101.2.0',
    '1.2.0-alpha03': '101.2.0-beta01',
    '1.9.0': '101.10.0',
    '1.11.0': '102.0.0-rc01',
  };
  for (const [wanted, version] of Object.entries(expected))
    expect((await find(`x:core:${wanted}`))?.version, wanted).toBe(version);
  expect(await find('x:other:1.0')).toBeUndefined();
  expect(await find('x:core:1.0.0', { framework: 'net10.0' })).toBeUndefined();
  expect(warnings).toEqual([]);
  expect(await find('x:core:3.0')).toBeUndefined();
  expect(await find('x:core:1.9.0', { framework: 'net9.0-android' })).toBeUndefined();
  expect(warnings.map(({ code }) => code)).toEqual(['nuget-no-matching-version', 'nuget-no-matching-version']);
});

test('reads few of many nuspecs, and downloads one package', async () => {
  const { find, feed } = await setUp(
    Array.from({ length: 100 }, (_, minor) => binding('X.Core', `1.${minor}.0`, `x:core:1.${minor}`)),
  );
  expect((await find('x:core:1.37'))?.version).toBe('1.37.0');
  expect(feed.requests.filter((url) => url.endsWith('.nuspec')).length).toBeLessThanOrEqual(7);
  expect(feed.requests.filter((url) => url.endsWith('.nupkg'))).toHaveLength(1);
});

test('brings the dependencies, and loads them again without a request', async () => {
  const { find, finder, feed } = await setUp([
    binding('X.Core', '1.0.0', 'x:core:1.0', { A: '1.0', B: '0.9', 'System.Memory': '4.5.5' }),
    binding('A', '1.0.0', 'x:a:1', { Dropped: '1.0' }),
    binding('A', '2.0.0', 'x:a:2', { Added: '[1.0]', 'X.Core': '1.0' }),
    binding('A', '3.0.0', 'x:a:3'),
    binding('B', '1.0.0', undefined, { a: '[2.0, )' }),
    binding('Dropped', '1.0.0'),
    binding('Added', '1.0.0'),
  ]);
  const found = (await find('x:core:1.0'))!;
  expect(found.closure.map(({ id, version }) => `${id} ${version}`)).toEqual(['A 2.0.0', 'B 1.0.0', 'Added 1.0.0']);
  expect(found.closure[0]!.providedArtifacts).toEqual([{ group: 'x', artifact: 'a', version: '2' }]);

  feed.requests.length = 0;
  expect(await finder().loadPackage(found)).toEqual(found);
  expect(await find('x:core:1.0', { offline: true })).toEqual(found);
  expect(feed.requests).toEqual([]);
});

test('a missing dependency names who needs it and where it was sought', async () => {
  const { find, feed } = await setUp([binding('X.Core', '1.0.0', 'x:core:1.0', { Gone: '2.0' })]);
  await expect(find('x:core:1.0')).rejects.toThrow(
    new RegExp(`Gone 2.0, which X.Core 1.0.0 needs, was not found in .*${feed.url}`),
  );
});

test("the user's mappings come first", async () => {
  const { find, feed } = await setUp(['1.0.0', '1.5.0.1', '2.0.0'].map((version) => binding('Mine', version)));
  const mapped = (mapping: { id: string; version?: string } | false) =>
    find('x:core:1.5', { mappings: { 'x:core': mapping } });
  expect(await mapped({ id: 'Mine' })).toMatchObject({ version: '1.5.0.1', providedArtifacts: [{ artifact: 'core' }] });
  expect(await mapped({ id: 'mine', version: '1.0' })).toMatchObject({ id: 'Mine', version: '1.0.0' });
  expect(await mapped(false)).toBeUndefined();
  await expect(mapped({ id: 'Typo' })).rejects.toMatchObject({ code: 'nuget-package-not-found' });
  await expect(mapped({ id: '../Mine', version: '1.0' })).rejects.toMatchObject({ code: 'nuget-id-invalid' });
  expect(feed.requests).not.toContain('/list');
});

testWith([androidRef], 'learns from the tags in a folder source, and reads the assemblies', async () => {
  const { finder, directory, warnings } = await setUp([]);
  const files = new Map([[`lib/${ANDROID}/Own.dll`, readFileSync(join(androidRef.path, 'Java.Interop.dll'))]]);
  const { fileName, bytes } = pack({ ...binding('Own', '3.0.0', 'y:own:3'), files });
  writeFiles(directory, { [`feed/own/3.0.0/${fileName}`]: bytes, 'feed/Broken.1.0.0.nupkg': '' });
  const one = finder();
  const [first, second] = await Promise.all(
    ['y:own:2', 'y:own:3'].map((text) => one.findPackage(parseCoordinate(text))),
  );
  expect(first!.assemblies.map(({ name }) => name)).toEqual(['Java.Interop']);
  expect(first!.assemblies[0]).toBe(second!.assemblies[0]);
  expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining('Broken.1.0.0.nupkg')]);
});

test('source mapping keeps a package from other sources', async () => {
  const [open, own] = [await startFeed([binding('X.Core', '1.0.0')]), await startFeed([binding('X.Core', '2.0.0')])];
  const mapping =
    '<packageSource key="open"><package pattern="*"/></packageSource><packageSource key="own"><package pattern="x.*"/></packageSource>';
  const directory = isolate(
    { open: open.url, own: own.url },
    `<packageSourceMapping>${mapping}</packageSourceMapping>`,
  );
  const finder = createPackageFinder({
    framework: 'net10.0-android',
    directory,
    mappings: { 'x:core': { id: 'X.Core' } },
  });
  onTestFinished(() => finder.close());
  expect((await finder.findPackage(parseCoordinate('x:core:1.0')))?.version).toBe('2.0.0');
  expect(open.requests).toEqual([]);
});

test('the list is cached for a day, and an old copy stands in for a bad answer', async () => {
  const { find, feed, directory, warnings } = await setUp([binding('X.Core', '1.0.0', 'x:core:1.0')]);
  await expect(find('x:core:1.0', { offline: true })).rejects.toMatchObject({ code: 'nuget-list-unavailable' });
  await find('x:core:1.0');
  await find('x:core:1.0');
  expect(feed.requests.filter((url) => url === '/list')).toHaveLength(1);

  const lists = join(directory, 'cache', 'nuget-v1', 'lists');
  utimesSync(join(lists, readdirSync(lists)[0]!), 0, 0);
  feed.routes.set('/list', '<html>Moved</html>');
  expect((await find('x:core:1.0'))?.id).toBe('X.Core');
  expect(warnings.map(({ code }) => code)).toEqual(['nuget-list-stale']);
});

const published = inside(shared, 'data', 'maven-to-nuget.json');
testWith([published], "finds packages by Microsoft's real names and versions", async () => {
  const all: Record<string, string>[] = JSON.parse(readFileSync(published.path, 'utf8'));
  const entries = all.filter(({ mavenVersion }, index) => index % 20 === 0 || mavenVersion!.includes('-'));
  const packages = entries.map((each) =>
    binding(each.nuget!, each.nugetVersion!, `${each.maven}:${each.mavenVersion}`),
  );
  const finder = (await setUp(packages, Object.fromEntries(all.map(({ maven, nuget }) => [maven, nuget])))).finder();
  const found = await Promise.all(packages.map(({ artifacts }) => finder.findPackage(artifacts![0]!)));
  expect(found.map((each) => [each?.id, each?.version])).toEqual(packages.map(({ id, version }) => [id, version]));
});

test('a package reference prefers ref/, accepts Xamarin folders, and refuses other platforms', () => {
  const read = (...paths: string[]) => {
    const { fileName, bytes } = pack({ id: 'P', version: '1.0', files: new Map(paths.map((path) => [path, ''])) });
    return () => readPackageReference(tempFile(fileName, bytes), 'net10.0-android');
  };
  expect(read('ref/net8.0/_._', `lib/${ANDROID}/P.dll`)().assemblies).toEqual([]);
  expect(read('lib/netstandard2.0/P.dll', 'lib/MonoAndroid90/P.dll')).toThrow(
    /^lib\/MonoAndroid90\/P.dll in .*P.1.0.0.nupkg is not a .NET assembly/,
  );
  expect(read('lib/net9.0-ios18.0/P.dll', 'lib/net48/P.dll')).toThrow(
    'has nothing for net10.0-android, only for net48, net9.0-ios18.0.',
  );
});
