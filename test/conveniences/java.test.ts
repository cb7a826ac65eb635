import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { writeZip } from '../../src/archive/zip-writer.js';
import { readAssembly } from '../../src/assembly/assembly.js';
import { openDocumentation } from '../../src/docs/documentation.js';
import { bindAndCompile, bindJars } from '../support/binding.js';
import { compileSources } from '../support/csharp.js';
import { buildProgram, desktopParts } from '../support/desktop.js';
import { androidRef, describeWith, dotnet, javac, kotlinc } from '../support/environment.js';
import { compileJava, compileKotlin, kotlinStdlib } from '../support/java.js';
import { tempFolder } from '../support/temp.js';

const fixtures = join(import.meta.dirname, '../fixtures/java-idioms');
const program = { 'Program.cs': readFileSync(join(fixtures, 'Program.cs'), 'utf8') };
const collect = 'partial class Program { static partial void Collect() => Jarbind.Desktop.Jvm.Collect(); }';
const include = ['idioms.**', 'com.google.**', 'kotlin.Function', 'kotlin.jvm.functions.*'];
const sources = [join(fixtures, 'java')];
const jars = () => [
  compileJava(join(fixtures, 'java')),
  compileKotlin(join(fixtures, 'kotlin'), { name: 'items' }),
  kotlinStdlib(),
];

describeWith([dotnet, javac, kotlinc, androidRef], 'Java idioms for Android', () => {
  let bound: ReturnType<typeof bindJars>;

  beforeAll(async () => {
    bound = bindJars(jars(), { include, documentation: await openDocumentation(sources, () => undefined) });
  });

  it('compiles, with its documentation and a program that uses it, without a warning', async () => {
    const folder = tempFolder();
    const options = [`-doc:${join(folder, 'Fixture.xml')}`, '-nowarn:1591'];
    const binding = await compileSources(folder, bound.sources, { options });
    expect(binding.problems).toEqual([]);
    const use = await compileSources(tempFolder(), program, { name: 'Use', references: [binding.assembly] });
    expect(use.problems).toEqual([]);
  });

  it('documents types, fields, methods and the overloads of methods', () => {
    expect(bound.sources['Idioms/Player.cs']).toContain(
      '/// <summary>Plays through a <see cref="T:Idioms.Calls"/> object.</summary>',
    );
    expect(bound.sources['Idioms/Player.cs']).toContain('/// <summary>The quick mode.</summary>');
    expect(bound.sources['Idioms/Calls.cs']!.split('<param name="text">what to <b>measure</b></param>')).toHaveLength(
      3,
    );
    expect(bound.sources['Idioms/Calls.cs']).toMatch(/Obsolete\("Use .*submit.*, which says \\"how\\"\."\)/);
  });

  it("makes enums from an aar's annotations.zip", async () => {
    const source = `package a; public class View {
      public static final int SIDE_TOP = 1, SIDE_LEFT = 2;
      public void pin(int sides) {}
    }`;
    const xml = `<root><item name="a.View void pin(int) 0"><annotation name="androidx.annotation.IntDef">
      <val name="value" val="{a.View.SIDE_TOP, a.View.SIDE_LEFT}"/><val name="flag" val="true"/></annotation></item></root>`;
    const aar = writeZip([
      ['AndroidManifest.xml', '<manifest package="a"/>'],
      ['classes.jar', readFileSync(compileJava({ 'a/View.java': source }))],
      ['annotations.zip', writeZip([['a/annotations.xml', xml]])],
    ]);
    const use =
      'class Use { void Pin(A.View view) { view.Pin(A.ViewSide.Top | A.ViewSide.Left); view.Pin(A.View.SideTop); } }';
    const { problems } = await bindAndCompile(join(tempFolder({ 'a.aar': aar }), 'a.aar'), use);
    expect(problems).toEqual([]);
  });

  it('gives the same C# on a dependency from the same run as on its assembly', async () => {
    const folder = tempFolder();
    const { assembly } = await compileSources(folder, bound.sources);
    const source = `package b; import idioms.*; public class More extends Shelves.Bag<Long> implements Shelves.Left<Long> {
      public void close() {}
      public void read(Calls.Source<String> source, Calls.Batch<String> batch) {}
      public Jobs.Deferred<Integer> later() { return null; }
      public static class Gate extends Shelves.Door {}
      public static class Slower extends Calls { @Override public void watch(Runnable listener) {} }
    }`;
    const jar = compileJava({ 'b/More.java': source }, { classPath: [jars()[0]!] });
    const [sameRun, compiled] = [bound.binding.assembly, readAssembly(assembly)].map(
      (reference) => bindJars([jar], { assemblyName: 'More', references: [reference] }).sources,
    );
    expect(compiled).toEqual(sameRun);
    const use =
      'class Use { System.Collections.Generic.IList<Java.Lang.Long> Of(B.More more) { more.Read(() => "", _ => { }); return more; } }';
    const more = await compileSources(
      tempFolder(),
      { ...sameRun, 'Use.cs': use },
      { name: 'More', references: [assembly] },
    );
    expect(more.problems).toEqual([]);
  });

  it('keeps the classes that only conveniences reach', () => {
    expect(bound.binding.keepRules).toContain('-keep class kotlin.Unit ');
  });

  it('adds a helper or an adapter only to a binding that uses it', () => {
    const plain = compileJava({
      'a/Plain.java': 'package a; public class Plain { public interface Unused { void run(); } }',
    });
    expect(
      Object.keys(bindJars([plain]).sources).filter((path) => /Lambda|Boxes|Futures|Views|Iterables/.test(path)),
    ).toEqual([]);
  });
});

describeWith([...desktopParts, kotlinc], 'Java idioms on the desktop', () => {
  let lines: string[];

  beforeAll(async () => {
    const { exitCode, stdout, stderr } = await (
      await buildProgram(jars(), { ...program, 'Collect.cs': collect }, { include, sources })
    ).run();
    expect({ exitCode, stderr }).toEqual({ exitCode: 0, stderr: '' });
    expect(stdout).not.toContain('WARNING');
    lines = stdout.split('\n');
  }, 600_000);

  it.each([
    'typed: 4 5 -2',
    'plain: ok 3',
    'text: HI!',
    'null box: null True',
    'list: 1',
    'nested variable: C',
    'default method: x-x-',
    'overloads: runnable callable True True',
    'mixed: both',
    'mixed: one',
    'constructor and setter: made set',
    'omitted base: 2 3',
    'throws: from C#',
    'removed: True 1',
    'freed: True True',
    'unit: True abb',
    'kotlin: 1 13 True a., bb.',
    'stage: value Failure cancelled cancelled True',
    'chained: value Failure cancelled cancelled False',
    'listenable: value Failure cancelled cancelled True',
    'task: value Failure cancelled cancelled False',
    'await: 7 3 sent supplied itself stage',
    'iterables: 5 RSS 2',
    'results: 9 1',
    'list itself: Names Names 2 2+4',
    'list copied: ArrayList[c#, java] True',
    'view: 2 Bag',
    'set and map: Tags[t] Table True v a+j',
    'closed: 1',
    'switch: idle playing other True',
    'typedefs: Fast True Read, Admin 1099511627777',
  ])('%s', (line) => {
    const topic = line.slice(0, line.indexOf(':') + 1);
    expect(lines.filter((each) => each.startsWith(topic))).toContain(line);
  });
});
