import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { configureRepositories } from '../../src/maven/repositories.js';
import { UserSettings } from '../../src/maven/user-settings.js';
import { corpus, inside, testWith } from '../support/environment.js';
import { writeFiles } from '../support/temp.js';
import {
  archive,
  failure,
  fileNames,
  folderOf,
  isolate,
  library,
  manages,
  needs,
  resolveIn,
  serve,
} from './fixtures.js';

isolate();

test('short names and web addresses become the URLs of the files', () => {
  const repositories = [
    'jitpack',
    'gh=github:acme/lib',
    'gitlab:acme/lib',
    'https://github.com/acme/lib/tree/main/repo',
    'https://gitlab.com/acme/lib/-/tree/main/repo?ref_type=heads',
  ];
  expect(
    configureRepositories({ repositories }, '.', new UserSettings()).map(({ root }) => 'url' in root && root.url),
  ).toEqual([
    'https://jitpack.io/',
    'https://maven.pkg.github.com/acme/lib/',
    'https://gitlab.com/api/v4/projects/acme%2Flib/packages/maven/',
    'https://raw.githubusercontent.com/acme/lib/main/repo/',
    'https://gitlab.com/acme/lib/-/raw/main/repo/',
    'https://dl.google.com/dl/android/maven2/',
    'https://repo.maven.apache.org/maven2/',
  ]);
});

test('the first repository wins, within its filters', async () => {
  const [jars, aars] = [folderOf(library('com.x:a:1')), folderOf(library('com.x:a:1', '', 'aar'))];
  const pick = async (first: object, second = {}) =>
    String(
      await fileNames(
        [
          { url: jars, ...first },
          { url: aars, ...second },
        ],
        ['com.x:a:1'],
      ),
    );
  expect(await pick({ include: ['com.x.*'] })).toBe('a-1.jar');
  expect(await pick({ include: ['org.*'] })).toBe('a-1.aar');
  expect(await pick({ exclude: ['*:a:1'] })).toBe('a-1.aar');
  expect(await pick({}, { include: ['com.x'], exclusive: true })).toBe('a-1.aar');
});

test('finds files at artifact URLs, in flat folders and in the local Maven repository', async () => {
  const { 'g/a/1/a-1.pom': pom, ...jar } = library('g:a:1', needs('g:flat:1.+', 'g:plain:5'));
  const flat = folderOf({
    'flat-1.2.aar': archive('flat'),
    'flat-1.3-sources.jar': archive(''),
    'plain.jar': archive('plain'),
  });
  const poms = { url: folderOf({ 'g/a/1/a-1.pom': pom! }), artifactUrls: [(await serve(jar)).url] };
  expect(await fileNames([poms, `flat:${flat}`], ['g:a:1'])).toEqual(['a-1.jar', 'flat-1.2.aar', 'plain.jar']);
  writeFiles(join(process.env.HOME!, '.m2', 'repository'), library('g:mine:1'));
  expect(await fileNames('local', ['g:mine:1'])).toEqual(['mine-1.jar']);
  expect((await failure(resolveIn(join(flat, 'absent'), ['g:a:1']))).code).toBe('repository-invalid');
});

test('reads Ivy repositories by their patterns, configurations and statuses', async () => {
  const ivy = (status: string, body = '') => `<ivy-module version="2.0"><info status="${status}"/>${body}</ivy-module>`;
  const files = {
    'org/x/a/1/ivy.xml': ivy(
      'release',
      `<configurations><conf name="compile"/><conf name="default" extends="compile"/><conf name="test"/></configurations>
       <publications><artifact name="a-core" conf="compile"/><artifact name="a-tests" conf="test"/><artifact name="a" type="source" ext="jar"/></publications>
       <dependencies>
         <dependency name="b" rev="latest.release" conf="compile->default"><exclude module="unwanted"/></dependency>
         <dependency name="junit" rev="4" conf="test->default"/>
       </dependencies>`,
    ),
    'org/x/b/1/ivy.xml': ivy('release', '<dependencies><dependency name="unwanted" rev="1"/></dependencies>'),
    'org/x/b/2/ivy.xml': ivy('integration'),
    'jars/a-core-1.jar': archive('a'),
    'jars/b-1.jar': archive('b'),
  };
  const server = await serve({
    ...files,
    'org/x/b/': '<html><a href="../">up</a><a href="1/">1</a><a href="2/">2</a></html>',
  });
  for (const url of [folderOf(files), server.url]) {
    const patterns = {
      ivyPatterns: ['[organisation]/[module]/[revision]/ivy.xml'],
      artifactPatterns: ['jars/[artifact]-[revision](-[classifier]).[ext]'],
    };
    expect(await fileNames([{ url, m2compatible: true, ...patterns }], ['org.x:a:1'])).toEqual([
      'a-core-1.jar',
      'b-1.jar',
    ]);
  }
});

test('takes libraries, bundles and BOMs from a version catalog', async () => {
  const repository = folderOf(
    library('g:a:1'),
    library('g:b:2'),
    library('g:c:3'),
    library('g:g-bom:1', manages('g:c:3'), 'pom'),
  );
  const directory = folderOf({
    'gradle/libs.versions.toml': `[versions]\nb = { strictly = "2" }\n[libraries]\na-core = "g:a:1"\nb = { group = "g", name = "b", version.ref = "b" }
c = { module = "g:c" }\nbom = "g:g-bom:1"\n[bundles]\nboth = ["a-core", "b"]`,
    'bad.toml': '[libraries]\na = ',
  });
  const names = (library: string) => fileNames(repository, [library], { directory });
  expect(await names('libs.a.core')).toEqual(['a-1.jar']);
  expect(await names('libs.bundles.both')).toEqual(['a-1.jar', 'b-2.jar']);
  expect(await names('gradle/libs.versions.toml')).toEqual(['a-1.jar', 'b-2.jar', 'c-3.jar']);
  expect((await failure(names('libs.nope'))).hint).toContain('a-core');
  expect((await failure(names('bad.toml'))).message).toContain('line 2');
});

const repos = inside(corpus, 'repos');

testWith([repos], 'each real repository resolves, or names what is absent', async () => {
  const found: string[] = [];
  for (const name of readdirSync(repos.path).filter((each) => each !== 'debian')) {
    const folder = join(repos.path, name);
    for (const path of readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((each) =>
      each.endsWith('.pom'),
    )) {
      const parts = path.split(/[\\/]/);
      const id = `${parts.slice(0, -3).join('.')}:${parts.at(-3)}:${parts.at(-2)}`;
      found.push(...(await fileNames(folder, [id], { excludeDependencies: ['*'] })));
      await resolveIn(folder, [id]).catch(({ code, message }) => {
        expect(code).toBe('dependency-not-found');
        expect(message).toContain(`needed by ${id}`);
      });
    }
  }
  expect(found).toHaveLength(12);
  expect(found).toEqual(
    expect.arrayContaining([
      'react-native-0.70.15-release.aar',
      'hermes-engine-0.70.15-release.aar',
      'storage-android-1.0.0.aar',
    ]),
  );
});
