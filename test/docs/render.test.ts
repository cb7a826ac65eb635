import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildDoc } from '../../src/docs/build-doc.js';
import { emptyRoot } from '../../src/docs/declarations.js';
import { renderDoc } from '../../src/docs/render.js';
import type { Language } from '../../src/docs/tokens.js';
import { compileSources } from '../support/csharp.js';
import { dotnet, testWith } from '../support/environment.js';
import { tempFolder } from '../support/temp.js';

function render(comment: string, language: Language = 'java') {
  const type = emptyRoot();
  const file = { packageName: 'a', imports: new Map(), wildcardImports: [], root: type };
  const parameters = [{ name: 'x', type: 'int' }];
  const doc = buildDoc({ file, type, language }, { kind: 'method', name: 'm', comment, parameters }, parameters);
  const crefOf = (name: string) => (name === 'java/lang/String' ? 'global::System.String' : undefined);
  return renderDoc(doc, { parameterNames: ['@class', 'token'], crefOf });
}

test.each([
  ['a\u2028b\u0085c\u2029d', 'a b c d'],
  ['a\0b\ud800c\u202ed&#1;&#xD800;😀', 'a�b�c�d��😀'],
  ['List<String> and a < b', 'List&lt;String&gt; and a &lt; b'],
  [']]> & &nosuch; &copy; &constructor;', ']]&gt; &amp; &amp;nosuch; © &amp;constructor;'],
  ['<b>open <i>both</b> one', '<b>open </b><b><i>both</i></b><i> one</i>'],
  ['<a href="javascript:run()">go</a><!-- no -->', 'go'],
  ['{@link Missing} {@link #m(int, int)}', '<c>Missing</c> <c>m(int, int)</c>'],
  ['{@link String#length() size}', '<see cref="global::System.String">size</see>'],
  ['{@code x} and {@code {open', '<paramref name="class"/> and <c>{open</c>'],
  ['{@inheritDoc} More.', '<inheritdoc/> More.'],
])('renders %j', (text, xml) => {
  expect(render(`/** ${text} */`)).toEqual([`<summary>${xml}</summary>`]);
});

test('renders tables, inherited text, Markdown comments and parameters that only C# has', () => {
  const row = ['<item>', '<term>a</term>', '<description>b</description>', '</item>'];
  expect(render('/** <table><tr><td>a<td>b</table> */')).toEqual([
    '<remarks>',
    '<list type="table">',
    ...row,
    '</list>',
    '</remarks>',
  ]);
  expect(render('/** | h | i |\n * |---|---|\n * | a | b | */', 'kotlin').slice(6, 10)).toEqual(row);
  expect(render('/** {@inheritDoc} */')).toEqual(['<inheritdoc/>']);
  expect(render('/** {@return the size} */')).toEqual([
    '<summary>Returns the size.</summary>',
    '<returns>the size</returns>',
  ]);
  expect(render('/// Is **so**.\n/// @param x it')).toEqual([
    '<summary>Is <b>so</b>.</summary>',
    '<param name="class">it</param>',
    '<param name="token"></param>',
  ]);
});

test('keeps tags that nest without end as text', () => {
  expect(render(`/** ${'{@link String '.repeat(20_000)}end */`).join('')).toContain('{@link String end');
});

testWith([dotnet], 'any comment compiles with no warning, and none escapes into code', async () => {
  const pieces = fc.constantFrom(
    ...'<p> <ul> </ul> <li> <table> <tr> <td> </table> <pre> </pre> <b> </code> <code> </summary> <!-- --> ]]> <![CDATA['.split(
      ' ',
    ),
    ...['{@code ', '{@link String ', '{@inheritDoc}', '}', '\n@param x ', '\n@throws String ', '\n@return ', '\n@see '],
    ...[
      '\n',
      '\n\n',
      '\n- ',
      '\n```\n',
      '`',
      '**',
      '[String]',
      '[x]',
      '[a](https://a/"<&)',
      '&',
      '&#10;',
      '&#x2028;',
      '&#13;',
    ],
    ...['\u2028', '\u0085', '\r', '\ud800', '\uffff', '\0', '#error escaped', '<a href="https://a/\u0085">', '"', ' '],
  );
  const texts = fc.array(fc.oneof({ weight: 8, arbitrary: pieces }, fc.string({ unit: 'binary' })), {
    maxLength: 30,
    size: 'max',
  });
  const members = fc.sample(texts, { seed: 1, numRuns: 1500 }).map((parts, at) => {
    const lines = render(`/** ${parts.join('')} */`, at % 2 ? 'java' : 'kotlin');
    return `${lines.map((line) => `/// ${line}\n`).join('')}int M${at}(int @class, int token);`;
  });
  const source = `public interface I {\n${members.join('\n')}\n}`;
  const { problems } = await compileSources(tempFolder(), { 'I.cs': source }, { android: false });
  expect(problems).toEqual([]);
  expect(source).toMatch(/<exception cref=.*<list type="table">/s);
});
