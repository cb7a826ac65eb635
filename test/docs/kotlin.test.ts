import { beforeAll, expect, test } from 'vitest';
import { describeWith, kotlinc } from '../support/environment.js';
import { kotlinSampleSources, openKotlinSample } from '../support/kotlin-sample.js';
import { tempFolder } from '../support/temp.js';
import { lookUp } from './support.js';

describeWith([kotlinc], 'KDoc', () => {
  let docs: Awaited<ReturnType<typeof lookUp>>;
  beforeAll(async () => {
    docs = await lookUp(openKotlinSample(), [kotlinSampleSources]);
  });

  test('Markdown and links', () => {
    expect(docs.xml('sample/Account')).toEqual([
      '<summary>A <i>kept</i> account of <see cref="T:sample/Meters"/>, made by <see cref="T:sample/Registry">Registry.lookup</see>.</summary>',
      ...['<remarks>', '<list type="bullet">', '<item>', '<description>'],
      '<para>first <c>a &lt; b</c></para>',
      '<list type="number"><item><description>nested</description></item></list>',
      ...['</description>', '</item>'],
      '<item><description>see <see href="https://example.org/a_b">the site</see> and <see cref="T:java/util/Date">a time</see></description></item>',
      ...['</list>', '<code>@Test fun f() = listOf&lt;Int&gt;()</code>', '</remarks>'],
    ]);
  });

  test('a primary constructor takes its text from the class', () => {
    expect(docs.xml('sample/Account', '<init>(ILjava/util/Map;Ljava/lang/String;)')).toEqual([
      '<summary>Opens one.</summary>',
      '<param name="p0">The key.</param>',
      '<param name="p1">Where it starts.</param>',
      '<param name="p2">The label.</param>',
    ]);
  });

  test('a receiver is a parameter', () => {
    expect(docs.xml('sample/ShapesKt', 'twice(Ljava/lang/String;')).toEqual([
      '<summary>Repeats it.</summary>',
      '<param name="p0">The text.</param>',
      '<param name="p1">How often.</param>',
    ]);
  });

  test.each([
    ['Account', '<init>(I)', 'Opens one.', ['id']],
    ['Account', 'load(', 'Loads <paramref name="p0"/>.', ['key', 'retries', undefined]],
    ['Account', 'pad-', 'Pads by meters.', ['by']],
    ['Account', 'pad(', 'Pads by a number.', ['by']],
    ['Account', 'open(', 'Opens it.', ['names', 'done']],
    ['Account', 'getId', 'The key.', []],
    ['Account', 'setLabel', 'The label.', ['value']],
    ['Account', 'isOpen(', 'Whether it is open.', []],
    ['Account', 'size', 'The size.', []],
    ['Account', 'LIMIT', 'The most.', []],
    ['Account', 'create', 'Makes one.', ['start']],
    ['Account$Factory', 'create', 'Makes one.', ['start']],
    ['Account$Line', '<init>', 'Makes a line.', [undefined, 'text']],
    ['Meters', 'plus-', 'Adds.', [undefined, 'other']],
    ['Color', 'RED', 'Like blood.', []],
    ['ShapesKt', 'twice(Ljava/util/List;', 'Repeats a list.', [undefined, 'times']],
    ['ShapesKt', 'scaled', undefined, [undefined, undefined, 'factor']],
    ['ShapesKt', 'getLast', 'The last one.', [undefined]],
    ['elsewhere/Utils', 'shout(I', 'Shouts a number.', ['number']],
    ['elsewhere/Utils__PartKt', 'shout(L', 'Shouts it.', ['text']],
  ])('%s %s', (type, member, summary, parameterNames) => {
    expect(docs.xml(`sample/${type}`, member)?.[0]).toBe(summary && `<summary>${summary}</summary>`);
    expect(docs.find(`sample/${type}`, member)?.parameterNames).toEqual(parameterNames);
  });

  test('an actual declaration takes the text of its expect', async () => {
    const folder = tempFolder({
      'androidMain/Shapes.android.kt': 'package sample\nactual object Registry { actual fun lookup() {} }',
      'commonMain/Shapes.kt': 'package sample\nexpect object Registry {\n/** Finds. */ fun lookup() }',
    });
    const multiplatform = await lookUp(openKotlinSample(), [folder]);
    expect(multiplatform.xml('sample/Registry', 'lookup')).toEqual(['<summary>Finds.</summary>']);
  });
});
