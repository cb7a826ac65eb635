import { existsSync, readFileSync, readdirSync, renameSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, posix, win32 } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { expandWildcards } from '../../src/cli/wildcards.js';
import { looksLikeCoordinate } from '../../src/maven/coordinate.js';
import { mapFolders } from '../../src/maven/repositories.js';
import { parseDestination } from '../../src/publish/destinations/choose.js';
import { cacheDirectory } from '../../src/support/cache.js';
import { readInput, writeFileAtomic } from '../../src/support/files.js';
import { isDeviceName, isWithin } from '../../src/support/paths.js';
import { placesOnPath } from '../../src/support/process.js';
import { sampleProject, write } from '../project/sample.js';
import { snapshot } from '../support/cli.js';
import { tempFolder } from '../support/temp.js';

vi.mock('node:fs', async (original) => {
  const fs = await original<typeof import('node:fs')>();
  return { ...fs, renameSync: vi.fn(fs.renameSync) };
});

const platform = process.platform;
const pretend = (value: string) => Object.defineProperty(process, 'platform', { value });
afterEach(() => {
  pretend(platform);
  vi.unstubAllEnvs();
  vi.mocked(renameSync).mockReset();
});

const held = () => {
  throw Object.assign(new Error('held'), { code: 'EPERM' });
};

test.each([
  ['C:\\Work', 'c:/work/out', win32, true],
  ['C:\\', 'C:\\out', win32, true],
  ['C:\\work', 'C:\\work2', win32, false],
  ['C:\\work', 'D:\\work\\out', win32, false],
  ['\\\\host\\share', '\\\\host\\share\\..out', win32, true],
  ['\\\\?\\C:\\work', '\\\\?\\C:\\work', win32, true],
  ['\\\\?\\C:\\work\\out', '\\\\?\\C:\\work', win32, false],
  ['/work', '/Work/out', posix, false],
  ['/work', '/work/..\\out', posix, true],
  ['/', '/out', posix, true],
])('whether %s holds %s', (folder, path, style, expected) => {
  expect(isWithin(folder, path, style)).toBe(expected);
});

test('knows the names of devices', () => {
  const devices = ['CON', 'nul.tar.gz', 'aux .jar', 'COM¹', 'lpt9', 'conout$'];
  expect([...devices, 'console', 'com10', 'nul-1.0.jar', 'a.con'].filter(isDeviceName)).toEqual(devices);
});

test('looks for tools in the absolute folders of PATH', () => {
  expect(placesOnPath('git', '.;"C:\\Program Files\\Git\\cmd";;bin;D:/tools\\', win32)).toEqual([
    'C:\\Program Files\\Git\\cmd\\git.exe',
    'D:\\tools\\git.exe',
  ]);
  expect(placesOnPath('git', '.:/usr/bin::bin', posix)).toEqual(['/usr/bin/git']);
});

test.each(['C:\\maven\\repo', 'c:/maven/a@b', '\\\\host\\share', '.\\repo', 'D:repo', '/srv/a:b:1'])(
  '%s is a path, not a coordinate or a URL',
  (path) => {
    expect(looksLikeCoordinate(path)).toBe(false);
    expect(parseDestination(path, (same) => same)).toEqual({ kind: 'folder', path });
    const locate = vi.fn((same) => same);
    mapFolders(path, locate);
    expect(locate.mock.calls).toEqual([[path]]);
  },
);

test('expands the wildcards that a Windows shell passes on', () => {
  const libs = tempFolder({ 'b.JAR': '', 'a+1.jar': '', '._a.jar': '', 'c.aar': '', xjar: '' });
  const inLibs = (...names: string[]) => names.map((name) => join(libs, name));
  expect(expandWildcards(inLibs('*.jar', '?.aar', 'a+*', '*.jmod'))).toEqual(
    inLibs('a+1.jar', 'b.JAR', 'c.aar', 'a+1.jar', '*.jmod'),
  );
  expect(expandWildcards(['g:a:[1,2)'])).toEqual(['g:a:[1,2)']);
});

test.each([
  ['my libs" -o out', 'closing quote'],
  ['~/a.jar', 'home folder'],
  ['libs/*.jar', 'give the folder'],
])('explains the path %s', (path, hint) => {
  expect(() => readInput(join(tempFolder(), path))).toThrow(
    expect.objectContaining({ hint: expect.stringContaining(hint) }),
  );
});

test("keeps the cache in each system's place", () => {
  vi.stubEnv('JARBIND_CACHE', '').stubEnv('LOCALAPPDATA', 'Local');
  pretend('win32');
  expect(cacheDirectory()).toBe(join('Local', 'jarbind', 'Cache'));
  pretend('darwin');
  expect(cacheDirectory()).toBe(join(homedir(), 'Library', 'Caches', 'jarbind'));
});

test('on Windows, waits for a program that holds a file for a moment', () => {
  const folder = tempFolder({ file: 'old' });
  pretend('win32');
  vi.mocked(renameSync).mockImplementationOnce(held).mockImplementationOnce(held);
  writeFileAtomic(join(folder, 'file'), 'new');
  expect(readFileSync(join(folder, 'file'), 'utf8')).toBe('new');
  expect(readdirSync(folder)).toEqual(['file']);
});

test('a file that stays open leaves the whole output as it was', async () => {
  const out = tempFolder();
  await write(out, sampleProject('Lib', { 'A.cs': 'old' }));
  const before = snapshot(out);
  const { renameSync: rename } = await vi.importActual<typeof import('node:fs')>('node:fs');
  // Another system than Windows gives up at once.
  pretend('linux');
  vi.mocked(renameSync).mockImplementation((from, to) =>
    from === join(out, 'jarbind-report.json') ? held() : rename(from, to),
  );
  await expect(write(out, sampleProject('Lib', { 'A.cs': 'new', 'B.cs': '' }))).rejects.toThrow(
    /Cannot replace .*jarbind-report/,
  );
  expect(snapshot(out)).toEqual(before);
});

test('on Windows, warns of a path that is too long for many programs', async () => {
  const project = sampleProject('Lib', { [`${'N'.repeat(60)}/${'T'.repeat(60)}.cs`]: '' });
  const deep = join(tempFolder(), 'd'.repeat(120));
  pretend('win32');
  expect(await write(tempFolder(), project)).toEqual([]);
  expect(await write(deep, project)).toEqual(['path-long']);
  expect(existsSync(join(deep, 'Lib', 'Lib.csproj'))).toBe(true);
});
