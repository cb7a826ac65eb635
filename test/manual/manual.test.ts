import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { loadConfig } from '../../src/config/load.js';
import { runCli } from '../support/cli.js';
import { tempFolder } from '../support/temp.js';

const root = join(import.meta.dirname, '../..');
const read = (path: string) => readFileSync(join(root, path), 'utf8');
const filesIn = (folder: string, extension: string) =>
  readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(extension))
    .map((name) => join(folder, name));
const pages = ['README.md', ...filesIn('docs', '.md')];

function blocksOf(language: RegExp) {
  return pages.flatMap((page) =>
    [...read(page).matchAll(/^```(\w*)\n(.*?)^```/gms)]
      .filter(([, name]) => language.test(name))
      .map(([, , text]) => ({ page, text })),
  );
}

test('every command in the manual exists, with its flags', () => {
  const lines = blocksOf(/^(sh|console|)$/).flatMap(({ text }) => text.replaceAll('\\\n', '').split('\n'));
  const commands = lines
    .filter((line) => /^(\$ )?jarbind /.test(line))
    .map((line) => line.replace(/^\$ /, '').split(/\s+/).slice(1));
  expect(commands.length).toBeGreaterThan(20);
  for (const name of new Set(commands.map(([first]) => first))) {
    const help = runCli([name, '--help'], root).stdout;
    expect(help, name).toContain(`Usage: jarbind ${name}`);
    const flags = commands
      .filter(([first]) => first === name)
      .flatMap((words) => words.filter((word) => /^--?[a-z]/.test(word)));
    const known = new Set(help.match(/--?[a-z][a-z-]*/g));
    expect(
      flags.filter((flag) => !known.has(flag)),
      name,
    ).toEqual([]);
  }
});

test('every sample of jarbind.json loads', async () => {
  const samples = blocksOf(/^jsonc?$/);
  expect(samples.length).toBeGreaterThan(3);
  for (const { page, text } of samples) {
    const folder = tempFolder({ 'jarbind.json': text });
    await expect(loadConfig(join(folder, 'jarbind.json')), page).resolves.toBeDefined();
  }
});

test('every link leads to a page and a heading', () => {
  const anchorsOf = (page: string) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages.flatMap((page) =>
    [
      ...read(page)
        .replace(/`[^`\n]*`/g, '')
        .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g),
    ]
      .filter(([, path, anchor]) => {
        const target = path === '' ? page : join(dirname(page), path);
        return !existsSync(join(root, target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test('every page is listed in the README', () => {
  expect(
    filesIn('docs', '.md').filter((page) => !read('README.md').includes(`(${page.replaceAll('\\', '/')})`)),
  ).toEqual([]);
});

test('every diagnostic code is in the manual', () => {
  const manual = pages.map(read).join('');
  const codes = filesIn('src', '.ts').flatMap((path) => [
    ...read(path).matchAll(/(?:Error\(\s*|code: )'([a-z]+(?:-[a-z0-9]+)*)'/g),
  ]);
  expect(codes.length).toBeGreaterThan(100);
  expect(codes.map(([, code]) => code).filter((code) => !manual.includes(`\`${code}\``))).toEqual([]);
});
