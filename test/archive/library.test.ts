import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { expandLibraryPaths, type LibraryOptions, openLibrary } from '../../src/archive/library.js';
import type { Diagnostic } from '../../src/support/errors.js';
import { describeWith, inside, javac, jdk, testWith } from '../support/environment.js';
import { compileJava } from '../support/java.js';
import { type Files, tempFile, tempFolder } from '../support/temp.js';
import { failure, restate, zipOf } from './handmade-zip.js';

const open = (files: Files, options?: LibraryOptions) => openLibrary(tempFile('a é&%.bin', zipOf(files)), options);

describeWith([javac], 'a library', () => {
  let one: Buffer;
  let two: Buffer;
  beforeAll(() => {
    const built = openLibrary(compileJava({ 'a/One.java': 'package a; class One {} class Two {}' }));
    [one, two] = [built.readClassFile('a/One')!, built.readClassFile('a/Two')!];
  });
  const atVersion = (release: number) => Buffer.concat([one.subarray(0, 7), Buffer.of(44 + release), one.subarray(8)]);

  test('lists its classes, and parses each once', () => {
    const library = open({
      'a/Two.class': two,
      'a/One.class': one,
      'a/._One.class': 'resource fork',
      'module-info.class': '',
      'AndroidManifest.xml': '<manifest/>',
    });
    expect(library).toMatchObject({ kind: 'jar', classNames: ['a/One', 'a/Two'] });
    expect(library.findClass('a/One')).toBe(library.findClass('a/One'));
    expect(library.findClass('a/One')?.name).toBe('a/One');
    expect(library.findClass('a/Three')).toBeUndefined();
  });

  test('is an aar by its content, where classes.jar comes before libs', () => {
    const library = open({
      'AndroidManifest.xml': '<manifest/>',
      'classes.jar': zipOf({ 'a/One.class': atVersion(8) }),
      'libs/b.jar': zipOf({ 'a/One.class': atVersion(11), 'a/Two.class': two }),
      'lint.jar': 'not read',
      'proguard.txt': '-keep class a.*',
    });
    expect(library).toMatchObject({ kind: 'aar', classNames: ['a/One', 'a/Two'] });
    expect(library.findClass('a/One')?.majorVersion).toBe(52);
    expect(library.files.read('proguard.txt')?.toString()).toBe('-keep class a.*');
    expect(open({ 'libs/0f.jar': zipOf({ 'a/One.class': one }) })).toMatchObject({
      kind: 'aar',
      classNames: ['a/One'],
    });
    expect(open({ 'AndroidManifest.xml': '<manifest/>' })).toMatchObject({ kind: 'aar', classNames: [] });
  });

  test('may be a folder, even one that links to itself', () => {
    const folder = tempFolder({ 'a/One.class': one, '.git/x.class': '' });
    symlinkSync(folder, join(folder, 'a', 'loop'), 'junction');
    expect(openLibrary(folder)).toMatchObject({ kind: 'folder', classNames: ['a/One'] });
  });

  test('gives the classes of the Java release asked for, if it is multi-release', () => {
    const classes = {
      'a/One.class': atVersion(8),
      'META-INF/versions/9/a/One.class': atVersion(9),
      'META-INF/versions/11/a/One.class': atVersion(11),
      'META-INF/versions/11/a/Two.class': two,
    };
    const jar = { ...classes, 'META-INF/MANIFEST.MF': 'Manifest-Version: 1.0\r\nmulti-release: TR\r\n UE\r\n' };
    const release = (files: Files, javaRelease?: number) =>
      open(files, { javaRelease }).findClass('a/One')!.majorVersion - 44;
    expect([undefined, 8, 10, 17].map((asked) => release(jar, asked))).toEqual([8, 8, 9, 11]);
    expect(release(classes, 17)).toBe(8);
    expect(open(jar).classNames).toEqual(['a/One']);
    expect(open(jar, { javaRelease: 11 }).classNames).toEqual(['a/One', 'a/Two']);
  });

  test('names the archive and the entry of a corrupt class', () => {
    const library = open({ 'classes.jar': zipOf({ 'a/One.class': one, 'a/Two.class': two.subarray(0, 90) }) });
    const message = `a/Two.class in ${library.path}!/classes.jar`;
    expect(() => library.findClass('a/Two')).toThrow(failure('class-corrupt', message));
    expect(() => open({ 'classes.jar': '' })).toThrow(failure('archive-empty', '!/classes.jar'));
  });

  test('leaves out a stray folder of classes with a warning', () => {
    const warnings: Diagnostic[] = [];
    const library = open({ 'a/One.class': one, 'bin/a/Two.class': two }, { warn: (w) => warnings.push(w) });
    expect(library.classNames).toEqual(['a/One']);
    expect(warnings).toEqual([failure('class-misplaced', 'bin/a/Two.class')]);
  });

  test('is refused when Java could not load its classes', () => {
    const hint = expect.stringContaining('folder java/main.');
    expect(() => openLibrary(tempFolder({ 'java/main/a/One.class': one }))).toThrow(expect.objectContaining({ hint }));
    const renamed = open({ 'a/One.class': one, 'a/Other.class': two });
    expect(() => renamed.findClass('a/Other')).toThrow(failure('class-misplaced', 'a.Two'));
    expect(() => open({ 'BOOT-INF/classes/a/One.class': one })).toThrow(failure('not-a-library', 'Spring Boot'));
    expect(() => open({ 'WEB-INF/classes/a/One.class': one })).toThrow(failure('not-a-library', 'web application'));
    expect(() => open({ 'AndroidManifest.xml': '', 'classes.dex': '' })).toThrow(failure('not-a-library', 'DEX'));
  });

  test('is refused at once for a huge class or inner jar', () => {
    const stating = (files: Files, size: number) => tempFile('x', restate(zipOf(files), 'size', size));
    expect(() => openLibrary(stating({ 'a/One.class': one }, 65 << 20))).toThrow(
      failure('archive-too-large', '64 MiB'),
    );
    const jars = stating({ 'classes.jar': '', 'libs/b.jar': '' }, 600 << 20);
    expect(() => openLibrary(jars)).toThrow(failure('archive-too-large', 'the jars inside it'));
  });
});

const sql = inside(jdk, 'jmods', 'java.sql.jmod');
testWith([sql], 'a jmod offers its exported packages, and finds the rest', () => {
  const { module } = openLibrary(sql.path);
  expect(module).toMatchObject({ name: 'java.sql', exports: ['java/sql', 'javax/sql'] });
  expect(module?.requires).toContainEqual({ name: 'java.xml', transitive: true, optional: false });
  expect(module?.requires).toContainEqual({ name: 'java.base', transitive: false, optional: false });
  const base = openLibrary(join(sql.path, '..', 'java.base.jmod'));
  expect(base.kind).toBe('jmod');
  expect(base.classNames).toContain('java/lang/Object');
  expect(base.classNames.filter((name) => /^(jdk\/internal|sun)\//.test(name))).toEqual([]);
  expect(base.findClass('jdk/internal/misc/Unsafe')?.simpleName).toBe('Unsafe');
});

test('folders expand to their archives', () => {
  const names = ['b.jar', 'a.AAR', 'sub/c.jmod', 'b-sources.jar', '._b.jar', 'notes.txt'];
  const folder = tempFolder(Object.fromEntries(names.map((name) => [name, ''])));
  const classes = tempFolder({ 'a/One.class': '' });
  expect(expandLibraryPaths([classes, folder, join(folder, 'b.jar')])).toEqual([
    classes,
    ...['a.AAR', 'b.jar', 'sub/c.jmod'].map((name) => join(folder, name)),
  ]);
  expect(() => expandLibraryPaths([tempFolder()])).toThrow(failure('not-a-library'));
});

test('a missing file is named', () => {
  expect(() => openLibrary(join(tempFolder(), 'gone.jar'))).toThrow(failure('file-not-found', 'gone.jar'));
});

test('an archive with no files, a zip of libraries and a dll are refused, and a jar with only a manifest is not', () => {
  expect(() => open({})).toThrow('is an archive with no files in it');
  expect(() => open({ 'sdk/maps.aar': 'x', 'README.txt': 'x' })).toThrow('other archives such as sdk/maps.aar');
  expect(() => openLibrary(tempFile('Maps.dll', 'MZ\x90'))).toThrow('is a .dll or a program');
  expect(open({ 'META-INF/MANIFEST.MF': 'Manifest-Version: 1.0\n' }).classNames).toEqual([]);
});
