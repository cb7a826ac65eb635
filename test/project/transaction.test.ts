import { execFile, spawnSync } from 'node:child_process';
import { cpSync, existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { buildSync } from 'esbuild';
import { beforeAll, expect, test } from 'vitest';
import { changeFolder } from '../../src/project/transaction.js';
import { snapshot } from '../support/cli.js';
import { tempFolder } from '../support/temp.js';

const script = join(tempFolder(), 'write-version.mjs');
const folders = { old: tempFolder(), new: tempFolder() };
const run = (...args: string[]) => spawnSync(process.execPath, [script, ...args], { encoding: 'utf8' });

function copyOfOld() {
  const out = tempFolder();
  cpSync(folders.old, out, { recursive: true });
  return out;
}

beforeAll(() => {
  buildSync({
    entryPoints: [join(import.meta.dirname, 'write-version.ts')],
    outfile: script,
    bundle: true,
    format: 'esm',
    platform: 'node',
  });
  for (const [version, folder] of Object.entries(folders)) expect(run(folder, version).status).toBe(0);
});

test('a run killed at any point leaves the old output, or one that the next run completes', async () => {
  const outcomes: string[] = [];
  for (let at = 1; ; at++) {
    const out = copyOfOld();
    if (run(out, 'new', 'kill', String(at)).status === 0) break;
    const committed = existsSync(join(out, '.jarbind-work/stage/journal.json'));
    const visible = Object.entries(snapshot(out)).filter(([path]) => !path.startsWith('.jarbind-work/'));
    if (!committed) expect(Object.fromEntries(visible)).toEqual(snapshot(folders.old));
    await changeFolder(out, {}, () => undefined);
    expect(snapshot(out)).toEqual(snapshot(committed ? folders.new : folders.old));
    outcomes.push(committed ? 'new' : 'old');
  }
  expect(new Set(outcomes)).toEqual(new Set(['old', 'new']));
});

test('a full disk at any point leaves the old output and no debris', () => {
  let failures = 0;
  for (let at = 1; at <= 16; at++) {
    const out = copyOfOld();
    const { status, stdout } = run(out, 'new', 'fail', String(at));
    expect(snapshot(out)).toEqual(snapshot(status === 0 ? folders.new : folders.old));
    expect(stdout).toBe(status === 0 ? '' : 'disk-full\n');
    if (status !== 0) failures++;
  }
  expect(failures).toBeGreaterThan(10);
});

test('a failed first run leaves no output folder', () => {
  const parent = tempFolder();
  expect(run(join(parent, 'a/b'), 'new', 'fail', '3').stdout).toBe('disk-full\n');
  expect(existsSync(join(parent, 'a'))).toBe(false);
});

test('runs at the same time leave the output of one of them', async () => {
  const out = join(tempFolder(), 'out');
  const versions = ['old', 'new', 'old', 'new', 'old', 'new'];
  await Promise.all(versions.map((version) => promisify(execFile)(process.execPath, [script, out, version])));
  expect([snapshot(folders.old), snapshot(folders.new)]).toContainEqual(snapshot(out));
});

test('waits while another run has the folder', async () => {
  const claim = '.jarbind-work/lock-elsewhere-1-abc';
  const out = tempFolder({ [claim]: '' });
  const events: string[] = [];
  const onWait = () => {
    events.push('waited');
    rmSync(join(out, claim));
  };
  await changeFolder(out, { onProgress: onWait }, () => events.push('ran'));
  expect(events).toEqual(['waited', 'ran']);
});

test.each([
  { version: 2, steps: [] },
  { version: 1, steps: [{ path: '../precious', remove: true }] },
])('refuses the journal %j', async (journal) => {
  const parent = tempFolder({ precious: 'x', 'out/.jarbind-work/stage/journal.json': JSON.stringify(journal) });
  await expect(changeFolder(join(parent, 'out'), {}, () => 0)).rejects.toMatchObject({
    code: 'output-unfinished',
  });
  expect(existsSync(join(parent, 'precious'))).toBe(true);
});
