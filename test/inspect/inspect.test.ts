import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { openLibrary } from '../../src/archive/library.js';
import { describeInspection } from '../../src/inspect/describe.js';
import { inspect } from '../../src/inspect/inspect.js';
import { isJdkPackage } from '../../src/inspect/platforms.js';
import { strippedContentWarnings } from '../../src/inspect/stripped-content.js';
import { failure, zipOf } from '../archive/handmade-zip.js';
import { runCli } from '../support/cli.js';
import {
  androidRef,
  corpus,
  corpusFile,
  describeWith,
  inside,
  javac,
  jdk,
  testWith,
  tool,
} from '../support/environment.js';
import { compileJava } from '../support/java.js';
import { type Files, tempFile, tempFolder } from '../support/temp.js';

beforeEach(() => {
  // Keeps a workload or a NuGet cache on this machine from being found.
  for (const name of ['DOTNET_ROOT', 'DOTNET_CLI_HOME', 'NUGET_PACKAGES', 'JARBIND_CACHE'])
    vi.stubEnv(name, tempFolder());
  vi.stubEnv('JARBIND_ANDROID_REF', '');
});
afterEach(() => void vi.unstubAllEnvs());

const outsiders = {
  'android/content/Context.java': `package android.content;
    public class Context { public int checkSelfPermission(String p) { return 0; } }`,
  'android/app/Activity.java': 'package android.app; public class Activity extends android.content.Context {}',
  'dep/body/Helper.java': 'package dep.body; public class Helper { public static void help() {} }',
  'dep/sig/Arg.java': 'package dep.sig; public class Arg {}',
  'dep/array/Item.java': 'package dep.array; public class Item {}',
  'dep/marks/Status.java': 'package dep.marks; public class Status { public @interface Beta {} }',
  'sdk/R.java': 'package sdk; public class R { public static class id { public static int button; } }',
};
const sources = {
  'sdk/Screen.java': `package sdk;
    @dep.marks.Status.Beta
    public class Screen extends android.app.Activity {
      public interface Listener {}
      protected enum Mode {}
      private class Secret { public class Deeper {} }
      public void take(dep.sig.Arg arg) {}
      Object run(Object o) {
        dep.body.Helper.help();
        checkSelfPermission("p" + o + R.id.button + Long.hashCode(1));
        Runnable task = () -> java.time.Duration.ofSeconds(1);
        return o instanceof dep.array.Item[][] ? new java.awt.Point() : task;
      }
    }`,
  'sdk/impl/Hidden.java': 'package sdk.impl; record Hidden() {}',
};
const manifest = `\ufeff<manifest xmlns:a="http://schemas.android.com/apk/res/android" xmlns:tools="t" package="sdk">
  <uses-sdk a:minSdkVersion=" 21 "/>
  <uses-permission a:name="android.permission.INTERNET"/>
  <uses-permission-sdk-23 a:name="android.permission.CAMERA"/>
  <uses-permission a:name="android.permission.NFC" tools:node="remove"/>
</manifest>`;

describeWith([javac], 'inspecting an aar', () => {
  let dependency: string;
  let aar: string;
  beforeAll(() => {
    dependency = compileJava(outsiders);
    const files = {
      'AndroidManifest.xml': manifest,
      'classes.jar': readFileSync(compileJava(sources, { classPath: [dependency], flags: ['--release', '17'] })),
      'META-INF/jarbind-stamp.properties': '# made by publish\r\nversion=1\r\ncommit=abc123\r\n',
      'META-INF/com/android/build/gradle/aar-metadata.properties': 'minCompileSdk=34\n',
      'res/layout/a.xml': '',
      'res/layout-land/a.xml': '',
      'res/values/values.xml': '',
      'assets/a/b.bin': '',
      'jni/x86/libsdk.so': 'code',
    };
    aar = tempFile('sdk.aar', zipOf(files));
  });

  test('lists what it has and needs', async () => {
    const { libraries, warnings } = await inspect({ libraries: [aar] });
    expect(warnings).toEqual([]);
    expect(libraries).toMatchObject([
      {
        kind: 'aar',
        classCount: 6,
        packages: [
          {
            name: 'sdk',
            classCount: 5,
            types: [
              { name: 'Screen', kind: 'class' },
              { name: 'Screen.Listener', kind: 'interface' },
              { name: 'Screen.Mode', kind: 'enum' },
            ],
          },
          { name: 'sdk.impl', classCount: 1, types: [] },
        ],
        javaVersion: '17',
        kotlinVersion: null,
        android: {
          minSdk: 21,
          neededApiLevel: null,
          newerApi: null,
          permissions: ['android.permission.CAMERA', 'android.permission.INTERNET'],
        },
        nativeLibraries: [{ path: 'jni/x86/libsdk.so', abi: 'x86', size: 4, alignedFor16KbPages: null }],
        needs: {
          missingPackages: ['dep.array', 'dep.body', 'dep.sig'],
          androidPackages: ['android.app'],
          jdkPackagesNotOnAndroid: ['java.awt'],
        },
        stamp: { commit: 'abc123' },
      },
    ]);
  });

  test('does not miss what another library has', async () => {
    expect((await inspect({ libraries: [aar, dependency] })).libraries[0]!.needs.missingPackages).toEqual([]);
  });

  test('takes a coordinate, whose dependencies supply classes but are not reported', async () => {
    const id = (name: string) => `<groupId>g</groupId><artifactId>${name}</artifactId><version>1</version>`;
    const pom = (name: string, packaging: string, uses?: string) =>
      `<project>${id(name)}<packaging>${packaging}</packaging>
        <dependencies>${uses ? `<dependency>${id(uses)}</dependency>` : ''}</dependencies></project>`;
    const repository = tempFolder({
      'g/root/1/root-1.pom': pom('root', 'pom', 'sdk'),
      'g/sdk/1/sdk-1.pom': pom('sdk', 'aar', 'dep'),
      'g/sdk/1/sdk-1.aar': readFileSync(aar),
      'g/dep/1/dep-1.pom': pom('dep', 'jar'),
      'g/dep/1/dep-1.jar': readFileSync(dependency),
    });
    for (const library of ['g:sdk:1', 'g:root:1']) {
      const { libraries } = await inspect({
        libraries: [library],
        repositories: [repository],
        defaultRepositories: false,
      });
      expect(libraries).toMatchObject([{ coordinate: 'g:sdk:1', kind: 'aar', needs: { missingPackages: [] } }]);
    }
    const { stdout } = runCli(['inspect', 'g:sdk:1', '--repo', repository, '--no-default-repos'], tempFolder());
    expect(stdout).toMatch(/^g:sdk:1 \(Android library\)/);
  });

  test('takes the libraries of an existing binding project', async () => {
    const folder = tempFolder({
      'Old.csproj': '<Project><ItemGroup><LibraryProjectZip Include="Jars\\sdk.aar" /></ItemGroup></Project>',
      'Jars/sdk.aar': readFileSync(aar),
      'App.csproj': '<Project />',
    });
    expect((await inspect({ libraries: [join(folder, 'Old.csproj')] })).libraries).toMatchObject([{ kind: 'aar' }]);
    await expect(inspect({ libraries: [join(folder, 'App.csproj')] })).rejects.toThrow('lists no Java library');
  });

  testWith(
    [androidRef],
    'finds API levels, also of inherited members, but not of what the build rewrites',
    async () => {
      const { android } = (await inspect({ libraries: [aar], androidRef: androidRef.path })).libraries[0]!;
      expect(android.neededApiLevel).toBe(26);
      expect(android.newerApi).toEqual([
        { name: 'java.time.Duration', level: 26 },
        { name: 'android.app.Activity.checkSelfPermission', level: 23 },
      ]);
    },
  );

  test('refuses a reference folder that is named and wrong', async () => {
    await expect(inspect({ libraries: [aar], androidRef: tempFolder() })).rejects.toEqual(
      failure('android-ref-invalid'),
    );
  });

  test('prints for people, or JSON', async () => {
    const run = (...args: string[]) => runCli(['inspect', ...args], tempFolder());
    expect(run(aar).stdout).toBe(`${aar} (Android library)

  Stamp             commit abc123
  Compiled for      Java 17
  Types             3 public, of 6 classes
  Types by package  3  sdk
  Obfuscation       none seen
  Manifest package  sdk
  Minimum SDK       21 (compile against 34 or later)
  Android API used  unknown: no Mono.Android.dll was found (see --android-ref)
  Permissions       android.permission.CAMERA
                    android.permission.INTERNET
  Resource files    2 layout, 1 values
  Assets            1 file
  Native libraries  x86          1 file, 1 kB
  Not on Android    java.awt
  Needs and lacks   dep.array
                    dep.body
                    dep.sig
`);
    expect(run(aar, '--all').stdout).toContain('interface Screen.Listener');
    expect(JSON.parse(run(aar, '--json').stdout)).toEqual(await inspect({ libraries: [aar] }));
    expect(run(tempFile('page.jar', '<html>'))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('web page'),
    });
  });
});

const inspectFiles = (files: Files) => inspect({ libraries: [tempFile('x.aar', zipOf(files))] });

test('a manifest that cannot be read is a warning', async () => {
  const { libraries, warnings } = await inspectFiles({ 'AndroidManifest.xml': '<manifest>' });
  expect(libraries[0]!.android.minSdk).toBeNull();
  expect(warnings).toEqual([failure('manifest-unreadable', 'x.aar!/AndroidManifest.xml:1')]);
});

test('a stamp in a newer format is a warning', async () => {
  const { libraries, warnings } = await inspectFiles({ 'META-INF/jarbind-stamp.properties': 'version=2\ncommit=a\n' });
  expect(libraries[0]!.stamp).toBeNull();
  expect(warnings).toEqual([failure('stamp-unreadable', 'x.aar')]);
});

const gcc = process.platform === 'linux' ? tool('gcc') : { path: '', missing: 'only Linux links ELF files' };
testWith([gcc], "page alignment is read from the linker's output", async () => {
  const cwd = tempFolder({ 'a.c': 'int a = 1; int f(void) { return a; }' });
  const link = (page: number) => {
    execFileSync(gcc.path, ['-shared', '-fPIC', '-nostdlib', `-Wl,-z,max-page-size=${page}`, '-o', 'a.so', 'a.c'], {
      cwd,
    });
    return readFileSync(join(cwd, 'a.so'));
  };
  const { libraries, warnings } = await inspectFiles({
    'AndroidManifest.xml': '<manifest/>',
    'jni/arm64-v8a/cut.so': link(4096).subarray(0, 100),
    'jni/arm64-v8a/large.so': link(16384),
    'jni/x86_64/small.so': link(4096),
  });
  expect(libraries[0]!.nativeLibraries.map((file) => file.alignedFor16KbPages)).toEqual([null, true, false]);
  expect(warnings).toEqual([failure('native-page-size', 'jni/x86_64/small.so is not aligned')]);
});

describe('content that an app build strips', () => {
  const warningsOf = (names: string[]) => {
    const jar = zipOf(Object.fromEntries(names.map((name) => [name, ''])));
    const aar = zipOf({ 'AndroidManifest.xml': '', 'classes.jar': jar, 'jni/x86/a.so': '' });
    return strippedContentWarnings(openLibrary(tempFile('x.aar', aar)));
  };

  test('gets one warning for each kind', () => {
    expect(warningsOf(['lib/x86/a.so', 'shaders/blur.fs', '_data/a.json', 'META-INF/services/a.B'])).toEqual([
      failure('jar-native-library', 'lib/x86/a.so.'),
      failure('jar-resource-dropped', '_data/a.json and 1 more file.'),
      failure('jar-services', 'META-INF/services/a.B'),
    ]);
  });

  test('gets none if it is kept or unused', () => {
    const names = [
      'kotlin/kotlin.kotlin_builtins',
      'META-INF/a.kotlin_module',
      'a/_b.txt',
      '__MACOSX/a.txt',
      'a/B.java',
    ];
    expect(warningsOf(names)).toEqual([]);
  });
});

const jmods = inside(jdk, 'jmods');
testWith([jmods], "every package that the JDK exports counts as the JDK's", () => {
  const exported = readdirSync(jmods.path).flatMap((name) => openLibrary(join(jmods.path, name)).module!.exports);
  expect(exported.length).toBeGreaterThan(200);
  expect(exported.filter((name) => !isJdkPackage(name))).toEqual([]);
  expect(
    ['javax/inject', 'javax/annotation', 'javax/xml/bind', 'com/sun/jna', 'javassist'].filter(isJdkPackage),
  ).toEqual([]);
});

describeWith([corpus], 'real libraries', () => {
  const real = (name: string) => inspect({ libraries: [corpusFile(name)] });

  test('an obfuscated Kotlin SDK with native code', async () => {
    const result = await real('star-io10.aar');
    const [library] = result.libraries;
    expect(library).toMatchObject({ kotlinVersion: '1.8', obfuscation: { likely: true }, android: { minSdk: 26 } });
    expect(library!.needs.missingPackages).toContain('kotlinx.coroutines');
    expect(result.warnings).toEqual([]);
    expect(describeInspection(result, false)).toMatch(/arm64-v8a +2 files, 4.2 MB, aligned for 16 KB pages/);
    expect(describeInspection(result, false)).toContain('more (--all lists them)');
  });

  test('native code from before 16 KB pages', async () => {
    expect((await real('hermes-engine.aar')).warnings).toEqual([failure('native-page-size', 'libhermes.so')]);
  });

  test('a plain jar with one dependency', async () => {
    const [library] = (await real('okhttp.jar')).libraries;
    expect(library).toMatchObject({
      obfuscation: { likely: false },
      needs: { missingPackages: ['okio'] },
      stamp: null,
    });
  });
});
