import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { tempFolder, writeFiles } from '../support/temp.js';
import { dependency, folderOf, hash, isolate, library, merge, needs, serve } from './fixtures.js';

isolate();

const files = merge(
  library('g:a:1', needs('g:b:1', dependency('g:c:1', '<scope>runtime</scope>'), 'g:e:1'), 'aar'),
  library('g:b:1', needs('g:d:1')),
  library('g:c:1', needs('g:b:1', 'g:d:2')),
  ...['g:d:1', 'g:d:2', 'g:e:1'].map((id) => library(id)),
);

async function deps(cwd: string, ...args: string[]) {
  const command = [resolve('dist/cli.js'), 'deps', '--no-default-repos', ...args];
  return (await promisify(execFile)(process.execPath, command, { cwd })).stdout;
}

test('draws the graph as a tree, in Mermaid and in DOT, and writes nothing', async () => {
  const cwd = tempFolder();
  const run = (...args: string[]) => deps(cwd, 'g:a:1', '--repo', folderOf(files), ...args);
  expect(await run()).toBe(`g:a:1 (aar)
├─ g:b:1
│  └─ g:d:1 -> 2
├─ g:c:1 (runtime)
│  ├─ g:b:1 (*)
│  └─ g:d:2
└─ g:e:1

(*) its dependencies are listed above
`);
  expect(await run('--why', 'e', '--format', 'mermaid')).toBe('graph LR\n  n0["g:e:1"]\n  n1["g:a:1"]\n  n1 --> n0\n');
  expect(await run('--format', 'dot')).toContain('"g:b:1" -> "g:d:2" [label="1"];');
  expect(readdirSync(cwd)).toEqual([]);
});

test('with no coordinate, resolves jarbind.json and locks it without a path of this machine', async () => {
  const project = tempFolder({
    'app/jarbind.json': JSON.stringify({ libraries: ['g:b:1', 'local.jar'], repositories: ['../repo'] }),
  });
  writeFiles(resolve(project, 'repo'), files);
  expect(JSON.parse(await deps(project, '--config', 'app', '--json')).resolved).toEqual(['g:b:1', 'g:d:1']);
  expect(readFileSync(resolve(project, 'app/jarbind.lock.json'), 'utf8')).not.toContain(project);
  expect(await deps(resolve(project, 'app'), '--locked')).toBe('g:b:1\n└─ g:d:1\n');
});

test('processes share a cold cache', async () => {
  const ids = Array.from({ length: 30 }, (_, index) => `g:m${index}:1`);
  const { url } = await serve(merge(library('g:all:1', needs(...ids)), ...ids.map((id) => library(id))));
  const cwd = tempFolder();
  const outputs = await Promise.all([1, 2, 3].map(() => deps(cwd, 'g:all:1', '--repo', url, '--json')));
  expect(new Set(outputs).size).toBe(1);
  const { artifacts } = JSON.parse(outputs[0]!);
  expect(artifacts).toHaveLength(31);
  for (const {
    files: [file],
  } of artifacts)
    expect(hash('sha256', readFileSync(file.path))).toBe(file.sha256);
});
