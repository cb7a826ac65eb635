import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { createWriteStream, existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { createServer } from 'node:http';
import { dirname, join, relative } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { openZip } from '../../src/archive/zip.js';
import { writeZip } from '../../src/archive/zip-writer.js';
import { cliPath } from '../support/cli.js';
import { tempFile } from '../support/temp.js';

const ANDROID = 'xmlns:android="http://schemas.android.com/apk/res/android"';

export function manifest(javaPackage, body = '') {
  return `<manifest ${ANDROID} xmlns:tools="http://schemas.android.com/tools" package="${javaPackage}">${body}</manifest>`;
}

export function zip(files) {
  return writeZip(Object.entries(files));
}

export function jar(text = 'one', name = 'lib.jar') {
  return tempFile(name, zip({ 'data/note.txt': text }));
}

export function aar(name = 'lib.aar', files = {}) {
  const javaPackage = `com.example.${name.replace(/\W.*/, '')}`;
  return tempFile(name, zip({ 'AndroidManifest.xml': manifest(javaPackage), 'classes.jar': zip({}), ...files }));
}

export function text(...path) {
  return readFileSync(join(...path), 'utf8');
}

export function entries(path) {
  const archive = openZip(path);
  return Object.fromEntries(archive.entries.map((entry) => [entry.name, archive.read(entry)]));
}

export function digest(bytes, algorithm = 'sha256') {
  return createHash(algorithm).update(bytes).digest('hex');
}

/** The SHA-256 of every file below a folder, by path. */
export function tree(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map((entry) => join(entry.parentPath, entry.name)).sort();
  return Object.fromEntries(
    paths.map((path) => [relative(folder, path).replaceAll('\\', '/'), digest(readFileSync(path))]),
  );
}

/** The checksum files below a folder that are absent or wrong. */
export function badChecksums(folder) {
  const owners = Object.keys(tree(folder)).filter((path) => !/\.(md5|sha\d+|asc)$|history\./.test(path));
  return owners.flatMap((owner) =>
    ['md5', 'sha1', 'sha256', 'sha512']
      .filter((algorithm) => {
        const path = join(folder, `${owner}.${algorithm}`);
        return !existsSync(path) || text(path) !== digest(readFileSync(join(folder, owner)), algorithm);
      })
      .map((algorithm) => `${owner}.${algorithm}`),
  );
}

export function start(program, args, options = {}) {
  const child = spawn(program, args, { ...options, env: { ...process.env, ...options.env }, stdio: 'pipe' });
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (data) => (output.stdout += data));
  child.stderr.on('data', (data) => (output.stderr += data));
  const done = new Promise((resolve) => child.on('close', (status) => resolve({ status, ...output })));
  return { child, done };
}

/** Returns the output of a program that must succeed. */
export async function run(program, args, options) {
  const { status, stdout, stderr } = await start(program, args, options).done;
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} exited with ${status}:\n${stdout}${stderr}`);
  return stdout;
}

export function startJarbind(args, options) {
  return start(process.execPath, [cliPath, ...args], options);
}

export function jarbind(args, options) {
  return startJarbind(args, options).done;
}

/** Serves a folder with GET and PUT. `intercept` may answer a request with a status instead. */
export async function serve(folder) {
  const state = {
    url: '',
    requests: [],
    intercept: () => undefined,
    close: () => server.close().closeAllConnections(),
  };
  const server = createServer(async (request, response) => {
    const path = join(folder, decodeURIComponent(request.url));
    state.requests.push(`${request.method} ${request.url}`);
    const status = await state.intercept(request);
    if (status) return response.writeHead(status).end();
    if (request.method !== 'PUT') {
      return existsSync(path) ? response.end(readFileSync(path)) : response.writeHead(404).end();
    }
    mkdirSync(dirname(path), { recursive: true });
    await pipeline(request, createWriteStream(`${path}.part`));
    renameSync(`${path}.part`, path);
    response.writeHead(201).end();
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  state.url = `http://127.0.0.1:${server.address().port}/`;
  return state;
}
