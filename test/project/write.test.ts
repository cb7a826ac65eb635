import { existsSync, readFileSync, rmSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkAssemblyName, defaultAssemblyName, withPortableNames } from '../../src/project/names.js';
import { readReport } from '../../src/project/report.js';
import { snapshot } from '../support/cli.js';
import { tempFolder, writeFiles } from '../support/temp.js';
import { sampleProject, write } from './sample.js';

const lib = sampleProject('Lib', { 'a/A.cs': 'A', 'a/B.cs': 'B', 'b/C.cs': 'C' });
const jar = (fileName: string) => ({ fileName, bytes: Buffer.from(fileName) });
const projectsOf = (out: string) => readReport(join(out, 'jarbind-report.json')).projects.map(({ name }) => name);

test('writes the layout, the same in any folder', async () => {
  const [one, other] = [tempFolder(), join(tempFolder(), 'é &;%')];
  expect([...(await write(one, lib)), ...(await write(other, lib))]).toEqual([]);
  expect(Object.keys(snapshot(one))).toEqual([
    'Lib.slnx',
    'Lib/Generated/a/A.cs',
    'Lib/Generated/a/B.cs',
    'Lib/Generated/b/C.cs',
    'Lib/Generated/jarbind.props',
    'Lib/Generated/keep-rules.pro',
    'Lib/Jars/lib.jar',
    'Lib/Lib.csproj',
    'jarbind-report.json',
  ]);
  expect(snapshot(other)).toEqual(snapshot(one));
});

test("binding again changes only what differs, and nothing of the user's", async () => {
  const out = tempFolder();
  await write(out, lib);
  const mine = {
    'Lib/Additions/More.cs': 'mine',
    'Lib/Transforms/Metadata.xml': '<metadata/>',
    'Lib/Lib.csproj': '<Project><Import Project="Generated\\jarbind.props"/></Project>',
    'Lib/Jars/dropped.jar': 'mine',
  };
  writeFiles(out, mine);
  for (const path of Object.keys(snapshot(out))) utimesSync(join(out, path), 1000, 1000);

  const next = sampleProject('Lib', { 'a/A.cs': 'A', 'a/B.cs': 'B2' }, { shipped: [jar('lib-2.jar')] });
  expect(await write(out, next)).toEqual(['jar-not-shipped']);
  const files = snapshot(out);
  expect(files).toMatchObject(mine);
  expect(Object.keys(files).filter((path) => statSync(join(out, path)).mtimeMs !== 1_000_000)).toEqual([
    'Lib/Generated/a/B.cs',
    'Lib/Generated/jarbind.props',
    'Lib/Jars/lib-2.jar',
    'jarbind-report.json',
  ]);
  expect(['Lib/Generated/b', 'Lib/Jars/lib.jar'].filter((path) => existsSync(join(out, path)))).toEqual([]);
});

test.each([
  { 'Lib/Lib.csproj': '<Project />' },
  { 'Lib/App.csproj': '<Project />' },
  { 'Lib/Generated/Mine.cs': '' },
  { 'Lib/Jars/lib.jar': 'mine' },
  { 'lib/notes.txt': '' },
  { Lib: 'a file' },
])('leaves alone a folder with %j', async (files) => {
  const out = tempFolder(files);
  await expect(write(out, lib)).rejects.toMatchObject({ code: 'output-not-ours' });
  expect(snapshot(out)).toEqual(files);
});

test('restores a checkout that ignores Generated/ and has a broken report', async () => {
  const out = tempFolder();
  await write(out, lib);
  const before = snapshot(out);
  rmSync(join(out, 'Lib/Generated'), { recursive: true });
  writeFiles(out, { 'jarbind-report.json': '<<<<<<< HEAD' });
  await write(out, lib);
  expect(snapshot(out)).toEqual(before);
});

test('warns of a folder in which MSBuild cannot build', async () => {
  expect(await write(join(tempFolder(), 'My%20App'), lib)).toEqual(['path-unbuildable']);
});

test('refuses the output of a newer jarbind', async () => {
  await expect(write(tempFolder({ 'jarbind-report.json': '{"version":2}' }), lib)).rejects.toMatchObject({
    code: 'report-too-new',
  });
});

describe('several projects', () => {
  const [dep, edited, other] = ['Dep', 'Edited', 'Other'].map((name) => sampleProject(name, {}));

  test('separate runs share a folder, in either order', async () => {
    const [one, two] = [tempFolder(), tempFolder()];
    for (const project of [lib, other]) await write(one, project);
    for (const project of [other, lib]) await write(two, project);
    expect(projectsOf(one)).toEqual(['Lib', 'Other']);
    expect(snapshot(two)).toEqual(snapshot(one));
  });

  test('a dropped project goes, unless it has work of the user or another solution needs it', async () => {
    const out = tempFolder();
    await write(out, lib, dep, edited, other);
    await write(out, other);
    writeFiles(out, { 'Edited/Additions/Mine.cs': '' });
    expect(await write(out, lib)).toEqual(['project-obsolete']);
    expect(['Dep', 'Edited', 'Other'].filter((name) => existsSync(join(out, name)))).toEqual(['Edited', 'Other']);
    expect(projectsOf(out)).toEqual(['Lib', 'Other']);
    expect(readFileSync(join(out, 'Lib.slnx'), 'utf8')).toBe(
      '<Solution>\n  <Project Path="Lib/Lib.csproj" />\n</Solution>\n',
    );
  });

  test('an edited solution file stays', async () => {
    const mine = {
      'Lib.slnx': '<Solution><Project Path="Lib/Lib.csproj" /><Project Path="../App.csproj" /></Solution>',
    };
    const out = tempFolder(mine);
    expect(await write(out, lib)).toEqual([]);
    expect(await write(out, lib, dep)).toEqual(['solution-edited']);
    expect(snapshot(out)).toMatchObject(mine);
  });
});

describe('names', () => {
  test.each([
    ['libs/gson-2.10.1.jar', 'Gson'],
    ['guava-33.0.0-jre.jar', 'Guava'],
    ['commons-lang3-3.12.jar', 'CommonsLang3'],
    ['spotify-auth-release-1.2.3.aar', 'SpotifyAuth'],
    ['android-support-v4.jar', 'AndroidSupportV4'],
    ['java.sql.jmod', 'Java.Sql'],
    ['my sdk (2).AAR', 'MySdk'],
    ["café & co's;%.jar", 'CaféCoS'],
    ['aux.jar', 'AuxBinding'],
    ['system.jar', 'SystemBinding'],
    ['%.jar', 'Binding'],
  ])('%s gives %s', (file, name) => expect(defaultAssemblyName(file)).toBe(name));

  test('every file name gives a valid assembly name', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'grapheme', maxLength: 150 }), (stem) =>
        checkAssemblyName(defaultAssemblyName(`${stem}.jar`)),
      ),
      { seed: 1 },
    );
  });

  test.each(['', '..', 'a/b', 'A, B', 'A.', 'con', 'Mono.Android', '$(X)'])('refuses "%s"', (name) => {
    expect(() => checkAssemblyName(name)).toThrow('cannot be an assembly name');
  });

  test('shipped files get names that clash nowhere', () => {
    const names = withPortableNames(['a.jar', 'A.jar', 'lib.aar', 'nul.jar', 'a:b?.jar'].map(jar), 'Lib');
    expect(names.map(({ fileName }) => fileName)).toEqual(['a.jar', 'A_2.jar', 'lib_2.aar', '_nul.jar', 'a_b_.jar']);
  });
});

test.each([
  ['bindings', '', ['output-inside-project']],
  ['libs/bindings', '<ProjectReference Include="libs/bindings/Lib/Lib.csproj" />', ['output-inside-project']],
  ['bindings', '<DefaultItemExcludes>$(DefaultItemExcludes);bindings/**</DefaultItemExcludes>', []],
  ['libs/bindings', '<Compile Remove="libs\\**" />', []],
  ['.bindings', '', []],
  ['../bindings', '', []],
])('writing to %s from an app that has %j', async (out, content, warnings) => {
  const root = tempFolder({ 'App/App.csproj': `<Project Sdk="Microsoft.NET.Sdk">${content}</Project>` });
  expect(await write(join(root, 'App', out), lib)).toEqual(warnings);
});

test("what Finder and Explorer leave behind is not the user's work", async () => {
  const out = tempFolder({ 'Other/Jars/.DS_Store': '', 'Other/Jars/._lib.jar': '' });
  expect(await write(out, lib, sampleProject('Other', {}))).toEqual([]);
  writeFiles(out, { 'Other/Thumbs.db': '' });
  expect(await write(out, lib)).toEqual([]);
  expect(existsSync(join(out, 'Other'))).toBe(false);
});
