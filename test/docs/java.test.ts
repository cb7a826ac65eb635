import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { type Library, openLibrary } from '../../src/archive/library.js';
import { writeZip } from '../../src/archive/zip-writer.js';
import { openDocumentation } from '../../src/docs/documentation.js';
import { describeWith, inside, javac, jdk, testWith, tool } from '../support/environment.js';
import { compileJava } from '../support/java.js';
import { tempFile, tempFolder } from '../support/temp.js';
import { fail, lookUp } from './support.js';

const sources = fileURLToPath(new URL('../fixtures/docs/java', import.meta.url));
const storeSource = readFileSync(join(sources, 'a/b/Store.java'), 'utf8');
const javadoc = tool('javadoc');
const STORE = 'a/b/Store';

function generatePages() {
  const folder = tempFolder();
  const quick = ['-J-XX:TieredStopAtLevel=1', '-quiet', '-Xdoclint:none', '-noindex', '-notree'];
  execFileSync(javadoc.path, [...quick, '-encoding', 'UTF-8', '-d', folder, '-sourcepath', sources, 'a.b', 'a.c']);
  return folder;
}

describeWith([javac, javadoc], 'Java documentation', () => {
  let library: Library;
  beforeAll(() => {
    library = openLibrary(compileJava(sources));
  });

  describe.each([
    ['sources', () => sources],
    ['Javadoc pages', generatePages],
  ])('from %s', (_, path) => {
    let docs: Awaited<ReturnType<typeof lookUp>>;
    beforeAll(async () => {
      docs = await lookUp(library, [path()]);
    });

    test('a type', () => {
      expect(docs.xml(STORE)).toEqual([
        '<summary>Keeps <c>List&lt;T&gt;</c> values for a <see cref="T:a/c/Peer"/>, café &amp; more.</summary>',
        '<remarks>',
        '<para>See <see href="https://example.org/?a=1&amp;b=2">the site</see>.</para>',
        '<list type="bullet">',
        '<item><description>one <b>bold</b></description></item>',
        '<item><description>two</description></item>',
        '</list>',
        ...['<code>', '@Override', '  if (a &lt; b) { run(); }', '</code>'],
        '<para><b>Since:</b> 2.0</para>',
        '</remarks>',
      ]);
    });

    test('a method', () => {
      expect(docs.xml(STORE, 'put(Ljava/lang/Number;')).toEqual([
        '<summary>Puts <paramref name="p0"/> away.</summary>',
        '<param name="p0">what to keep</param>',
        '<param name="p1">the others</param>',
        '<returns>how many</returns>',
        '<exception cref="T:a/b/Store$Failure">if it breaks</exception>',
        expect.stringMatching(
          /^<remarks>Throws <c>(java\.lang\.)?IllegalStateException<\/c>: if it is full<\/remarks>$/,
        ),
      ]);
      expect(docs.find(STORE, 'put(Ljava/lang/Number;')?.deprecated).toBe('Use add instead.');
    });

    test.each([
      [STORE, 'put(Ljava/util/Date;', 'Puts a date.', ['when']],
      [STORE, 'put(Ljava/sql/Date;', 'Puts an SQL date.', ['day']],
      [STORE, 'put(Ljava/lang/CharSequence;', 'Puts a grid.', ['text', 'grid', 'entry']],
      [STORE, 'bare', undefined, ['first', 'second']],
      [STORE, 'HIGH', 'The limits.', []],
      [STORE, 'names', 'The names.', []],
      [`${STORE}$Cursor`, '<init>', 'Starts it.', [undefined, 'start']],
      [`${STORE}$Mode`, undefined, 'A mode.', []],
      [`${STORE}$Mode`, 'FAST', 'The fast one.', []],
      [`${STORE}$Range`, undefined, 'A range.', []],
    ])('%s %s', (type, member, summary, parameterNames) => {
      expect(docs.xml(type, member)?.[0]).toBe(summary && `<summary>${summary}</summary>`);
      expect(docs.find(type, member)?.parameterNames).toEqual(parameterNames);
    });
  });

  test('records and enum constructors', async () => {
    const docs = await lookUp(library, [sources]);
    expect(docs.xml(`${STORE}$Range`, 'low(')).toEqual(['<summary>the start</summary>']);
    expect(docs.xml(`${STORE}$Range`, '<init>')).toEqual([
      '<param name="p0">the start</param>',
      '<param name="p1"></param>',
    ]);
    expect(docs.find(`${STORE}$Mode`, '<init>(Ljava/lang/String;II)')?.parameterNames).toEqual([
      undefined,
      undefined,
      'speed',
    ]);
  });

  test('a page in the layout of javadoc 8', async () => {
    const page = `<!-- ======== START OF CLASS DATA ======== --><div class="description">
      <pre>public class <span class="typeNameLabel">Store&lt;T extends java.lang.Number&gt;</span></pre>
      <div class="block">Keeps.</div></div><div class="summary"></div><div class="details">
      <a name="bare-long-long-"><!--   --></a><ul class="blockList"><li class="blockList"><h4>bare</h4>
      <pre>public&nbsp;void&nbsp;bare(long&nbsp;first,\n long&nbsp;second)</pre>
      <div class="block"><span class="deprecatedLabel">Deprecated.</span>&nbsp;<span class="deprecationComment">No.</span></div>
      <div class="block">Ends with */.</div>
      <dl><dt><span class="paramLabel">Parameters:</span></dt><dd><code>second</code> - the other</dd></dl></li></ul>`;
    const docs = await lookUp(library, [tempFolder({ 'a/b/Store.html': page })]);
    expect(docs.xml(STORE)).toEqual(['<summary>Keeps.</summary>']);
    expect(docs.xml(STORE, 'bare')).toEqual([
      '<summary>Ends with */.</summary>',
      '<param name="p0"></param>',
      '<param name="p1">the other</param>',
    ]);
    expect(docs.find(STORE, 'bare')?.deprecated).toBe('No.');
  });

  test.each([
    ['UTF-16', Buffer.from(`\ufeff${storeSource}`, 'utf16le')],
    ['Latin-1 with CRLF', Buffer.from(storeSource.replaceAll('\n', '\r\n'), 'latin1')],
    ['no-break spaces', storeSource.replace('public class', 'public class\u00a0')],
    ['Unicode escapes', storeSource.replace('é', '\\u00e9')],
  ])('a sources jar saved with %s', async (_, content) => {
    const docs = await lookUp(library, [tempFile('a-sources.jar', writeZip([['main/Store.java', content]]))]);
    expect(docs.xml(STORE)).toEqual((await lookUp(library, [sources])).xml(STORE));
  });

  test('a file that does not parse costs only its own documentation', async () => {
    const messages: string[] = [];
    const folder = tempFolder({
      'Store.java': 'package a.b;\nclass Store {',
      'Peer.java': 'package a.c; /** Ok. */ class Peer {}',
    });
    const docs = await lookUp(library, [folder], ({ message }) => messages.push(message));
    expect([docs.xml(STORE), docs.xml(STORE, 'bare'), docs.xml('a/c/Peer')]).toEqual([
      undefined,
      undefined,
      ['<summary>Ok.</summary>'],
    ]);
    expect(messages).toEqual([expect.stringContaining('Store.java (line 2: "}" is missing)')]);
  });
});

test('says when a path is missing or has no sources', async () => {
  const codes: string[] = [];
  await openDocumentation([tempFolder({ 'A.class': '' })], ({ code }) => codes.push(code));
  expect(codes).toEqual(['sources-empty']);
  await expect(openDocumentation([join(tempFolder(), 'no.jar')], fail)).rejects.toMatchObject({
    code: 'file-not-found',
  });
});

const jdkSources = inside(jdk, 'lib', 'src.zip');
const javaBase = inside(jdk, 'jmods', 'java.base.jmod');

testWith([jdkSources, javaBase], 'finds every public method of java.util with parameters in its sources', async () => {
  const library = openLibrary(javaBase.path);
  const documentation = await openDocumentation([jdkSources.path], fail);
  const types = library.classNames
    .filter((name) => /^java\/util\/\w+$/.test(name))
    .map((name) => library.findClass(name)!);
  const methods = types.flatMap((type) => type.methods.map((method) => ({ type, method })));
  const declared = methods.filter(
    ({ method }) => (method.access & 0x1001) === 1 && method.parameters.length > 0 && method.name !== 'valueOf',
  );
  const wrong = declared.filter(({ type, method }) => {
    const names = documentation.methodDoc(type, method)?.parameterNames;
    return !method.parameters.every(({ name }, at) => names?.[at] !== undefined && names[at] === (name ?? names[at]));
  });
  expect(wrong.map(({ type, method }) => `${type.name}.${method.name}`)).toEqual([]);
  expect(declared.length).toBeGreaterThan(1000);
});
