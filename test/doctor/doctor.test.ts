import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { type DoctorResult, doctor } from '../../src/doctor/doctor.js';
import { isolate, startFeed } from '../nuget/feed.js';
import { runCli } from '../support/cli.js';
import { androidRef, testWith } from '../support/environment.js';
import { type Files, tempFolder, writeFiles } from '../support/temp.js';

const SYSTEM = { win32: 'Windows', darwin: 'Darwin' }[process.platform as string] ?? 'Linux';

/** An imitation machine, whose only NuGet source is its folder `feed`. */
function machine({ dotnet = '10.0.100', workload = '36.1.2', platform = 36, jdk = '21.0.1' } = {}, files: Files = {}) {
  const home = tempFolder({
    [`dotnet/dotnet${process.platform === 'win32' ? '.exe' : ''}`]: '',
    [`dotnet/sdk/${dotnet}/Roslyn/bincore/csc.dll`]: '',
    [`dotnet/packs/Microsoft.Android.Sdk.${SYSTEM}/${workload}/Sdk/Sdk.props`]: '',
    [`android/platforms/android-${platform}/android.jar`]: '',
    'jdk/jmods/java.base.jmod': '',
    'jdk/release': `JAVA_VERSION="${jdk}"`,
    'nuget.config':
      '<configuration><packageSources><clear /><add key="feed" value="feed" /></packageSources></configuration>',
    'feed/.keep': '',
    ...files,
  });
  const unset = ['JARBIND_ANDROID_REF', 'HTTPS_PROXY', 'HTTP_PROXY', 'NO_PROXY'].flatMap((name) => [
    name,
    name.toLowerCase(),
  ]);
  const folders = {
    DOTNET_ROOT: 'dotnet',
    ANDROID_HOME: 'android',
    JAVA_HOME: 'jdk',
    JARBIND_CACHE: 'cache',
    NUGET_PACKAGES: 'nuget',
    HOME: '',
  };
  const env = Object.fromEntries([
    ...unset.map((name) => [name, undefined]),
    ...Object.entries(folders).map(([name, folder]) => [name, join(home, folder)]),
  ]);
  return (args: string[] = [], more: Record<string, string> = {}) =>
    runCli(['doctor', ...args], home, { ...env, ...more });
}

function statuses({ stdout }: { stdout: string }) {
  return Object.fromEntries((JSON.parse(stdout) as DoctorResult).checks.map(({ id, status }) => [id, status]));
}

testWith([androidRef], 'passes on a complete machine', () => {
  expect(machine()(['--android-ref', androidRef.path])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('JDK: 21.0.1 in'),
  });
});

test('names each part that is too old or wrongly set, with its fix, and no password', () => {
  const run = machine({ dotnet: '9.0.100', workload: '35.0.7', platform: 35, jdk: '11.0.2' }, { cache: 'a file' });
  const result = run(['--json', '--android-ref', 'absent'], { HTTPS_PROXY: 'http://me:hunter2/x@127.0.0.1:1' });
  expect(result.status).toBe(1);
  expect(JSON.parse(result.stdout).checks).toEqual(
    Array(7).fill(expect.objectContaining({ status: 'unusable', fix: expect.any(String) })),
  );
  expect(result.stdout).not.toContain('hunter2');
  expect(statuses(run(['--json', '--framework', 'net9.0-android']))).toMatchObject({
    dotnet: 'ok',
    'android-workload': 'ok',
    'android-sdk': 'ok',
  });
});

test('the jvm target needs nothing of Android', () => {
  const { status, stdout } = machine({ workload: '1.0.0' })(['--target', 'jvm'], {
    HTTPS_PROXY: 'me:hunter2@127.0.0.1:1',
  });
  expect(status).toBe(0);
  expect(stdout).toContain('HTTPS_PROXY is http://127.0.0.1:1\n');
  expect(stdout).not.toMatch(/Android|hunter2/);
});

test('--fix says why it could not fetch the reference pack', () => {
  expect(machine()(['--fix'])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/missing +Android reference pack: .*could not be downloaded/),
  });
});

testWith([androidRef], 'only --fix fetches the reference pack', async () => {
  const id = 'Microsoft.Android.Ref.36';
  const dlls = ['Mono.Android.dll', 'Java.Interop.dll'].map(
    (name) => [`ref/net10.0/${name}`, readFileSync(join(androidRef.path, name))] as const,
  );
  const feed = await startFeed([{ id, version: '36.0.9', files: new Map(dlls) }]);
  const directory = isolate({ feed: feed.url });
  writeFiles(directory, { 'jarbind.json': '{}' });
  const status = async (fix: boolean) =>
    (await doctor({ fix, config: directory })).checks.find((check) => check.id === 'android-ref')!.status;
  expect([await status(false), feed.requests]).toEqual(['missing', []]);
  expect([await status(true), await status(false)]).toEqual(['fixed', 'ok']);
});
