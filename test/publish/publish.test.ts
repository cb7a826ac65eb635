import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { publish } from '../../src/publish/publish.js';
import { elementsAt, parseXml, textAt } from '../../src/support/xml.js';
import { installed, testWith } from '../support/environment.js';
import { tempFile, tempFolder, writeFiles } from '../support/temp.js';
import { aar, badChecksums, digest, entries, jar, jarbind, manifest, serve, text, tree, zip } from './support.js';

const xml = (...path) => parseXml(readFileSync(join(...path)), 'file');
const json = (...path) => JSON.parse(text(...path));
const versionsIn = (...path) =>
  elementsAt(xml(...path, 'maven-metadata.xml'), 'versioning', 'versions', 'version').map((each) => each.text);
const one = (to, as, file = jar(), more = {}) => publish({ to, modules: [{ file, as }], ...more });

afterEach(() => vi.unstubAllEnvs());

describe('the layout', () => {
  test('has the file as it is, a POM and a .module that say the same', async () => {
    const [to, file] = [tempFolder(), aar()];
    const args = [
      'publish',
      file,
      '--as',
      'com.example:lib:1.0',
      '--to',
      to,
      '--sources',
      jar('s'),
      '--license',
      'Apache-2.0',
    ];
    const depends = [
      'a:api:1',
      'a:impl:[1,2) runtime exclude=x:y,z',
      'a:host:3 provided',
      'a:extra:4 optional',
      'a:native:5:linux',
    ];
    expect((await jarbind([...args, ...depends.flatMap((each) => ['--depends', each])])).stderr).toBe('');
    const base = join(to, 'com/example/lib/1.0/lib-1.0');
    expect(readFileSync(`${base}.aar`)).toEqual(readFileSync(file));
    expect(badChecksums(to)).toEqual([]);
    const pom = xml(`${base}.pom`);
    expect(textAt(pom, 'packaging')).toBe('aar');
    expect(textAt(pom, 'licenses', 'license', 'url')).toBe('https://spdx.org/licenses/Apache-2.0.html');
    expect(
      elementsAt(pom, 'dependencies', 'dependency', 'scope')
        .map((each) => each.text)
        .join(),
    ).toBe('compile,runtime,provided,compile,compile');
    expect(text(`${base}.pom`)).toContain('do_not_remove: published-with-gradle-metadata');
    const [api, runtime, sources] = json(`${base}.module`).variants;
    expect(api.dependencies.map((each) => each.module)).toEqual(['api', 'native']);
    expect(runtime.dependencies[1].excludes).toEqual([
      { group: 'x', module: 'y' },
      { group: 'z', module: '*' },
    ]);
    expect(runtime.dependencies[2].thirdPartyCompatibility.artifactSelector.classifier).toBe('linux');
    expect(runtime.files[0]).toMatchObject({ url: 'lib-1.0.aar', sha256: digest(readFileSync(file)) });
    expect(sources.files[0].url).toBe('lib-1.0-sources.jar');
  });

  test('jarbind.json lists many modules, with paths from its own folder', async () => {
    const modules = [
      { as: 'ui', file: 'out/ui.aar', depends: ['core'] },
      { as: 'core', file: 'out\\core.aar', description: 'Own' },
    ];
    const settings = {
      to: 'releases',
      snapshotsTo: 'snapshots',
      group: 'g',
      version: '1.0',
      description: 'Shared',
      modules,
    };
    const config = tempFolder({
      'out/ui.aar': readFileSync(aar()),
      'out/core.aar': readFileSync(aar()),
      'jarbind.json': JSON.stringify({ publish: settings }),
    });
    const result = await publish({ config });
    expect(result.modules.map((each) => each.coordinate)).toEqual(['g:core:1.0', 'g:ui:1.0']);
    const pom = xml(config, 'releases/g/ui/1.0/ui-1.0.pom');
    expect([textAt(pom, 'description'), textAt(pom, 'dependencies', 'dependency', 'type')]).toEqual(['Shared', 'aar']);
    expect(textAt(xml(config, 'releases/g/core/1.0/core-1.0.pom'), 'description')).toBe('Own');
    await publish({ config, version: '2-SNAPSHOT' });
    expect(versionsIn(config, 'snapshots/g/ui')).toEqual(['2-SNAPSHOT']);
    const trial = tempFolder();
    await publish({ config, version: '3-SNAPSHOT', to: trial });
    expect([versionsIn(trial, 'g/ui'), versionsIn(config, 'snapshots/g/ui')]).toEqual([['3-SNAPSHOT'], ['2-SNAPSHOT']]);
  });

  test('an existing POM is published as it is, and must fit', async () => {
    const source =
      '<project>\r\n<!-- mine --><groupId>g</groupId><artifactId>a</artifactId><version>1</version></project>';
    const [to, pom] = [tempFolder(), tempFile('pom.xml', source)];
    await publish({ to, modules: [{ file: jar(), pom }] });
    expect(text(to, 'g/a/1/a-1.pom')).toBe(source);
    await expect(publish({ to, modules: [{ file: jar(), pom, as: 'g:a:2' }] })).rejects.toThrow(
      'describes g:a:1, not g:a:2',
    );
    await expect(publish({ to, modules: [{ file: aar(), pom }] })).rejects.toThrow(
      'has the packaging jar, but the file is .aar',
    );
  });

  test('metadata keeps what was there, and an older version does not become the latest', async () => {
    const versions = '<versioning><versions><version>1.10</version></versions></versioning>';
    const to = tempFolder({
      'g/a/maven-metadata.xml': `<metadata>${versions}<plugins><plugin><prefix>p</prefix></plugin></plugins></metadata>`,
    });
    for (const version of ['1.9', '2.0-SNAPSHOT']) await one(to, `g:a:${version}`);
    const metadata = xml(to, 'g/a/maven-metadata.xml');
    expect(versionsIn(to, 'g/a')).toEqual(['1.9', '1.10', '2.0-SNAPSHOT']);
    expect([textAt(metadata, 'versioning', 'release'), textAt(metadata, 'plugins', 'plugin', 'prefix')]).toEqual([
      '1.10',
      'p',
    ]);
  });

  test('a snapshot gets a new build only when its bytes change', async () => {
    const to = tempFolder();
    const counts = [];
    for (const content of ['one', 'one', 'two'])
      counts.push((await one(to, 'g:a:1-SNAPSHOT', jar(content))).modules[0].written.length > 0);
    expect(counts).toEqual([true, false, true]);
    expect(
      readdirSync(join(to, 'g/a/1-SNAPSHOT'))
        .filter((name) => name.endsWith('.jar'))
        .join(),
    ).toMatch(/^a-1-\d{8}\.\d{6}-1\.jar,a-1-\d{8}\.\d{6}-2\.jar$/);
  });

  test('local Maven gets what `mvn install` would write, where settings.xml says', async () => {
    const home = tempFolder({
      '.m2/settings.xml': '<settings><localRepository>${user.home}/elsewhere</localRepository></settings>',
    });
    vi.stubEnv('HOME', home).stubEnv('USERPROFILE', home);
    for (const content of ['one', 'two']) await one('local', 'g:a:1-SNAPSHOT', jar(content));
    const files = tree(join(home, 'elsewhere/g/a'));
    const names = ['a-1-SNAPSHOT.jar', 'a-1-SNAPSHOT.module', 'a-1-SNAPSHOT.pom', 'maven-metadata-local.xml'];
    expect(Object.keys(files)).toEqual([...names.map((name) => `1-SNAPSHOT/${name}`), 'maven-metadata-local.xml']);
    expect(files['1-SNAPSHOT/a-1-SNAPSHOT.jar']).toBe(digest(readFileSync(jar('two'))));
  });
});

describe('a release is never overwritten', () => {
  test('the same bytes change nothing, and different ones stop every module', async () => {
    const to = tempFolder();
    await one(to, 'g:a:1');
    const before = tree(to);
    expect((await one(to, 'g:a:1')).modules[0].written).toEqual([]);
    const modules = [
      { file: jar(), as: 'g:new:1' },
      { file: jar('other'), as: 'g:a:1' },
    ];
    await expect(publish({ to, modules })).rejects.toMatchObject({
      code: 'release-exists',
      message: expect.stringContaining('a-1.jar'),
    });
    expect(tree(to)).toEqual(before);
  });

  test('a dry run writes nothing, and lists what a real one writes', async () => {
    const to = join(tempFolder(), 'repository');
    const planned = await one(to, 'g:a:1', jar(), { dryRun: true });
    expect(existsSync(to)).toBe(false);
    expect(planned.modules).toEqual((await one(to, 'g:a:1')).modules);
    expect(planned.modules[0].written.toSorted()).toEqual(Object.keys(tree(to)));
  });

  test('runs into one folder at once lose no version, and only one of two rivals wins', async () => {
    const to = tempFolder();
    const send = (version, content) => jarbind(['publish', jar(content), '--as', `g:a:${version}`, '--to', to]);
    const runs = await Promise.all([send(1, 'x'), send(1, 'y'), ...[2, 3, 4, 5].map((version) => send(version, 'x'))]);
    expect(runs.map(({ status }) => status).sort()).toEqual([0, 0, 0, 0, 0, 1]);
    expect(versionsIn(to, 'g/a')).toEqual(['1', '2', '3', '4', '5']);
    expect(json(to, 'g/a/history.json').releases).toHaveLength(5);
    expect(badChecksums(to)).toEqual([]);
  });

  test('the lock and the partial file of a killed run do not last', async () => {
    const to = tempFolder({ '.jarbind-partial': 'half' });
    mkdirSync(join(to, '.jarbind-lock'));
    utimesSync(join(to, '.jarbind-lock'), 0, 0);
    await one(to, 'g:a:1');
    expect(readdirSync(to)).toEqual(['g']);
  });
});

describe('variants and debug builds', () => {
  const variants = [
    { file: aar('d.aar'), buildType: 'debug', flavors: { tier: 'free' }, depends: ['x:tools:1'] },
    { file: aar('r.aar'), buildType: 'release', flavors: { tier: 'free' } },
  ];

  test('the release is the file that Maven gets, and Gradle can tell them apart', async () => {
    const to = tempFolder();
    await publish({ to, modules: [{ as: 'g:a:1', variants }] });
    expect(readFileSync(join(to, 'g/a/1/a-1.aar'))).toEqual(readFileSync(variants[1].file));
    expect(text(to, 'g/a/1/a-1.pom')).not.toContain('tools');
    expect(json(to, 'g/a/1/a-1.module').variants.at(-1)).toMatchObject({
      attributes: {
        'com.android.build.api.attributes.BuildTypeAttr': 'debug',
        'com.android.build.api.attributes.ProductFlavor:tier': 'free',
      },
      dependencies: [{ module: 'tools' }],
      files: [{ url: 'a-1-freeDebug.aar' }],
    });
  });

  test('a server takes a debug build only as a snapshot, or when told to', async () => {
    const folder = tempFolder();
    const server = await serve(folder);
    const debuggable = aar('lib.aar', {
      'AndroidManifest.xml': manifest('a.b', '<application android:debuggable="true"/>'),
    });
    for (const file of [aar('lib-debug.aar'), debuggable]) {
      await expect(one(server.url, 'g:a:1', file)).rejects.toMatchObject({ code: 'debug-release' });
    }
    expect(server.requests).toEqual([]);
    await one(server.url, 'g:a:1-SNAPSHOT', debuggable);
    await one(server.url, 'g:a:1', debuggable, { allowDebug: true });
    const onWarning = vi.fn();
    await publish({ to: server.url, modules: [{ as: 'g:a:2', variants }], onWarning });
    server.close();
    expect(versionsIn(folder, 'g/a')).toEqual(['1-SNAPSHOT', '1', '2']);
    expect(Object.keys(tree(join(folder, 'g/a/2'))).join() + text(folder, 'g/a/2/a-2.module')).not.toMatch(/debug/i);
    expect(onWarning.mock.calls).toMatchObject([[{ code: 'debug-left-out' }]]);
  });
});

describe('the history page', () => {
  test('lists versions newest first, and new notes keep the date', async () => {
    const to = tempFolder({
      'g/a/history.json': '{"version":1,"releases":[{"version":"1.9","date":"2020-02-03T00:00:00Z"}]}',
    });
    await one(to, 'g:a:1.10', aar(), { notes: 'Ten' });
    await one(to, 'g:a:1.9', aar(), {
      notesFile: tempFile('notes.txt', Buffer.from('\ufeffNaïve\r\nnine', 'utf16le')),
    });
    expect(text(to, 'g/a/history.html')).toMatch(
      /<h2>1\.10.*Ten.*jarbind bind g:a:1\.10.*<h2>1\.9.*2020-02-03.*Naïve\nnine/s,
    );
  });

  test('notes lose terminal colours, and a guessed encoding is reported', async () => {
    const [to, onWarning] = [tempFolder(), vi.fn()];
    const notesFile = tempFile('notes.txt', Buffer.from('\x1b[32mCafé\x1b[0m \nnext\0', 'latin1'));
    await one(to, 'g:a:1', jar(), { notesFile, onWarning });
    expect(json(to, 'g/a/history.json').releases[0].notes).toBe('Café\nnext');
    expect(onWarning.mock.calls).toMatchObject([[{ code: 'notes-encoding' }]]);
  });

  test('any text stays text, in the page and in the POM', async () => {
    const pieces = fc.constantFrom('<script>', '</p>', '&amp;', '"', "'", '-->', ']]>', '$&', '${x}', 'é', '😀', 'a');
    const property = fc.asyncProperty(fc.string({ unit: pieces, minLength: 1 }), async (words) => {
      const to = tempFolder();
      await one(to, 'g:a:1', jar(), { notes: words, description: words });
      const shown = /<p class="notes">([^<]*)<\/p>\n<details/.exec(text(to, 'g/a/history.html'))[1];
      expect(shown.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))).toBe(words);
      expect(textAt(xml(to, 'g/a/1/a-1.pom'), 'description')).toBe(words);
    });
    await fc.assert(property, { seed: 8, numRuns: 20 });
  });

  test('a server that takes only Maven files gets the module, and one warning', async () => {
    const folder = tempFolder();
    const server = await serve(folder);
    server.intercept = ({ url }) => (/history|sha512/.test(url) ? 400 : undefined);
    const onWarning = vi.fn();
    await one(server.url, 'g:a:1', jar(), { onWarning }).finally(server.close);
    expect(versionsIn(folder, 'g/a')).toEqual(['1']);
    expect(onWarning.mock.calls).toMatchObject([[{ code: 'extra-file-refused' }]]);
  });
});

describe('bad input', () => {
  test.each([
    'g:a',
    'g:a:../1',
    '../g:a:1',
    'g a:b:1',
    'g:a:1.+',
    'g:a:[1,2)',
    'g:a:LATEST',
    'g:a:1-snapshot',
    'g:a:1@aar',
    'g.aux:a:1',
  ])('the coordinate %s', async (as) => {
    await expect(one(tempFolder(), as)).rejects.toMatchObject({ code: 'coordinate-invalid' });
  });

  test.each([
    ['aar-without-manifest', {}, () => tempFile('a.aar', zip({ 'classes.jar': zip({}) }))],
    ['file-not-found', {}, () => 'absent.jar'],
    ['not-a-library', {}, () => jar('x', 'app.apk')],
    ['metadata-invalid', { 'g/a/maven-metadata.xml': '<!DOCTYPE html><html><p>Sign in' }, jar],
    ['xml-malformed', { 'g/a/maven-metadata.xml': '<metadata><versi' }, jar],
    ['history-too-new', { 'g/a/history.json': '{"version":2}' }, jar],
    ['history-invalid', { 'g/a/history.json': '{"vers' }, jar],
  ])('%s leaves the repository as it was', async (code, files, file) => {
    const to = tempFolder(files);
    const before = tree(to);
    await expect(one(to, 'g:a:1', file())).rejects.toMatchObject({ code });
    expect(tree(to)).toEqual(before);
  });

  test.each([
    'https://me:s3cret/x@127.0.0.1/',
    'https://me:12/s3cret@127.0.0.1/',
    'ftp://me:s3cret@127.0.0.1/',
    'me:s3cret@127.0.0.1/repo',
  ])('the destination %s is refused without showing it', async (to) => {
    const error = await one(to, 'g:a:1').catch((thrown) => thrown);
    expect(error.code).toBe('usage');
    expect(error.message + error.hint).not.toContain('s3cret');
  });

  test.each([
    [['https://me:s3cret@127.0.0.1/'], 'A URL cannot be published'],
    [['a.jar', '--pom', 'pom.xml', '--license', 'MIT'], 'published as it is'],
    [['.', '--as', 'g:a:1'], '--relocate'],
  ])('the arguments %j are a usage error', async (args, words) => {
    const { status, stderr } = await jarbind(['publish', ...args, '--to', 'out'], { cwd: tempFolder() });
    expect([status, stderr]).toEqual([2, expect.stringContaining(words)]);
    expect(stderr).not.toContain('s3cret');
  });

  testWith([installed('/dev/full')], 'a full disk is named, and advertises nothing', async () => {
    const to = tempFolder();
    symlinkSync('/dev/full', join(to, '.jarbind-partial'));
    await expect(one(to, 'g:a:1')).rejects.toMatchObject({
      code: 'disk-full',
      message: expect.stringContaining('a-1.jar'),
    });
    expect(readdirSync(to)).toEqual([]);
  });
});

describe('a folder of modules', () => {
  const dependency = (group, artifact, version, more = '') =>
    `<dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version>${more}</dependency>`;
  function addModule(folder, group, artifact, version, dependencies = '', fileVersion = version) {
    const base = `host/outputs/repo/${group.replaceAll('.', '/')}/${artifact}/${version}/${artifact}-${fileVersion}`;
    const id = `<groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version>`;
    writeFiles(folder, {
      [`${base}.pom`]: `<project>${id}<packaging>aar</packaging><dependencies>${dependencies}</dependencies></project>`,
      [`${base}.aar`]: readFileSync(aar('a.aar', { 'assets/version': fileVersion })),
    });
    return folder;
  }

  test('goes up as it is, dependencies first, without debug modules for a server', async () => {
    const [source, folder] = [tempFolder(), tempFolder()];
    for (const type of ['debug', 'release']) {
      addModule(source, 'com.app', `flutter_${type}`, '1.0', dependency('io.plugins', `path_${type}`, '1.0'));
      addModule(source, 'io.plugins', `path_${type}`, '1.0');
    }
    const server = await serve(folder);
    const { modules } = await publish({ folder: source, to: server.url }).finally(server.close);
    expect(modules.map((each) => each.coordinate)).toEqual([
      'io.plugins:path_release:1.0',
      'com.app:flutter_release:1.0',
    ]);
    expect(tree(join(folder, 'com/app/flutter_release/1.0'))).toMatchObject(
      tree(join(source, 'host/outputs/repo/com/app/flutter_release/1.0')),
    );
    const puts = server.requests.filter((request) => request.startsWith('PUT'));
    expect(puts.findLastIndex((put) => put.includes('/1.0/'))).toBeLessThan(
      puts.findIndex((put) => put.includes('maven-metadata')),
    );
  });

  test('relocation moves references inside the folder, and keeps those outside', async () => {
    const [source, to] = [tempFolder(), tempFolder()];
    const outside = dependency('${project.groupId}', 'remote', '${project.version}');
    addModule(
      source,
      'com.app',
      'app',
      '1.0',
      dependency('${project.groupId}', 'core', '1.0') + dependency('io.x', 'core', '2-SNAPSHOT') + outside,
    );
    addModule(source, 'com.app', 'core', '1.0');
    for (const build of ['2-20250101.000000-9', '2-20250102.000000-10'])
      addModule(source, 'io.x', 'core', '2-SNAPSHOT', '', build);
    await publish({ folder: source, to, relocate: 'team.one:5' });
    const needs = elementsAt(xml(to, 'team/one/app/5/app-5.pom'), 'dependencies', 'dependency');
    expect(needs.map((each) => each.children.map((part) => part.text).join(':'))).toEqual([
      'team.one:com.app.core:5',
      'team.one:io.x.core:5',
      'com.app:remote:1.0',
    ]);
    expect(String(entries(join(to, 'team/one/io.x.core/5/io.x.core-5.aar'))['assets/version'])).toBe(
      '2-20250102.000000-10',
    );
  });

  test('relocation rewrites .module files, with their files and exclusions', async () => {
    const [source, to] = [tempFolder(), tempFolder()];
    const modules = [
      { as: 'ui', file: aar(), depends: ['core', 'x:remote:1 exclude=old:core'] },
      { as: 'core', file: jar() },
    ];
    await publish({ to: source, group: 'old', version: '1-SNAPSHOT', modules });
    await publish({ folder: source, to, relocate: 'team:5' });
    const { component, variants } = json(to, 'team/ui/5/ui-5.module');
    expect(component).toEqual({
      group: 'team',
      module: 'ui',
      version: '5',
      attributes: { 'org.gradle.status': 'release' },
    });
    expect(variants[0]).toMatchObject({
      files: [{ url: 'ui-5.aar' }],
      dependencies: [
        { group: 'team', version: { requires: '5' } },
        { group: 'x', excludes: [{ group: 'old' }, { group: 'team' }] },
      ],
    });
    expect(text(to, 'team/ui/5/ui-5.pom')).toContain('published-with-gradle-metadata');
  });

  test('one target of a multiplatform library, moved without its root, stands alone', async () => {
    const [source, to] = [addModule(tempFolder(), 'k', 'lib-android', '1'), tempFolder()];
    const component = { url: '../../lib/1/lib-1.module', group: 'k', module: 'lib', version: '1' };
    const file = 'host/outputs/repo/k/lib-android/1/lib-android-1.module';
    writeFiles(source, { [file]: JSON.stringify({ formatVersion: '1.1', component }) });
    await publish({ folder: source, to, relocate: 'team:5' });
    const { attributes, ...moved } = json(to, 'team/lib-android/5/lib-android-5.module').component;
    expect([moved, attributes]).toEqual([
      { group: 'team', module: 'lib-android', version: '5' },
      { 'org.gradle.status': 'release' },
    ]);
  });

  test('a folder with no module is an error', async () => {
    await expect(publish({ folder: tempFolder({ 'a.jar': '' }), to: tempFolder() })).rejects.toMatchObject({
      code: 'no-modules',
    });
  });
});

test('releases and snapshots can go to one folder under two names', async () => {
  const [to, snapshotsTo] = [tempFolder(), join(tempFolder(), 'alias')];
  symlinkSync(to, snapshotsTo, 'junction');
  await publish({ to, snapshotsTo, modules: ['g:a:1', 'g:a:2-SNAPSHOT'].map((as) => ({ file: jar(), as })) });
  expect(versionsIn(to, 'g/a')).toEqual(['1', '2-SNAPSHOT']);
});
