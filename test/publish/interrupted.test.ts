import { cpSync, existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { publish } from '../../src/publish/publish.js';
import { describeWith } from '../support/environment.js';
import { tempFolder } from '../support/temp.js';
import { gradle, maven, mavenPlugins, resolveWithGradle, resolveWithMaven } from './clients.js';
import { badChecksums, digest, jar, serve, startJarbind, text } from './support.js';

// Each kill has a module of its own in one repository, so one start of Gradle and one of Maven judge them all.
describeWith([gradle, maven, mavenPlugins], 'a run killed at each request in turn', () => {
  const [completed, killed] = [tempFolder(), tempFolder()];
  const [before, after] = [jar('before'), jar('after')];
  const [old, fresh] = [before, after].map((file) => digest(readFileSync(file)));
  const cases = [];
  let server;

  /** Both say whether the run ended before that request. */
  async function killAt(at, as) {
    const args = ['publish', after, '--as', as, '--to', server.url, '--notes', 'New'];
    const { child, done } = startJarbind(args, { env: { TMPDIR: tempFolder() } });
    server.intercept = () => server.requests.length === at && child.kill('SIGKILL') && done.then(() => 500);
    const { status, stderr } = await done;
    expect(stderr).toBe('');
    return status === 0;
  }
  function refuseAt(at, send) {
    server.intercept = () => server.requests.length === at && 401;
    return send().then(Boolean, (error) => void expect(error.code).toBe('http-unauthorized'));
  }

  beforeAll(async () => {
    server = await serve(completed);
    for (const [kind, first, second, request] of [
      ['release', '1.0', '1.1', '[1.0,2)'],
      ['snapshot', '1.0-SNAPSHOT', '1.0-SNAPSHOT', '1.0-SNAPSHOT'],
    ]) {
      for (let at = 1; ; at++) {
        const artifact = `${kind}${at}`;
        const as = `g:${artifact}:${second}`;
        await publish({ to: completed, modules: [{ file: before, as: `g:${artifact}:${first}` }] });
        const send = () => publish({ to: server.url, notes: 'New', modules: [{ file: after, as }] });
        server.requests.length = 0;
        // Starting a process for each request is slow, so snapshots are cut off by the server, which leaves the same files.
        if (await (kind === 'release' ? killAt(at, as) : refuseAt(at, send))) break;
        cases.push({ artifact, first, request, at: server.requests[at - 1] });
        cpSync(join(completed, 'g', artifact), join(killed, 'g', artifact), { recursive: true });
        server.intercept = () => undefined;
        await send();
      }
    }
  });
  afterAll(() => server?.close());

  const requestOf = ({ artifact, request }) => `g:${artifact}:${request}`;

  test('Gradle gets the old build until the metadata is written, and the new one from then on', async () => {
    const resolved = await resolveWithGradle([killed], cases.map(requestOf));
    for (const kind of ['release', 'snapshot']) {
      const own = cases.filter(({ artifact }) => artifact.startsWith(kind));
      const switchAt = own.findIndex(({ at }) => /^PUT .*maven-metadata\.xml$/.test(at));
      expect(switchAt).toBeGreaterThan(15);
      expect(own.map((each) => digest(resolved[cases.indexOf(each)][0]))).toEqual(
        own.map((_, i) => (i > switchAt ? fresh : old)),
      );
    }
  });

  // No protocol replaces the metadata and its SHA-1 in one step. In that gap, strict Maven gets only exact releases.
  test('strict Maven resolves everywhere but between the metadata and its SHA-1', async () => {
    const inGap = ({ at }) => /^PUT .*maven-metadata\.xml\.sha1$/.test(at);
    expect(cases.filter(inGap)).toHaveLength(2);
    const exact = cases.find(inGap);
    const requests = [...cases.filter((each) => !inGap(each)).map(requestOf), `g:${exact.artifact}:1.1`];
    const resolved = await resolveWithMaven([killed], requests);
    expect(resolved.filter((bytes) => [old, fresh].includes(digest(bytes)))).toHaveLength(requests.length);
  });

  test('a second run completes it', async () => {
    // A snapshot build that was cut short stays behind, but no metadata names it.
    const isAdvertised = (path) => {
      const build = /\d{8}\.\d{6}-\d+/.exec(path)?.[0];
      return !build || text(completed, dirname(path), 'maven-metadata.xml').includes(build);
    };
    expect(badChecksums(completed).filter(isAdvertised)).toEqual([]);
    expect(cases.filter(({ artifact }) => !existsSync(join(completed, 'g', artifact, 'history.html')))).toEqual([]);
    const resolved = await resolveWithMaven([completed], cases.map(requestOf));
    expect(resolved.map((bytes) => digest(bytes))).toEqual(cases.map(() => fresh));
  });
});
