import { join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { compareVersions } from '../../src/maven/version.js';
import { readNuGetConfig } from '../../src/nuget/config.js';
import { nearestFramework, parseTargetFramework } from '../../src/nuget/framework.js';
import { nugetVersionOf } from '../../src/nuget/maven-version.js';
import { compareNuGetVersions, inRange, parseRange, parseVersion } from '../../src/nuget/version.js';
import { sdkProgram } from '../assembly/sdk-program.js';
import { describeWith, dotnet } from '../support/environment.js';
import { tempFolder } from '../support/temp.js';

const sample = <T>(arbitrary: fc.Arbitrary<T>, numRuns = 2000) => fc.sample(arbitrary, { seed: 7, numRuns });
const joined = (separator: string, maxLength: number, ...parts: string[]) =>
  fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength }).map((items) => items.join(separator));
const label = joined('.', 3, 'alpha', 'Alpha', 'beta2', 'beta10', '0', '2', '10', '-1', 'a-b', '99999999999');
const version = fc
  .tuple(joined('.', 4, '0', '1', '01', '10'), fc.option(label, { freq: 2 }))
  .map((parts) => parts.filter(Boolean).join('-'));

describeWith([dotnet], "agrees with NuGet's own libraries", () => {
  let nuget: Awaited<ReturnType<typeof sdkProgram>>;
  beforeAll(async () => {
    const libraries = ['Versioning', 'Frameworks', 'Configuration', 'Common'].map((name) => `NuGet.${name}.dll`);
    nuget = await sdkProgram('nuget/NuGetReference.cs', libraries);
  });

  function expectSame(question: string, cases: string[][], answer: (...args: string[]) => unknown) {
    const expected = nuget(cases.map((args) => [question, ...args]));
    const differences = cases
      .map((args, index) => ({ args, ours: answer(...args) ?? null, nuget: expected[index] }))
      .filter(({ ours, nuget }) => ours !== nuget);
    expect(differences.slice(0, 10)).toEqual([]);
  }

  test('on which versions are valid', () => {
    const texts = sample(fc.oneof(version, joined('', 9, '1', '0', '.', '.', '-', '+', 'a', '_', '2147483648')));
    expectSame(
      'normalize',
      texts.map((text) => [text]),
      (text) => parseVersion(text)?.text,
    );
  });

  test('on their order', () => {
    const sameNumbers = fc.tuple(label, label).map((labels) => labels.map((text) => `1.0-${text}`));
    const pairs = sample(fc.oneof(fc.tuple(version, version), sameNumbers));
    expectSame('compare', pairs, (a, b) => compareNuGetVersions(parseVersion(a)!, parseVersion(b)!));
  });

  test('on ranges', () => {
    const bound = fc.constantFrom('1.0', '1.0.0.1', '2.0-beta', ' 2 ');
    const inner = fc.oneof(
      bound,
      fc.tuple(bound, bound).map(String),
      bound.map((text) => `${text},`),
      bound.map((text) => `,${text}`),
    );
    const range = fc.oneof(
      bound,
      fc.tuple(fc.constantFrom('[', '('), inner, fc.constantFrom(']', ')')).map((parts) => parts.join('')),
    );
    expectSame('satisfies', sample(fc.tuple(range, bound)), (text, candidate) => {
      const parsed = parseRange(text);
      return parsed && inRange(parseVersion(candidate)!, parsed);
    });
  });

  test('on the nearest framework', () => {
    const targets = fc.constantFrom(
      'net10.0-android36.0',
      'net10.0-android36.1',
      'net9.0-android35.0',
      'net9.0-android34.0',
      'net10.0',
    );
    const folders = fc.shuffledSubarray(
      [
        'net48',
        'net5.0',
        'net6.0',
        'net8.0',
        'net9.0',
        'net10.0',
        'net11.0',
        'netcoreapp3.1',
        'netstandard1.3',
        '.NETStandard2.0',
        'netstandard2.1',
        'monoandroid',
        'monoandroid90',
        'MonoAndroid12.0',
        'monoandroid13.0',
        'net6.0-android31.0',
        'net8.0-android',
        'net8.0-android34.0',
        'net9.0-android35.0',
        'net10.0-android36.0',
        'net10.0-android36.1',
        'net9.0-ios18.0',
        'xamarinios10',
        'any',
      ],
      { maxLength: 5 },
    );
    const cases = sample(fc.tuple(targets, folders)).map(([target, names]) => [target, ...names]);
    expectSame('nearest', cases, (target, ...names) => nearestFramework(parseTargetFramework(target), names));
  });

  test('that any Maven version gives a normalised NuGet version', () => {
    const mavenLike = joined('', 30, '1', '0', '007', '.', '-', '_', '+', 'RC', 'Final', 'sp', 'v', 'é', '99999999999');
    const versions = sample(
      fc.oneof(mavenLike, fc.string({ unit: 'binary' }), fc.string({ maxLength: 200, size: 'max' })),
    ).map(nugetVersionOf);
    expectSame(
      'normalize',
      versions.map((text) => [text]),
      (text) => text,
    );
    expect(versions.filter((text) => text.length > 64)).toEqual([]);
  });

  test('on a hierarchy of NuGet.config files', () => {
    const sources = (...keys: string[]) =>
      keys
        .map((key) => (key === 'clear' ? '<clear/>' : `<add key="${key}" value="https://${key}.invalid/index.json"/>`))
        .join('');
    const root = tempFolder({
      'home/.nuget/NuGet/NuGet.Config': `<configuration><packageSources>${sources('user', 'off', 'both')}</packageSources>
        <disabledPackageSources><add key="off" value="true"/></disabledPackageSources></configuration>`,
      'repo/NuGet.Config': `<configuration>
        <config><add key="globalPackagesFolder" value="packages"/></config>
        <packageSources><add key="My Feed" value="https://%FEED_HOST%/index.json"/><add key="both" value="feed"/></packageSources>
        <packageSourceCredentials><My_x0020_Feed><add key="Username" value="me"/><add key="ClearTextPassword" value="%FEED_TOKEN%"/></My_x0020_Feed></packageSourceCredentials>
      </configuration>`,
      'repo/cleared/nuget.config': `<configuration><packageSources>${sources('lost', 'clear', 'only', 'off')}</packageSources></configuration>`,
      'repo/enabled/NuGet.config':
        '<configuration><disabledPackageSources><clear/></disabledPackageSources></configuration>',
    });
    const home = join(root, 'home');
    const env = {
      HOME: home,
      APPDATA: join(home, '.nuget'),
      FEED_HOST: 'feed.invalid',
      FEED_TOKEN: 't0k',
      NuGetPackageSourceCredentials_user: 'Username=u;Password=p;q',
    };
    const folders = ['.', 'repo', 'repo/cleared', 'repo/enabled'].map((folder) => join(root, folder));
    const expected = nuget(
      folders.map((folder) => ['config', folder]),
      env,
    );
    for (const [index, folder] of folders.entries()) {
      const config = readNuGetConfig(folder, env);
      const ours = config.sources.map(({ name, location, login }) => [
        name,
        location,
        login?.username ?? null,
        login?.password ?? null,
      ]);
      expect(ours).toEqual(expected[index].sources);
      expect(join(config.packageFolders[0]!, '/')).toBe(join(expected[index].packages, '/'));
    }
  });
});

test.each([
  ['2.11', '2.11.0'],
  ['1.2.3.4', '1.2.3.4'],
  ['4.1.100.Final', '4.1.100'],
  ['5.3.9.RELEASE', '5.3.9'],
  ['v1.4', '1.4.0'],
  ['1.0.0-alpha05', '1.0.0-alpha.5'],
  ['2.0-M3', '2.0.0-milestone.3'],
  ['1.0-omega', '1.0.0-omega'],
  ['33.0.0-android', '33.0.0-android'],
  ['1.5.5-11', '1.5.5.11'],
  ['1.0-SNAPSHOT', '1.0.0-snapshot'],
  ['1.0-20240102.030405-6', '1.0.0-snapshot.20240102.30405.6'],
  ['20240303', '20240303.0.0'],
  ['202403031200', '2147483647.0.0-202403031200'],
  ['r09', '0.0.0-r.9'],
])('Maven %s is NuGet %s', (maven, nuget) => expect(nugetVersionOf(maven)).toBe(nuget));

test("usual Maven versions keep Gradle's order", () => {
  const qualifier = fc.tuple(
    fc.constantFrom('-alpha', '-alpha0', '-beta-', '-M', '-rc', '-RC'),
    fc.integer({ min: 1, max: 12 }),
  );
  const suffix = fc.oneof(
    fc.constantFrom('', '-SNAPSHOT', '.1'),
    qualifier.map((parts) => parts.join('')),
  );
  const maven = fc.tuple(fc.constantFrom('1.2.0', '1.2.9', '1.2.10', '1.10.0'), suffix).map((parts) => parts.join(''));
  const convert = (text: string) => parseVersion(nugetVersionOf(text))!;
  // Gradle orders words by character code, which puts M before alpha, and takes rc1 and RC2 for equal.
  const comparable = (text: string) => text.toLowerCase();
  const property = fc.property(
    maven,
    maven,
    (a, b) => compareNuGetVersions(convert(a), convert(b)) === compareVersions(comparable(a), comparable(b)),
  );
  fc.assert(property, { seed: 7, numRuns: 3000 });
});
