import { createHash } from 'node:crypto';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { strToU8, zipSync } from 'fflate';
import { afterEach, beforeEach, expect, vi } from 'vitest';
import { type ResolveOptions, resolveGraph } from '../../src/maven/resolve.js';
import type { JarbindError } from '../../src/support/errors.js';
import { type Files, tempFolder } from '../support/temp.js';

const closers: (() => void)[] = [];

/** Gives each test a cache and a home folder of its own, and no proxy. */
export function isolate() {
  beforeEach(() => {
    const home = tempFolder();
    for (const name of ['HOME', 'USERPROFILE', 'JARBIND_CACHE', 'GRADLE_USER_HOME']) vi.stubEnv(name, home);
    for (const name of Object.keys(process.env)) if (/_proxy$/i.test(name)) vi.stubEnv(name, undefined);
  });
  afterEach(() => {
    vi.unstubAllEnvs();
    for (const close of closers.splice(0)) close();
  });
}

export const hash = (algorithm: string, content: string | Uint8Array) =>
  createHash(algorithm).update(content).digest('hex');

export const archive = (text: string) => zipSync({ 'id.txt': [strToU8(text), { mtime: '2020-01-01' }] });

/** `com/example/lib/1/lib-1`, to which a classifier and an extension can be added. */
export function stem(id: string) {
  const [group, artifact, version] = id.split(':');
  return `${group!.replaceAll('.', '/')}/${artifact}/${version}/${artifact}-${version}`;
}

export function identity(id: string) {
  const [group, artifact, version] = id.split(':');
  return `<groupId>${group}</groupId><artifactId>${artifact}</artifactId>${version ? `<version>${version}</version>` : ''}`;
}

export const dependency = (id: string, extra = '') => `<dependency>${identity(id)}${extra}</dependency>`;

export const needs = (...entries: string[]) =>
  `<dependencies>${entries.map((entry) => (entry.startsWith('<') ? entry : dependency(entry))).join('')}</dependencies>`;

export const manages = (...entries: string[]) => `<dependencyManagement>${needs(...entries)}</dependencyManagement>`;

export const importing = (id: string) => dependency(id, '<type>pom</type><scope>import</scope>');

export const without = (...ids: string[]) =>
  `<exclusions>${ids.map((id) => `<exclusion>${identity(id)}</exclusion>`).join('')}</exclusions>`;

export function library(id: string, body = '', packaging = 'jar'): Files {
  const pom = `<project><modelVersion>4.0.0</modelVersion>${identity(id)}<packaging>${packaging}</packaging>${body}</project>`;
  return { [`${stem(id)}.pom`]: pom, ...(packaging !== 'pom' && { [`${stem(id)}.${packaging}`]: archive(id) }) };
}

export function versionList(module: string, versions: readonly string[]): Files {
  const list = versions.map((version) => `<version>${version}</version>`).join('');
  const path = `${module.replace(/[.:]/g, '/')}/maven-metadata.xml`;
  return { [path]: `<metadata><versioning><versions>${list}</versions></versioning></metadata>` };
}

export const merge = (...parts: Files[]): Files => Object.assign({}, ...parts);

export const folderOf = (...parts: Files[]) => tempFolder(merge(...parts));

/** Resolves against the given repositories alone. */
export function resolveIn(
  repositories: string | ResolveOptions['repositories'],
  libraries: string[],
  options: Partial<ResolveOptions> = {},
) {
  const list = typeof repositories === 'string' ? [repositories] : repositories;
  return resolveGraph({ repositories: list, defaultRepositories: false, libraries, ...options });
}

/** The sorted names of the resolved files. */
export async function fileNames(...args: Parameters<typeof resolveIn>) {
  const { artifacts } = await resolveIn(...args);
  return artifacts.flatMap(({ files }) => files.map(({ url }) => url.split('/').at(-1)!)).sort();
}

export async function failure(promise: Promise<unknown>) {
  const error = await promise.then(
    () => expect.unreachable('It succeeded.'),
    (thrown: JarbindError) => thrown,
  );
  expect(error.hint, String(error.stack)).toBeTruthy();
  return error;
}

/** Returns true if it has answered. */
export type Handler = (request: IncomingMessage, response: ServerResponse) => unknown;

/** Serves files and their SHA-1 on loopback until the test ends. */
export async function serve(files: Files, handler?: Handler) {
  const state = { url: '', files: { ...files }, handler, requests: [] as IncomingMessage[] };
  const server = createServer((request, response) => {
    state.requests.push(request);
    if (state.handler?.(request, response)) return;
    const path = decodeURIComponent(new URL(request.url!, state.url).pathname.slice(1));
    const summed = state.files[path.replace(/\.sha1$/, '')];
    const body = state.files[path] ?? (summed && hash('sha1', summed));
    response.writeHead(body === undefined ? 404 : 200).end(body);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  closers.push(() => {
    server.close();
    server.closeAllConnections();
  });
  state.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return state;
}
