import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { loadConfig } from '../../src/config/load.js';
import { cliPath } from '../support/cli.js';
import { tempFile } from '../support/temp.js';

const load = async (content: string | Uint8Array) => (await loadConfig(tempFile('jarbind.json', content)))!;
const text = '{\r\n  // Maps\r\n  "name": "Café", /* all */ "libraries": ["libs\\\\a.jar",],\r\n}';

test.each([
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
  ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ['UTF-16 without a mark', Buffer.from(text, 'utf16le')],
])('reads %s, with comments, trailing commas and backslashes', async (_, bytes) => {
  const { settings, path, file } = await load(bytes);
  expect(settings.name).toBe('Café');
  expect(settings.libraries!.map(path)).toEqual([join(dirname(file), 'libs', 'a.jar')]);
});

test.each([
  ['{\n  "libaries": []\n}', ':2:3: unknown key "libaries"', 'Did you mean "libraries"?'],
  ['{ "android-ref": "x" }', ':1:3: unknown key', '"androidRef"'],
  ['{ "repo": [] }', ':1:3: unknown key', '"repositories"'],
  ['{ "projects": [{ "librarys": ["a"] }] }', ':1:18: unknown key "projects[0].librarys"', '"libraries"'],
  ['{ "repositories": [{ "url": "x", "layuot": "ivy" }] }', ':1:34: unknown key "repositories[0].layuot"', '"layout"'],
  ['{ "projects": [{}] }', ':1:16: "projects[0].libraries" is missing', 'docs'],
  ['{ "libraries": "a.jar" }', ':1:16: "libraries" should be a list', 'docs'],
  ['{ "target": "ios" }', ':1:13: "target" should be "android" or "jvm"', 'docs'],
  ['{ "out": "" }', ':1:10: "out" cannot be empty', 'docs'],
  ['{ "out": "a", "out": "b" }', ':1:15: "out" is given twice', 'Merge'],
  ['{ "out": "a"\r\n  "name": "b" }', ':2:3: expected a comma', 'JSON'],
  ['{ "out": "C:\\Users" }', ':1:10: a backslash', 'double each backslash'],
  ['{ "libraries": ["libs\\tools.jar"] }', ':1:17: a backslash', 'double each backslash'],
  ['{ "out": "build\\temp" }', ':1:10: a backslash', 'double each backslash'],
  ['{ "repositories": ["..\\repo"] }', ':1:20: a backslash', 'double each backslash'],
  ['{ "version": 2, "later": true }', ':1:14: version 2 of the format is newer', 'Update'],
  ['', ':1:1: expected a value', 'JSON'],
  ['[]', ':1:1: expected an object', 'docs'],
])('explains %j', async (content, message, hint) => {
  await expect(load(content)).rejects.toMatchObject({
    message: expect.stringContaining(`jarbind.json${message}`),
    hint: expect.stringContaining(hint),
  });
});

test('refuses endless nesting', async () => {
  await expect(load('['.repeat(100_000))).rejects.toMatchObject({ code: 'config-syntax' });
});

test('does not repeat a password that was written into the file', async () => {
  const repositories = [{ url: 'x', credentials: { username: 'me', password: 'hunter2' } }];
  const error = await load(JSON.stringify({ repositories })).catch((thrown) => thrown);
  expect(error.message).toContain('A secret is never written here');
  expect(error.message + error.hint).not.toContain('hunter2');
});

test('the built schema has a key for each flag and refuses others', () => {
  const schema = JSON.parse(readFileSync(join(dirname(cliPath), 'jarbind.schema.json'), 'utf8'));
  const keys = ['out', 'name', 'target', 'framework', 'references', 'androidRef', 'namespaces', 'include', 'exclude'];
  expect(Object.keys(schema.properties)).toEqual(expect.arrayContaining(keys));
  expect(schema.additionalProperties).toBe(false);
});

test('ignores spaces around a value', async () => {
  expect((await load('{ "target": " jvm ", "namespaces": { "a": "A " } }')).settings).toEqual({
    target: 'jvm',
    namespaces: { a: 'A' },
  });
});

test.each([
  ['Latin-1', 'Caf\xe9'],
  ['GBK', '\xb5\xd8\xcd\xbc'],
  ['UTF-8 with a stray byte', 'Caf\xc3\xa9\xa0'],
])('refuses %s, and names the line', async (_, name) => {
  await expect(load(Buffer.from(`{\r\n"name": "${name}" }`, 'latin1'))).rejects.toMatchObject({
    message: expect.stringContaining('jarbind.json: line 2 is not UTF-8'),
    hint: 'Save the file as UTF-8.',
  });
});

test('notes may have several lines', async () => {
  expect((await load('{ "publish": { "notes": "Fixes\\n\\ta.jar" } }')).settings.publish!.notes).toBe('Fixes\n\ta.jar');
});
