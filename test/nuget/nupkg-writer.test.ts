import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readZip } from '../../src/archive/zip.js';
import { createPackageFinder } from '../../src/assembly/package-finder.js';
import { nugetVersionOf } from '../../src/nuget/maven-version.js';
import { packageFramework } from '../../src/nuget/nupkg-writer.js';
import { parseXml, textAt } from '../../src/support/xml.js';
import { dotnet, testWith } from '../support/environment.js';
import { tempFolder } from '../support/temp.js';
import { pack, type TestPackage } from './feed.js';

const awkward = 'lib/net10.0/Größe & 100%25+.jar';
const library: TestPackage = {
  id: 'Acme.Library',
  version: nugetVersionOf('1.2-RC1'),
  description: 'Fast <b>&</b> "small"\0',
  license: { expression: 'Apache-2.0 OR MIT' },
  projectUrl: 'see the wiki',
  artifacts: [{ group: 'com.acme', artifact: 'library', version: '1.2-RC1' }],
  dependencyGroups: { 'net10.0': [{ id: 'Acme.Base', range: '[2.0, 3.0)' }], 'net10.0-android36.0': [] },
  files: new Map([
    [awkward, 'jar'],
    ['lib/net10.0/_._', ''],
    ['NOTICE', 'text'],
  ]),
};

testWith([dotnet], 'dotnet restores a written package, and jarbind reuses the result', async () => {
  const base: TestPackage = {
    id: 'Acme.Base',
    version: '2.0',
    license: { file: 'LICENSE.txt' },
    files: new Map([['LICENSE.txt', 'text']]),
  };
  const directory = tempFolder({
    ...Object.fromEntries([library, base].map(pack).map(({ fileName, bytes }) => [`feed/${fileName}`, bytes])),
    'nuget.config': `<configuration><packageSources><clear/><add key="local" value="feed"/></packageSources>
      <config><add key="globalPackagesFolder" value="packages"/></config></configuration>`,
    'App.csproj': `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
      <ItemGroup><PackageReference Include="Acme.Library" Version="${library.version}"/></ItemGroup></Project>`,
  });
  const restored = process.env.NUGET_PACKAGES;
  delete process.env.NUGET_PACKAGES;
  const run = spawnSync(dotnet.path, ['restore', '-warnaserror', '--disable-build-servers'], {
    cwd: directory,
    encoding: 'utf8',
  });
  const finder = createPackageFinder({ framework: 'net10.0', directory });
  if (restored) process.env.NUGET_PACKAGES = restored;
  expect(run.status, run.stdout).toBe(0);

  const found = await finder.loadPackage(library);
  await finder.close();
  expect(found).toMatchObject({
    folder: join(directory, 'packages/acme.library/1.2.0-rc.1'),
    providedArtifacts: library.artifacts,
  });
  expect(found.closure.map(({ folder }) => folder)).toEqual([join(directory, 'packages/acme.base/2.0.0')]);
  expect(readFileSync(join(found.folder, awkward), 'utf8')).toBe('jar');
});

test('the nuspec holds text as text', () => {
  const zip = readZip(pack(library).bytes, 'package');
  const nuspec = parseXml(zip.read(zip.find('Acme.Library.nuspec')!), 'nuspec');
  expect(['description', 'license', 'tags', 'projectUrl'].map((name) => textAt(nuspec, 'metadata', name))).toEqual([
    'Fast <b>&</b> "small"\uFFFD',
    'Apache-2.0 OR MIT',
    'artifact=com.acme:library artifact_versioned=com.acme:library:1.2-RC1',
    undefined,
  ]);
});

test('the order of files and groups does not change the bytes', () => {
  const dependencyGroups = Object.fromEntries(Object.entries(library.dependencyGroups!).reverse());
  expect(pack({ ...library, dependencyGroups, files: new Map([...library.files!].reverse()) })).toEqual(pack(library));
});

test.each<[Partial<TestPackage>, string]>([
  [{ id: 'a b' }, 'not a NuGet package id'],
  [{ version: '1.0.Final' }, 'not a NuGet version'],
  [{ files: new Map([['../a', '']]) }, 'not a path'],
  [
    {
      files: new Map([
        ['a', ''],
        ['A', ''],
      ]),
    },
    'only by case',
  ],
  [{ license: { file: 'absent' } }, 'licence file'],
  [{ dependencyGroups: { 'net10.0': [{ id: 'A', range: '1.+' }] } }, 'not a version range'],
])('refuses %j', (change, message) => expect(() => pack({ ...library, ...change })).toThrow(message));

test('a package names the platform version', () => {
  expect(['net9.0-android', 'net10.0-android36.1', 'net10.0'].map(packageFramework)).toEqual([
    'net9.0-android35.0',
    'net10.0-android36.1',
    'net10.0',
  ]);
});
