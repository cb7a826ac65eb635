import { beforeAll, expect, test } from 'vitest';
import { zipTree } from '../../src/archive/file-tree.js';
import { type Library, openLibrary } from '../../src/archive/library.js';
import { readZip } from '../../src/archive/zip.js';
import { writeZip } from '../../src/archive/zip-writer.js';
import { type Typedef, Typedefs } from '../../src/docs/typedefs/typedefs.js';
import { corpus, corpusFile, describeWith, javac } from '../support/environment.js';
import { compileJava } from '../support/java.js';
import { fail } from './support.js';

const sources = {
  'androidx/annotation/IntDef.java':
    'package androidx.annotation; public @interface IntDef { int[] value(); boolean flag() default false; }',
  'android/support/LongDef.java':
    'package android.support; public @interface LongDef { long[] value(); boolean flag() default false; }',
  'a/View.java': `package a;
    import androidx.annotation.IntDef;
    public class View<T> {
      public static final int MODE_OFF = 0, MODE_ON = 1, COLOR_RED = 0, COLOR_BLUE = 1;
      public static final long FLAG_LOW = 1, FLAG_HIGH = 1L << 40;
      @IntDef({MODE_OFF, MODE_ON}) public @interface Mode {}
      @IntDef({Side.LEFT, Side.RIGHT}) public @interface Side { int LEFT = 0, RIGHT = 1; }
      @IntDef({COLOR_RED, COLOR_BLUE}) public @interface Unclear {}
      @android.support.LongDef(flag = true, value = {FLAG_LOW, FLAG_HIGH}) public @interface Options {}
      public @interface Tint {}
      @Mode public int mode;
      @Mode public int[] modes;
      public int color;
      @Options public long set(@Mode int mode, @Side int side, @Unclear int other, @Tint int tint) { return 0; }
      public int paint(java.util.Map<String, T> map, T item, int color, String... rest) { return 0; }
      public class Brush { public Brush(int color) {} }
    }`,
};

const namesOf = (typedef: Typedef | undefined) => typedef?.constants.map(({ name }) => name);
const item = (name: string, values: string, flag = false) =>
  `<item name="${name}"><annotation name="androidx.annotation.IntDef">
    <val name="value" val="{${values}}"/><val name="flag" val="${flag}"/></annotation></item>`;

function aarWith(xml: string) {
  return zipTree(readZip(writeZip([['annotations.zip', writeZip([['a/annotations.xml', xml]])]]), 'a.aar'));
}

describeWith([javac], 'typedefs', () => {
  let library: Library;
  beforeAll(() => {
    library = openLibrary(compileJava(sources));
  });
  const view = () => library.findClass('a/View')!;
  const method = (name: string) => view().methods.find((each) => each.name === name)!;
  const field = (name: string) => view().fields.find((each) => each.name === name)!;

  test('from class files, by value', () => {
    const typedefs = new Typedefs([library.files], library.findClass, fail);
    const parameters = [0, 1, 2, 3].map((at) => typedefs.ofParameter(view(), method('set'), at));
    expect(parameters.map(namesOf)).toEqual([['MODE_OFF', 'MODE_ON'], ['LEFT', 'RIGHT'], undefined, undefined]);
    expect(typedefs.ofField(view(), field('mode'))).toBe(parameters[0]);
    expect(typedefs.ofField(view(), field('modes'))).toBeUndefined();
    expect(typedefs.ofReturn(view(), method('set'))).toEqual({
      name: 'a/View$Options',
      isFlags: true,
      isLong: true,
      constants: [
        { owner: 'a/View', name: 'FLAG_LOW', value: 1n },
        { owner: 'a/View', name: 'FLAG_HIGH', value: 1n << 40n },
      ],
    });
  });

  test('from annotations.zip, by name', () => {
    const colors = 'a.View.COLOR_RED, a.View.COLOR_BLUE';
    const paint = 'a.View int paint(java.util.Map<java.lang.String, T&gt;, T, int, java.lang.String...)';
    const items = [
      item('a.View.Tint', colors),
      item(`${paint} 2`, colors),
      item(paint, 'a.View.Side.RIGHT, 4', true),
      item('a.View.Brush Brush(int) 0', colors),
      item('a.View color', 'a.View.COLOR_RED, b.Missing.GREEN'),
    ];
    const typedefs = new Typedefs([aarWith(`<root>${items.join('')}</root>`)], library.findClass, fail);
    const tint = typedefs.ofParameter(view(), method('set'), 3);
    expect(tint).toMatchObject({ name: 'a/View$Tint', constants: [{ name: 'COLOR_RED' }, { name: 'COLOR_BLUE' }] });
    expect(typedefs.ofParameter(view(), method('paint'), 2)).toBe(tint);
    const brush = library.findClass('a/View$Brush')!;
    expect(typedefs.ofParameter(brush, brush.methods[0]!, 1)).toBe(tint);
    expect(typedefs.ofReturn(view(), method('paint'))).toMatchObject({
      isFlags: true,
      constants: [{ owner: 'a/View$Side' }],
    });
    expect(typedefs.ofField(view(), field('color'))).toBeUndefined();
  });

  test('a damaged annotations.zip gives a warning', () => {
    const messages: string[] = [];
    const typedefs = new Typedefs([aarWith('<root>')], library.findClass, ({ message }) => messages.push(message));
    expect(messages).toEqual([expect.stringContaining('a.aar!/annotations.zip!/a/annotations.xml')]);
    expect(namesOf(typedefs.ofField(view(), field('mode')))).toEqual(['MODE_OFF', 'MODE_ON']);
  });
});

describeWith([corpus], 'typedefs in the corpus', () => {
  test.each(['nativescript-widgets.aar', 'react-native.aar'])('finds each use that %s lists', (file) => {
    const library = openLibrary(corpusFile(file));
    const typedefs = new Typedefs([library.files], library.findClass, fail);
    const found = library.classNames
      .map((name) => library.findClass(name)!)
      .flatMap((type) => [
        ...type.fields.map((field) => typedefs.ofField(type, field)),
        ...type.methods.map((method) => typedefs.ofReturn(type, method)),
        ...type.methods.flatMap((method) => method.parameters.map((_, at) => typedefs.ofParameter(type, method, at))),
      ]);
    const zip = readZip(library.files.read('annotations.zip')!, file);
    const listed = zip.entries.flatMap(
      (entry) =>
        zip
          .read(entry)
          .toString()
          .match(/<item name="\S+ [^"]*">\s*<annotation name="[\w.]+IntDef"/g) ?? [],
    );
    expect(found.filter(Boolean)).toHaveLength(listed.length);
  });
});
