import { expect, test } from 'vitest';
import type { MemberReport, TypeReport } from '../../src/binding/model.js';
import { compareApi } from '../../src/diff/compare.js';

const constructor = { java: '<init>()V', csharp: 'A()' };
const type = (declaration: string, ...members: MemberReport[]): TypeReport => {
  const name = /(?:class|interface) (\w+)/.exec(declaration)![1];
  return { java: `p/${name}`, csharp: `P.${name}`, declaration, members };
};
const member = (csharp: string, java = 'm()V') => ({ java, csharp });
const summary = (old: TypeReport[], next: TypeReport[]) =>
  compareApi(old, next).map(
    ({ change, breaking, type, member }) => `${change} ${member ?? type}${breaking ? '!' : ''}`,
  );

test.each([
  ['int Size()', 'long Size()', true, 'its type changed'],
  ['int Size()', 'int? Size()', true, 'its type changed'],
  ['int Size()', 'int Count()', true, 'renamed to Count'],
  ['int Size { get; }', 'int Size()', true, 'its parameters changed'],
  ['void M(IDictionary<string, int> a)', 'void M(IDictionary<string, long> a)', true, 'its parameters changed'],
  ['virtual void M()', 'void M()', true, 'can no longer be overridden'],
  ['virtual void M()', 'abstract void M()', true, 'now abstract'],
  ['void M()', 'static void M()', true, 'now static'],
  ['void M()', 'protected void M()', true, 'now protected'],
  ['protected virtual void M()', 'virtual void M()', true, 'now public'],
  ['protected void M()', 'void M()', false, 'now public'],
  ['void M(params int[] a)', 'void M(int[] a)', true, 'no longer takes params'],
  ['int Size { get; set; }', 'int Size { get; }', true, 'lost set'],
  ['int Size { get; }', 'int Size { get; set; }', false, 'gained set'],
  ['const int Max', 'static int Max { get; }', true, 'no longer a constant'],
  ['void M()', 'virtual void M()', false, 'can now be overridden'],
  ['string M(string a)', 'string? M(string? a)', false, 'nullability changed'],
  ['void M(int p0)', 'void M(int count)', false, 'parameters were renamed, which matters to named arguments'],
])('%s to %s', (old, next, breaking, reason) => {
  expect(compareApi([type('class A', member(old))], [type('class A', member(next))])).toEqual([
    expect.objectContaining({ change: 'changed', old, new: next, breaking, reasons: expect.arrayContaining([reason]) }),
  ]);
});

test('types that come, go, or change their name', () => {
  const renamed = { ...type('class C'), csharp: 'P.C2' };
  expect(summary([type('class A'), type('class C')], [type('class B'), renamed])).toEqual([
    'removed P.A!',
    'added P.B',
    'changed P.C!',
  ]);
});

test('overloads are told apart', () => {
  const [kept, gone, come] = [member('void M(int a)', 'm(I)V'), member('void M(long a)', 'm(J)V'), member('void M()')];
  expect(summary([type('class A', kept, gone)], [type('class A', come, kept)])).toEqual(['removed M!', 'added M']);
});

test('a new abstract member breaks only a type that C# can derive from', () => {
  const added = member('abstract void M()');
  expect(summary([type('interface IA')], [type('interface IA', added)])).toEqual(['added M!']);
  expect(summary([type('abstract class A', constructor)], [type('abstract class A', constructor, added)])).toEqual([
    'added M!',
  ]);
  expect(summary([type('abstract class A')], [type('abstract class A', added)])).toEqual(['added M']);
});

test('a member or an interface that moves to a new base breaks nothing', () => {
  const moved = member('virtual void M()');
  const next = [type('class A : P.Base'), type('class Base : Java.Lang.Object, P.IFace', moved)];
  expect(summary([type('class A : Java.Lang.Object, P.IFace', moved)], next)).toEqual(['changed P.A', 'added P.Base']);
});

test('an override that comes or goes is no change', () => {
  const [plain, overriding] = [
    type('class A'),
    type('class A', { ...member('virtual string ToString()'), inheritedFrom: 'Java.Lang.Object' }),
  ];
  expect([...summary([plain], [overriding]), ...summary([overriding], [plain])]).toEqual([]);
});

test.each([
  ['class A : Java.Lang.Object, P.IFace', 'class A : Java.Lang.Object', 'no longer derives from P.IFace'],
  ['class A', 'sealed class A', 'now sealed'],
  ['class A', 'interface A', 'changed from class to interface'],
])('%s to %s breaks', (old, next, reason) => {
  expect(compareApi([type(old)], [type(next)])).toMatchObject([{ breaking: true, reasons: [reason] }]);
});

test('a getter and a setter are one property', () => {
  const [getter, setter] = [
    member('virtual int Size { get; }', 'getSize()I'),
    member('virtual int Size { set; }', 'setSize(I)V'),
  ];
  expect(compareApi([type('class A', getter, setter)], [type('class A', getter)])).toMatchObject([
    { change: 'changed', old: 'virtual int Size { get; set; }', reasons: ['lost set'], breaking: true },
  ]);
});
