import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { openLibrary } from '../../src/archive/library.js';
import { writeZip } from '../../src/archive/zip-writer.js';
import { bind } from '../../src/bind/bind.js';
import { diff } from '../../src/diff/diff.js';
import { explain } from '../../src/explain/explain.js';
import { runCli, snapshot } from '../support/cli.js';
import { compileSources } from '../support/csharp.js';
import { androidRef, describeWith, dotnet, javac, testWith } from '../support/environment.js';
import { compileJava } from '../support/java.js';
import { tempFolder, writeFiles } from '../support/temp.js';

describeWith([javac, androidRef], 'bind', () => {
  const jars = {} as Record<'core-1.0.jar' | 'shop-1.0.jar' | 'shop-2.0.jar', Buffer>;
  let coreClass: Buffer;
  beforeAll(() => {
    const core = compileJava({ 'org/core/Money.java': 'package org.core; public class Money {}' });
    const shop = (members: string, listener: string) => {
      const source = `package com.acme; public class Shop { public org.core.Money price() { return null; } ${members} public interface Listener { ${listener} } }`;
      return readFileSync(compileJava({ 'com/acme/Shop.java': source }, { classPath: [core] }));
    };
    coreClass = openLibrary(core).readClassFile('org/core/Money')!;
    jars['core-1.0.jar'] = readFileSync(core);
    jars['shop-1.0.jar'] = shop('public int count() { return 0; }', '');
    jars['shop-2.0.jar'] = shop(
      'public long count() { return 0; } public void open() {}',
      'void sold(); default void seen() {}',
    );
  });
  const read = (...path: string[]) => readFileSync(join(...path), 'utf8');
  const priceOf = async (out: string) => (await explain({ name: 'Shop.price', out })).matches[0]!.declaration;

  test('says how much is bound and what is missing, as text and as JSON', () => {
    const folder = tempFolder(jars);
    const { status, stdout } = runCli(['bind', 'shop-1.0.jar'], folder);
    expect([status, stdout]).toEqual([
      0,
      expect.stringMatching(/^Shop: bound 5 of 5 types and members \(100%\)[^]*org\.core \(1\)/),
    ]);
    const first = snapshot(folder);
    expect(JSON.parse(runCli(['bind', 'shop-1.0.jar', '--json'], folder).stdout).projects).toMatchObject([
      {
        name: 'Shop',
        path: join('bindings/Shop/Shop.csproj'),
        api: 5,
        bound: 5,
        missingPackages: [{ name: 'org.core', degraded: 1 }],
      },
    ]);
    expect(snapshot(folder)).toEqual(first);
    expect(Object.values(first).filter((text) => text.includes(folder))).toEqual([]);
  });

  test('warns of a namespace or pattern that fits no library', async () => {
    const folder = tempFolder(jars);
    const { warnings } = await bind({
      libraries: [join(folder, 'shop-1.0.jar')],
      references: [join(folder, 'core-1.0.jar')],
      out: join(folder, 'out'),
      namespaces: { com: 'A', 'org.core': 'B', 'com.acne': 'C' },
      include: ['com.**', 'net.*'],
      exclude: ['com.acme.Shop.Listener', 'com.acme'],
    });
    expect(warnings.map(({ message, hint }) => `${message} ${hint}`)).toEqual([
      expect.stringMatching(/package com\.acne.* Did you mean com\.acme\?/),
      expect.stringContaining('include pattern net.* matches no class'),
      expect.stringMatching(/exclude pattern com\.acme matches no class.* com\.acme\.\*\*/),
    ]);
  });

  test('bad input leaves the previous output as it was', () => {
    const corrupt = writeZip([['a/B.class', coreClass.subarray(0, 40)]]);
    const folder = tempFolder({ ...jars, 'page.jar': '<!doctype html>', 'corrupt.jar': corrupt, 'text.dll': 'text' });
    runCli(['bind', 'shop-1.0.jar'], folder);
    const before = snapshot(folder);
    for (const args of [['page.jar'], ['corrupt.jar'], ['absent.jar'], ['--reference', 'text.dll']]) {
      const result = runCli(['bind', 'shop-2.0.jar', ...args], folder);
      expect(result).toEqual({ status: 1, stdout: '', stderr: expect.stringContaining(args.at(-1)!) });
      expect(result.stderr).not.toContain('error[internal]');
    }
    expect(snapshot(folder)).toEqual(before);
  });

  test.each([
    [{ libraries: [] }, 'No library was given'],
    [{ name: '../A' }, 'cannot be an assembly name'],
    [{ framework: 'net8.0-android' }, 'does not support'],
    [{ namespaces: { 'com.acme': 'A; class B' } }, 'is not a C# namespace'],
    [{ namespaces: { 'com.*': 'A' } }, 'is not a Java package'],
    [{ references: ['Core.csproj'] }, 'is a project'],
    [{ libraries: ['https://repo.example/a.jar'] }, 'is given as a URL'],
  ])('refuses %j', async (options, message) => {
    await expect(bind({ libraries: ['a.jar'], ...options })).rejects.toMatchObject({
      code: 'usage',
      message: expect.stringContaining(message),
    });
  });

  test('a referenced jar is shipped, once, and not bound', async () => {
    const folder = tempFolder({ ...jars, 'copy.jar': jars['core-1.0.jar'] });
    const references = ['core-1.0.jar', 'copy.jar', 'shop-1.0.jar'].map((name) => join(folder, name));
    const { projects } = await bind({ libraries: [join(folder, 'shop-1.0.jar')], references, out: folder });
    expect(projects[0]).toMatchObject({ api: 5, shipped: ['shop-1.0.jar', 'core-1.0.jar'] });
    expect(readFileSync(join(folder, 'Shop/Jars/core-1.0.jar'))).toEqual(jars['core-1.0.jar']);
  });

  test('a class folder becomes a jar, without the output that lies in it', async () => {
    const folder = join(tempFolder({ 'core/org/core/Money.class': coreClass, 'core/data.txt': 'x' }), 'core');
    const out = join(folder, 'bindings');
    await bind({ libraries: [folder], out });
    const first = snapshot(out);
    await bind({ libraries: [folder], out });
    expect(snapshot(out)).toEqual(first);
    const names = openLibrary(join(out, 'Core/Jars/core.jar')).files.entries.map(({ name }) => name);
    expect(names).toEqual(['data.txt', 'org/core/Money.class']);
  });

  test('jarbind.json gives several projects, and flags override it', async () => {
    const settings = {
      out: 'gen',
      framework: 'net10.0-android',
      namespaces: { 'org.core': 'FromFile' },
      projects: [
        { libraries: ['..\\shop-1.0.jar'], dependsOn: ['Base'] },
        { name: 'Base', libraries: ['../core-1.0.jar'] },
      ],
    };
    const folder = tempFolder({ ...jars, 'sub/jarbind.json': JSON.stringify(settings) });
    const out = join(folder, 'sub/gen');
    expect(runCli(['bind'], join(folder, 'sub')).status).toBe(0);
    expect(await priceOf(out)).toContain('FromFile.Money');
    expect(read(out, 'Shop/Generated/jarbind.props')).toContain('<ProjectReference Include="../Base/Base.csproj" />');
    expect(read(out, 'Shop.slnx')).toContain('Base/Base.csproj');

    runCli(
      ['bind', '--config', 'sub/jarbind.json', '--namespace', 'org.core=FromFlag', '--framework', 'net9.0-android'],
      folder,
    );
    expect(await priceOf(out)).toContain('FromFlag.Money');
    expect(read(out, 'Base/Generated/jarbind.props')).toContain('>net9.0-android<');
  });

  test.each([
    [
      [
        { name: 'A', dependsOn: ['B'] },
        { name: 'B', dependsOn: ['A'] },
      ],
      'A -> B -> A',
    ],
    [[{ name: 'A', dependsOn: ['C'] }], 'has no project C'],
    [[{ name: 'A' }, { name: 'a' }], 'two projects named A'],
  ])('refuses the projects %j', async (projects, message) => {
    const text = JSON.stringify({ projects: projects.map((project) => ({ ...project, libraries: ['a.jar'] })) });
    await expect(bind({ config: tempFolder({ 'jarbind.json': text }) })).rejects.toThrow(message);
  });

  testWith([dotnet], 'binds against a .dll or a .nupkg, and copies it into the project', async () => {
    const folder = tempFolder(jars);
    await bind({ libraries: [join(folder, 'core-1.0.jar')], out: folder, namespaces: { 'org.core': 'Compiled' } });
    const sources = Object.entries(snapshot(join(folder, 'Core/Generated'))).filter(([path]) => path.endsWith('.cs'));
    const dll = readFileSync(
      (await compileSources(tempFolder(), Object.fromEntries(sources), { name: 'Core' })).assembly,
    );
    const nuspec = '<package><metadata><id>Org.Core</id><version>1.2.0</version></metadata></package>';
    const nupkg = writeZip([
      ['Org.Core.nuspec', nuspec],
      ['lib/net10.0-android36.0/Core.dll', dll],
    ]);
    writeFiles(folder, { 'refs/renamed.dll': dll, 'refs/Core.aar': 'aar', 'refs/core.nupkg': nupkg });

    for (const [reference, item, copy] of [
      ['renamed.dll', '<Reference Include="Generated/References/Core.dll" />', 'Core.aar'],
      ['core.nupkg', '<PackageReference Include="Org.Core" Version="1.2.0" />', 'Org.Core.1.2.0.nupkg'],
    ] as const) {
      const out = tempFolder();
      await bind({ libraries: [join(folder, 'shop-1.0.jar')], references: [join(folder, 'refs', reference)], out });
      expect(await priceOf(out)).toContain('Compiled.Money');
      expect(read(out, 'Shop/Generated/jarbind.props')).toContain(item);
      expect(existsSync(join(out, 'Shop/Generated/References', copy))).toBe(true);
    }
  });

  test('diff compares folders, reports and libraries', async () => {
    const folder = tempFolder(jars);
    runCli(['bind', 'shop-1.0.jar'], folder);
    const { changes } = await diff({
      old: join(folder, 'bindings/jarbind-report.json'),
      new: join(folder, 'shop-2.0.jar'),
    });
    const listed = changes.map(({ change, member, breaking }) => `${change} ${member}${breaking ? '!' : ''}`);
    expect(listed).toEqual(expect.arrayContaining(['changed Count!', 'added Open', 'added Seen', 'added Sold!']));
    expect(runCli(['diff', 'bindings', 'shop-2.0.jar'], folder)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('; 2 breaking'),
    });
    // A link gives the project's folder a second name, as another letter case does on Windows and macOS.
    symlinkSync(join(folder, 'bindings/Shop'), join(folder, 'bindings/Alias'), 'junction');
    expect(runCli(['diff', 'bindings/Alias', 'shop-2.0.jar', '--fail-on-breaking'], folder).status).toBe(1);
    expect(runCli(['diff', 'shop-1.0.jar', 'bindings', '--fail-on-breaking'], folder)).toMatchObject({
      status: 0,
      stdout: 'The C# API is the same.\n',
    });
  });
});
