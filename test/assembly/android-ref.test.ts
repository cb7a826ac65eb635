import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { beforeAll, expect, test, vi } from 'vitest';
import { writeZip } from '../../src/archive/zip-writer.js';
import { findAndroidReference } from '../../src/assembly/android-ref.js';
import { isolate, pack, startFeed } from '../nuget/feed.js';
import { androidRef, describeWith } from '../support/environment.js';
import { tempFolder, writeFiles } from '../support/temp.js';

const framework = 'net10.0-android';
const id = 'Microsoft.Android.Ref.36';
const lower = id.toLowerCase();
const nupkg = `/flat/${lower}/36.0.9/${lower}.36.0.9.nupkg`;
const cached = `cache/nuget-v1/packages/${lower}`;

describeWith([androidRef], 'the Android reference', () => {
  let dll: Buffer;
  beforeAll(() => {
    dll = readFileSync(join(androidRef.path, 'Java.Interop.dll'));
  });
  const filesIn = (folder: string) => ({ [`${folder}/Mono.Android.dll`]: dll, [`${folder}/Java.Interop.dll`]: dll });
  const refPack = (version: string, name = id, dotnet = 'net10.0') => ({
    id: name,
    version,
    files: new Map(Object.entries(filesIn(`ref/${dotnet}`))),
  });
  const find = async (directory: string, options = {}) =>
    relative(directory, (await findAndroidReference({ framework, directory, ...options })).folder).replaceAll(
      '\\',
      '/',
    );

  test('comes from the first place that has it', async () => {
    const feed = await startFeed(['36.0.1', '36.0.9', '36.1.0-preview.1', '37.0.0'].map((version) => refPack(version)));
    const directory = isolate({ feed: feed.url });
    expect(await find(directory)).toBe(`${cached}/36.0.9/ref/net10.0`);
    feed.requests.length = 0;
    expect(await find(directory, { offline: true })).toBe(`${cached}/36.0.9/ref/net10.0`);

    writeFiles(directory, filesIn(`global/${lower}/36.0.9/ref/net10.0`));
    expect(await find(directory), 'an unfinished restore').toBe(`${cached}/36.0.9/ref/net10.0`);
    writeFiles(directory, { [`global/${lower}/36.0.9/.nupkg.metadata`]: '{}' });
    expect(await find(directory)).toBe(`global/${lower}/36.0.9/ref/net10.0`);

    for (const version of ['36.0.2', '36.0.10'])
      writeFiles(directory, filesIn(`dotnet/packs/${id}/${version}/ref/net10.0`));
    expect(await find(directory)).toBe(`dotnet/packs/${id}/36.0.10/ref/net10.0`);

    writeFiles(directory, { ...filesIn('variable'), ...filesIn('option') });
    vi.stubEnv('JARBIND_ANDROID_REF', join(directory, 'variable'));
    expect(await find(directory)).toBe('variable');
    expect(await find(directory, { folder: join(directory, 'option') })).toBe('option');
    expect(feed.requests).toEqual([]);
  });

  test.each([
    ['net9.0-android', 'Microsoft.Android.Ref.35', '35.0.7', 'net9.0'],
    ['net10.0-android36.1', 'Microsoft.Android.Ref.36.1', '36.1.2', 'net10.0'],
  ])('for %s is %s, also from a folder source when offline', async (framework, name, version, dotnet) => {
    const directory = isolate({ local: 'feed' });
    const { fileName, bytes } = pack(refPack(version, name, dotnet));
    writeFiles(directory, { [`feed/${fileName}`]: bytes });
    expect(await find(directory, { framework, offline: true })).toContain(
      `${name.toLowerCase()}/${version}/ref/${dotnet}`,
    );
  });

  test('is downloaded by two runs at once', async () => {
    const directory = isolate({ feed: (await startFeed([refPack('36.0.9')])).url });
    const [first, second] = await Promise.all([find(directory), find(directory)]);
    expect(first).toBe(second);
    expect(readdirSync(join(directory, cached))).toEqual(['36.0.9']);
  });

  test('a failed download says why and leaves nothing behind', async () => {
    const feed = await startFeed([refPack('36.0.9')]);
    const good = feed.routes.get(nupkg) as Buffer;
    const directory = isolate({ feed: feed.url });
    const expectFailure = async (code: string) => {
      await expect(find(directory)).rejects.toMatchObject({
        code,
        message: expect.stringContaining(feed.origin),
        hint: expect.stringContaining('--android-ref'),
      });
      expect(existsSync(join(directory, cached)) ? readdirSync(join(directory, cached)) : []).toEqual([]);
    };
    feed.routes.set(nupkg, (response) =>
      response.writeHead(200, { 'content-length': good.length }).write(good.subarray(0, 99), () => response.destroy()),
    );
    await expectFailure('http-truncated');
    feed.routes.delete(nupkg);
    await expectFailure('android-ref-not-found');
    feed.routes.set(nupkg, pack(refPack('36.0.8')).bytes);
    await expectFailure('nuget-package-invalid');
    const nuspec = `<package><metadata><id>${id}</id><version>36.0.9</version></metadata></package>`;
    feed.routes.set(
      nupkg,
      writeZip([
        ['a.nuspec', nuspec],
        ['ref/%2E%2E/%2E%2E/outside.dll', 'x'],
      ]),
    );
    await expectFailure('nuget-package-invalid');
    feed.routes.set(nupkg, Buffer.from(good).fill(0, good.length >> 1, (good.length >> 1) + 50));
    await expectFailure('archive-corrupt');
    feed.routes.set(nupkg, good);
    expect(await find(directory)).toBe(`${cached}/36.0.9/ref/net10.0`);
  });

  test('a source that wants a password gets it, and is not passed over', async () => {
    const [locked, open] = [await startFeed([refPack('36.0.9')], 's3cret'), await startFeed([refPack('36.0.9')])];
    const login = '<add key="Username" value="me"/><add key="ClearTextPassword" value="%FEED_TOKEN%"/>';
    const directory = isolate(
      { locked: locked.url, open: open.url },
      `<packageSourceCredentials><locked>${login}</locked></packageSourceCredentials>`,
    );
    vi.stubEnv('FEED_TOKEN', 'expired-token');
    const error = await find(directory).catch((failure) => failure);
    expect(error).toMatchObject({ code: 'http-unauthorized', message: expect.stringContaining('nuget.config') });
    expect(error.message + error.hint).not.toContain('expired-token');
    vi.stubEnv('FEED_TOKEN', 's3cret');
    await find(directory);
    expect(locked.requests).toContain(nupkg);
  });

  test('a sign-in page is no service index', async () => {
    const feed = await startFeed([]);
    feed.routes.set('/index.json', '<html>Sign in</html>');
    await expect(find(isolate({ feed: feed.url }))).rejects.toMatchObject({ code: 'nuget-source-invalid' });
  });

  test('offline, no source is asked', async () => {
    const feed = await startFeed([refPack('36.0.9')]);
    await expect(find(isolate({ feed: feed.url }), { offline: true })).rejects.toMatchObject({
      code: 'android-ref-not-found',
      hint: expect.stringContaining('--offline'),
    });
    expect(feed.requests).toEqual([]);
  });

  test('a named folder must hold both assemblies', async () => {
    const folder = tempFolder({ 'Mono.Android.dll': dll });
    await expect(findAndroidReference({ framework, folder })).rejects.toThrow(
      `${folder}, which --android-ref names, has no Java.Interop.dll.`,
    );
  });
});
