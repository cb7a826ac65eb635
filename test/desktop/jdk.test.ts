import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { openLibrary } from '../../src/archive/library.js';
import { writeZip } from '../../src/archive/zip-writer.js';
import { readAssembly } from '../../src/assembly/assembly.js';
import { findJdk, requireJdk } from '../../src/jvm/jdk.js';
import { jvmPlatform } from '../../src/jvm/platform.js';
import { compareWithAndroid } from '../support/android-names.js';
import { androidRef, describeWith, jdk, testWith } from '../support/environment.js';
import { compileJava } from '../support/java.js';
import { tempFile, tempFolder } from '../support/temp.js';

afterEach(() => void vi.unstubAllEnvs());

test('finds a JDK through JAVA_HOME, also inside a macOS bundle, and passes over one without jmods', () => {
  const release = 'IMPLEMENTOR="x"\r\nJAVA_VERSION="21.0.2"\r\n';
  const bundle = tempFolder({ 'Contents/Home/release': release, 'Contents/Home/jmods/java.base.jmod': '' });
  vi.stubEnv('JAVA_HOME', bundle);
  expect(findJdk()).toMatchObject({ home: join(bundle, 'Contents/Home'), version: '21.0.2', release: 21 });
  const jre = tempFolder({ release });
  vi.stubEnv('JAVA_HOME', jre);
  expect(findJdk()?.home).not.toBe(jre);
});

describeWith([jdk], 'the JDK binding', () => {
  const projectsFor = (body: string) => {
    const library = openLibrary(compileJava({ 'a/A.java': `package a; ${body}` }));
    return jvmPlatform({ framework: 'net10.0' })
      .support([library])
      .projects.map(({ name }) => name);
  };

  test('leaves out modules that only private code uses', () => {
    expect(projectsFor('public class A { private java.sql.Date date; java.awt.Point point; }')).toEqual([
      'Jarbind.Runtime',
    ]);
  });

  test('takes modules from type arguments and hidden bases, after those that they require', () => {
    expect(
      projectsFor(
        'class B { public java.util.List<javax.script.Bindings> all; } public class A extends B { protected java.sql.Date date; }',
      ),
    ).toEqual([
      'Jarbind.Runtime',
      'Jarbind.Java.Scripting',
      'Jarbind.Java.Logging',
      'Jarbind.Java.Transaction.Xa',
      'Jarbind.Java.Xml',
      'Jarbind.Java.Sql',
    ]);
  });

  test('refuses an aar, whose classes the JVM would not find', () => {
    const jar = readFileSync(compileJava({ 'a/A.java': 'package a; public class A {}' }));
    const aar = openLibrary(tempFile('a.aar', writeZip([['classes.jar', jar]])));
    expect(() => jvmPlatform({ framework: 'net10.0' }).support([aar])).toThrow(/a\.aar is an Android library/);
  });

  testWith([androidRef], "has Mono.Android's names and shapes", () => {
    const { types, members } = compareWithAndroid(
      requireJdk(),
      readAssembly(join(androidRef.path, 'Mono.Android.dll')),
    );
    expect(types.total).toBeGreaterThan(1000);
    // Android has this one in KeyStore itself, and no rule can say that.
    expect(types.different.map((text) => text.split(':')[0])).toEqual(['java/security/KeyStore$Entry$Attribute']);
    expect(members.different.length / members.total).toBeLessThan(0.02);
  });
});
