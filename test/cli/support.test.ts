import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readInput, writeFileAtomic } from '../../src/support/files.js';
import { runTool } from '../../src/support/process.js';
import { decodeText, nearestNames } from '../../src/support/text.js';
import { tempFolder } from '../support/temp.js';

test('any text survives each encoding with a byte-order mark', () => {
  const property = fc.property(fc.string({ unit: 'grapheme' }), (text) => {
    const utf16 = () => Buffer.from(`\ufeff${text}`, 'utf16le');
    expect([Buffer.from(`\ufeff${text}`), utf16(), utf16().swap16()].map(decodeText)).toEqual([text, text, text]);
  });
  fc.assert(property, { seed: 1 });
});

test('bytes that are not UTF-8 are read as Windows saves them', () => {
  expect(decodeText(Uint8Array.of(0x93, 0xe9, 0x20, 0x80, 0x94))).toBe('“é €”');
});

test('a stray byte leaves the rest of UTF-8 as it is', () => {
  expect(decodeText(Buffer.concat([Buffer.from('地图 é😀'), Buffer.of(0x92), Buffer.from('s')]))).toBe('地图 é😀’s');
  // Here the first two bytes are UTF-8 by chance.
  expect(decodeText(Buffer.from('\xc9\x94 \xe9t\xe9', 'latin1'))).toBe('É” été');
});

test('suggests near names, nearest first', () => {
  expect(nearestNames('exlcude', ['include', 'name', 'Exclude', 'excludes'])).toEqual(['Exclude', 'excludes']);
});

test('file errors name the path and the cause, and leave nothing behind', () => {
  const folder = tempFolder({ 'full/file': 'old' });
  expect(() => readInput(join(folder, 'absent'))).toThrow(/Cannot read .*absent: no such file/);
  expect(() => readInput(folder)).toThrow('it is a folder');
  expect(() => writeFileAtomic(join(folder, 'full'), '')).toThrow(/Cannot write .*full/);
  expect(() => writeFileAtomic(join(folder, 'full/file/below'), '')).toThrow('a file is where a folder should be');
  writeFileAtomic(join(folder, 'full/file'), 'new');
  expect(readFileSync(join(folder, 'full/file'), 'utf8')).toBe('new');
  expect(readdirSync(folder, { recursive: true })).toEqual(['full', join('full', 'file')]);
});

test('a tool gets its arguments as they are', async () => {
  const args = ['-e', 'process.stdout.write(process.argv[1]); process.exitCode = 3', '$HOME & "x"'];
  expect(await runTool(process.execPath, args)).toEqual({ exitCode: 3, stdout: '$HOME & "x"', stderr: '' });
});

test('a tool that is absent or hangs is an error', async () => {
  await expect(runTool('jarbind-absent', [])).rejects.toMatchObject({ code: 'tool-not-found' });
  const hanging = runTool(process.execPath, ['-e', 'setInterval(() => {}, 1000)'], { timeoutMs: 50 });
  await expect(hanging).rejects.toMatchObject({ code: 'tool-timeout' });
});
