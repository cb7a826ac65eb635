import { spawnSync } from 'node:child_process';
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { writeZip } from '../../src/archive/zip-writer.js';
import { bind } from '../../src/bind/bind.js';
import { packageFramework, writeNupkg } from '../../src/nuget/nupkg-writer.js';
import { packageRoot } from '../../src/support/package-root.js';
import { verify, type VerifyResult } from '../../src/verify/verify.js';
import { javaJars } from '../hazards/fixtures.js';
import { bindAndCompile } from '../support/binding.js';
import { bindForDesktop, desktopEnv, desktopParts, inTurn } from '../support/desktop.js';
import { androidRef, describeWith, dotnet, javac } from '../support/environment.js';
import { compileJava } from '../support/java.js';
import { tempFolder, writeFiles } from '../support/temp.js';

const fixtures = join(import.meta.dirname, '..', 'fixtures', 'verify');
const messages = (findings: readonly { code: string; message: string }[] = []) =>
  findings.map(({ code, message }) => `${code}: ${message}`);
const matching = (pattern: RegExp) => expect.stringMatching(pattern);

function runCli(args: string[], env: Record<string, string> = {}) {
  const cli = join(packageRoot(), 'dist', 'cli.js');
  return spawnSync(process.execPath, [cli, 'verify', ...args], { encoding: 'utf8', env: { ...process.env, ...env } });
}

afterEach(() => vi.unstubAllEnvs());

describeWith([javac, dotnet, androidRef], 'verify on the hazards, without android.jar', () => {
  let result: VerifyResult;
  let out: string;
  beforeAll(async () => {
    const { library, dependency } = javaJars();
    const projects = [
      { name: 'Hazards', libraries: [library], dependsOn: ['Dependency'] },
      { name: 'Dependency', libraries: [dependency] },
    ];
    const folder = tempFolder({ 'jarbind.json': JSON.stringify({ out: 'b é; & %', projects }) });
    ({ out } = await bind({ config: join(folder, 'jarbind.json') }));
    vi.stubEnv('ANDROID_HOME', tempFolder());
    result = await verify({ config: join(folder, 'jarbind.json') });
  });
  const hazards = () => result.projects.find(({ name }) => name === 'Hazards')!;

  test('passes, having looked at every id and wrapper', () => {
    expect(messages(result.projects.flatMap(({ failures }) => failures))).toEqual([]);
    expect(messages(result.warnings)).toEqual([]);
    expect(result.passed).toBe(true);
    expect(hazards().ids).toBeGreaterThan(2000);
    expect(hazards().wrappers).toBeGreaterThan(250);
  });

  test('reports shapes without a remedy as limits', () => {
    expect(messages(hazards().limits)).toEqual(
      expect.arrayContaining([
        matching(/^not-subclassable: .*H43\.IHostileListener: Java source cannot spell/),
        matching(/^not-subclassable: .*H49Unnamed.* unnamed package/),
      ]),
    );
  });

  test('says what it could not check', () => {
    expect(messages(hazards().unchecked)).toEqual(
      expect.arrayContaining([
        matching(/^android-jar-missing: .*android\/os\/Parcelable/),
        matching(/^dependency-missing: .*h23\/absent\/Frame/),
      ]),
    );
    expect(hazards().unchecked.map(({ code }) => code)).not.toContain('class-computed');
  });

  test('leaves no build output in an Android project', () => {
    expect(readdirSync(join(out, 'Hazards'))).not.toContain('obj');
  });
});

describeWith([javac, dotnet, androidRef], 'verify on bindings broken on purpose', () => {
  let result: VerifyResult;
  let status: number | null;
  beforeAll(async () => {
    const androidJar = compileJava(join(fixtures, 'platform'));
    const [before, after] = ['before', 'after'].map((version) =>
      compileJava(join(fixtures, version), { name: 'shop', classPath: [androidJar] }),
    );
    const names = ['Sound', 'Upgraded', 'Added', 'Edited', 'Uncompilable'];
    const folder = tempFolder({
      'jarbind.json': JSON.stringify({ projects: names.map((name) => ({ name, libraries: [before] })) }),
      'sdk/platforms/android-9/android.jar': 'An older platform, which must not be chosen.',
      'sdk/platforms/android-36/android.jar': readFileSync(androidJar),
    });
    const { out } = await bind({ config: join(folder, 'jarbind.json') });

    copyFileSync(after!, join(out, 'Upgraded', 'Jars', 'shop.jar'));
    copyFileSync(join(fixtures, 'Sound.cs'), join(out, 'Sound', 'Additions', 'Sound.cs'));
    copyFileSync(join(fixtures, 'Added.cs'), join(out, 'Added', 'Additions', 'Added.cs'));
    writeFiles(out, { 'Uncompilable/Additions/Bad.cs': 'class Bad\n{\n    public int Size => "large";\n}\n' });
    const generated = join(out, 'Edited', 'Generated');
    for (const name of readdirSync(generated, { recursive: true, encoding: 'utf8' }).filter((each) =>
      each.endsWith('.cs'),
    )) {
      const text = readFileSync(join(generated, name), 'utf8')
        .replace('"add.(I)V"', '"add.(J)V"')
        .replace('"label", "(Ljava/lang/String;)', '"label", "(Ljava/lang/Object;)');
      writeFileSync(join(generated, name), text);
    }

    const run = runCli([out, '--json'], { ANDROID_HOME: join(folder, 'sdk') });
    [result, status] = [JSON.parse(run.stdout), run.status];
  });
  const project = (name: string) => result.projects.find((each) => each.name === name)!;

  test('exits with 1', () => {
    expect([status, result.passed]).toEqual([1, false]);
  });

  test('passes the sound one, and with android.jar leaves nothing unchecked', () => {
    expect(project('Sound')).toMatchObject({ compiled: true, failures: [], unchecked: [] });
  });

  test('finds what a replaced jar no longer offers', () => {
    expect(messages(project('Upgraded').failures)).toEqual(
      expect.arrayContaining([
        matching(/^class-not-found: .*shop\/Receipt\./),
        matching(/^member-not-found: .*shop\/Cart\.add\(I\)V/),
        matching(/^member-not-found: .*shop\/Cart\.<init>\(I\)V/),
        matching(/^member-not-found: .*shop\/Cart\.total:I/),
        matching(/^member-not-found: .*no static method shop\/Cart\.empty/),
        matching(/^subclass-rejected: .*Shop\.Cart .*clear\(\)V.*final/),
        matching(/^subclass-rejected: .*Shop\.Job .*does not override abstract method cancel/),
        matching(/^wrapper-rejected: .*Implementor .*does not override abstract method onRefund/),
      ]),
    );
  });

  test('finds wrong ids and a class that javac refuses in Additions', () => {
    expect(messages(project('Added').failures)).toEqual([
      matching(/^class-not-found: .*Added\.cs\(\d+\): .*shop\/Trolley/),
      matching(/^member-not-found: .*Added\.cs\(\d+\): .*shop\/Cart\.clear\(\)I/),
      matching(/^wrapper-rejected: .*Shop\.Forged .*sealed/),
    ]);
    expect(messages(project('Added').unchecked)).toEqual([matching(/^class-computed: .*Added\.cs/)]);
  });

  test('finds a wrong id and an erased registration in generated code', () => {
    expect(messages(project('Edited').failures)).toEqual(
      expect.arrayContaining([
        matching(/^member-not-found: .*Cart\.cs\(\d+\): .*shop\/Cart\.add\(J\)V/),
        matching(/^subclass-rejected: .*Shop\.TextJob .*name clash/),
      ]),
    );
  });

  test('gives a compile error its file and line', () => {
    expect(project('Uncompilable').compiled).toBe(false);
    expect(messages(project('Uncompilable').failures)).toEqual([matching(/^build-error: .*Bad\.cs\(3,\d+\): CS0029/)]);
  });
});

describeWith([javac, dotnet, androidRef], 'verify with a package reference', () => {
  test('takes the assembly and the Java classes from the package', async () => {
    const base = compileJava({
      'Base.java': 'package base; public abstract class Base { public abstract void run(); }',
    });
    const child = compileJava(
      { 'Child.java': 'package child; public abstract class Child extends base.Base implements Runnable {}' },
      { classPath: [base] },
    );
    const { assembly } = await bindAndCompile(base, undefined, { assemblyName: 'Base' });
    const lib = `lib/${packageFramework('net10.0-android')}`;
    const nupkg = writeNupkg({
      id: 'Base',
      version: '1.0.0',
      dependencyGroups: { [packageFramework('net10.0-android')]: [] },
      files: new Map([
        [`${lib}/Base.dll`, readFileSync(assembly)],
        [
          `${lib}/Base.aar`,
          writeZip([
            ['AndroidManifest.xml', '<manifest/>'],
            ['libs/base.jar', readFileSync(base)],
          ]),
        ],
      ]),
    });
    const folder = tempFolder({
      [nupkg.fileName]: nupkg.bytes,
      'nuget.config': '<configuration><packageSources><clear /></packageSources></configuration>',
    });
    vi.stubEnv('NUGET_PACKAGES', join(folder, 'packages'));
    const { out } = await bind({
      libraries: [child],
      references: [join(folder, nupkg.fileName)],
      out: join(folder, 'out'),
    });

    const { projects } = await verify({ directory: out });
    expect(projects).toMatchObject([{ compiled: true, wrappers: 2, failures: [], unchecked: [] }]);
  });
});

describeWith(desktopParts, 'verify for the desktop', () => {
  test("checks the library's project, and builds the runtime only as its reference", async () => {
    const library = (added: string) =>
      compileJava({
        'Counter.java': `package count; public class Counter extends Thread { public void add(${added} n) {} }`,
      });
    const { out } = await bindForDesktop(tempFolder(), { libraries: [library('int')] });
    copyFileSync(library('long'), join(out, 'Fixture', 'Jars', 'fixture.jar'));
    for (const [name, value] of Object.entries(desktopEnv)) vi.stubEnv(name, value);

    const { projects } = await inTurn(() => verify({ directory: out }));
    expect(projects).toMatchObject([{ name: 'Fixture', target: 'jvm', compiled: true, wrappers: 1, unchecked: [] }]);
    expect(messages(projects[0]?.failures)).toEqual([
      matching(/^member-not-found: .*count\/Counter\.add\(I\)V/),
      matching(/^subclass-rejected: .*add\(I\)V: method does not override/),
    ]);
  });
});

describe('verify on bad input', () => {
  test.each([
    ['an empty folder', () => tempFolder(), /holds no binding project/],
    ['a folder that does not exist', () => join(tempFolder(), 'absent'), /does not exist/],
    [
      'a project without its .csproj',
      () => tempFolder({ 'A/Generated/jarbind.props': '<Project/>' }),
      /A\.csproj does not exist/,
    ],
  ])('%s', (_, folder, message) => {
    const run = runCli([folder()]);
    expect([run.status, run.stderr]).toEqual([1, matching(message)]);
    expect(run.stderr).not.toContain('    at ');
  });
});
