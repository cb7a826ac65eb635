import { expect, test } from 'vitest';
import { findIds } from '../../src/verify/source-ids.js';
import { tempFile } from '../support/temp.js';

function idsIn(...texts: string[]) {
  const files = texts.map((text) => tempFile('A.cs', text));
  const { classes, members } = findIds(files, () => 'A.cs');
  return [
    ...classes.map(({ name }) => name),
    ...members.map(
      ({ owner, name, descriptor, isStatic }) => `${isStatic ? 'static ' : ''}${owner} ${name} ${descriptor}`,
    ),
  ];
}

const members = (name: string) => `static readonly global::Jarbind.JavaClass _members = new("${name}", typeof(T));`;

test('an id belongs to the innermost type, also across the files of a partial class', () => {
  const generated = `namespace A.B { partial class Outer { ${members('a/Outer')}
    class Inner { ${members('a/Inner')} void M() => _members.Virtual<IList<string>>("inner.()V"); }
    void M<T>() where T : class { _members.Construct("(I)V"); } } }`;
  const addition = 'namespace A.B;\npartial class Outer { int N => _members.GetStatic<int>("count.I"); }';
  expect(idsIn(addition, generated)).toEqual([
    'a/Outer',
    'a/Inner',
    'static a/Outer count I',
    'a/Inner inner ()V',
    'a/Outer <init> (I)V',
  ]);
});

test('comments, other strings and characters neither give ids nor open scopes', () => {
  const source = String.raw`class C { ${members('a/C')}
    // _members.Virtual("commented.()V"); }
    /* } */ char brace = '}'; string text = "\" }", verbatim = @"\"" }", raw = """ " } """, hole = $"{brace} }}";
    #region }
    void M() => _members.Static("q\"\u0041.()V");
  }`;
  expect(idsIn(source)).toEqual(['a/C', 'static a/C q"A ()V']);
});

test('raw JNI calls are followed through variables, and a computed class is left open', () => {
  const source = `class C { void M() {
    var type = JNIEnv.FindClass("a/First");
    JNIEnv.GetMethodID(type, "run", "()V");
    type = JNIEnv.FindClass("a/Second");
    JNIEnv.GetStaticFieldID(type, "MAX", "I");
    JNIEnv.GetMethodID(JNIEnv.FindClass("a/Third"), "<init>", "()V");
    JNIEnv.GetFieldID(JNIEnv.GetObjectClass(Handle), "size", "J");
  } }`;
  expect(idsIn(source).slice(3)).toEqual([
    'a/First run ()V',
    'static a/Second MAX I',
    'a/Third <init> ()V',
    'undefined size J',
  ]);
});

test('a use is placed at its line', () => {
  const file = tempFile('A.cs', `class C {\r\n/*\n*/ ${members('a/C')}\n\nvoid M() => _members.Virtual("m.()V"); }`);
  expect(findIds([file], () => 'A.cs').members.map(({ place }) => place)).toEqual(['A.cs(5)']);
});
