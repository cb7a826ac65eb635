import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { publish } from '../../src/publish/publish.js';
import { corpus, describeWith } from '../support/environment.js';
import { tempFolder } from '../support/temp.js';
import {
  gradle,
  LOGIN,
  maven,
  mavenPlugins,
  nginx,
  resolveWithGradle,
  resolveWithMaven,
  startNginx,
  withLogin,
} from './clients.js';
import { aar, badChecksums, digest, jar, jarbind, text, tree } from './support.js';

describeWith(
  [gradle, maven, mavenPlugins, nginx, corpus],
  'real clients resolve a folder, and nginx behind a password',
  () => {
    const folder = tempFolder();
    const repos = join(corpus.path, 'repos');
    /** Each request, and the files that it must give. The two repositories have a group each. */
    const expected = new Map();
    let server;

    beforeAll(async () => {
      server = await startNginx();
      const source = tempFolder();
      const parts = [
        'debian/com/fasterxml',
        'debian/com/google/zxing',
        'notifee/app',
        'expo-haptics/host',
        'jsc-android/org',
      ];
      for (const part of parts) cpSync(join(repos, part), join(source, part), { recursive: true, dereference: true });
      for (const [group, to] of [
        ['on.disk', folder],
        ['on.nginx', withLogin(server.url)],
      ]) {
        const [base, unwanted, util, ui, snapshot] = ['base', 'unwanted', 'util', 'ui', 'second'].map((name) =>
          name === 'ui' ? aar('ui.aar', { 'assets/a': group }) : jar(group + name),
        );
        await publish({ to, modules: [{ file: jar('old'), as: `${group}:ui:1.9` }] });
        await publish({
          to,
          group,
          version: '1.10',
          modules: [
            { file: ui, as: 'ui', depends: [`util runtime exclude=${group}:unwanted`] },
            { file: util, as: 'util', depends: ['base', 'unwanted'] },
            { file: base, as: 'base' },
            { file: unwanted, as: 'unwanted' },
          ],
        });
        for (const file of [jar('first'), snapshot])
          await publish({ to, modules: [{ file, as: `${group}:next:2.0-SNAPSHOT` }] });
        await publish({ to, folder: source, relocate: `${group}.moved:7.0` });
        const jackson = (name, version) =>
          join(repos, `debian/com/fasterxml/jackson/core/${name}/${version}/${name}-${version}.jar`);
        expected.set(`${group}:ui:[1.10,2)@aar`, [ui, util, base]);
        expected.set(`${group}:next:2.0-SNAPSHOT`, [snapshot]);
        expected.set(`${group}.moved:jackson-databind:7.0`, [
          jackson('jackson-databind', '2.14.0'),
          jackson('jackson-core', '2.14.1'),
          jackson('jackson-annotations', '2.14.0'),
        ]);
        expected.set(`${group}.moved:android-jsc:7.0@aar`, [
          join(repos, 'jsc-android/org/webkit/android-jsc/r250231/android-jsc-r250231.aar'),
        ]);
      }
    });
    afterAll(() => server?.stop());

    const hashes = (files) => files.map((each) => digest(typeof each === 'string' ? readFileSync(each) : each)).sort();
    const requests = () => [...expected.keys()].map((request) => request.replace('@aar', ''));

    test('every file has its four checksums', () => {
      expect(badChecksums(folder)).toEqual([]);
      expect(badChecksums(join(server.root, 'on'))).toEqual([]);
    });

    test('Gradle', async () => {
      const resolved = await resolveWithGradle([folder, server.url], requests());
      expect(resolved.map(hashes)).toEqual([...expected.values()].map(hashes));
    });

    test('Maven, with strict checksums', async () => {
      const resolved = await resolveWithMaven([folder, server.url], [...expected.keys()]);
      expect(hashes(resolved)).toEqual(hashes([...expected.values()].flat()));
    });

    test('jarbind deps', async () => {
      const repositories = ['--no-default-repos', '--repo', folder, '--repo', withLogin(server.url)];
      const { stdout, stderr } = await jarbind(['deps', ...requests(), ...repositories, '--json'], {
        cwd: tempFolder(),
        env: { JARBIND_CACHE: tempFolder() },
      });
      const own = ['base:1.10', 'next:2.0-SNAPSHOT', 'ui:1.10', 'util:1.10'];
      const moved = ['android-jsc', 'jackson-annotations', 'jackson-core', 'jackson-databind'];
      const all = ['on.disk', 'on.nginx'].flatMap((group) => [
        ...own.map((name) => `${group}:${name}`),
        ...moved.map((name) => `${group}.moved:${name}:7.0`),
      ]);
      expect(JSON.parse(stdout).resolved?.toSorted(), stderr).toEqual(all.sort());
    });

    test('a password in the URL is never printed or stored, and a wrong one is explained', async () => {
      const send = (password, ...more) =>
        jarbind(['publish', jar(), '--as', 'on.nginx:secret:1', '--to', withLogin(server.url, password), ...more]);
      const refused = await send('s3cret-but-wrong');
      expect(refused.status).toBe(1);
      expect(refused.stderr).toContain('the server rejected the credentials from the URL');
      const runs = [refused, await send(LOGIN.password, '--dry-run'), await send(LOGIN.password, '--json')];
      expect(runs.map(({ status }) => status)).toEqual([1, 0, 0]);
      const stored = join(server.root, 'on/nginx/secret');
      const everything = [JSON.stringify(runs), ...Object.keys(tree(stored)).map((path) => text(stored, path))].join();
      expect(everything).not.toMatch(/s3cret|deployer/);
    });

    test('credentials come from the environment, by the name of the repository', async () => {
      const env = { JARBIND_TEAM_USERNAME: LOGIN.user, JARBIND_TEAM_PASSWORD: LOGIN.password };
      const args = ['publish', jar(), '--as', 'on.nginx:named:1', '--to', `team=${server.url}`];
      expect((await jarbind(args)).stderr).toContain('Set JARBIND_TEAM_USERNAME');
      expect((await jarbind(args, { env })).stdout).toContain('Published on.nginx:named:1');
    });
  },
);
