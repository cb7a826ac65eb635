import { groupDigits, plural } from '../support/text.js';
import type { InspectedAndroid, InspectedLibrary, InspectedNativeLibrary, InspectResult } from './result.js';

type Row = readonly [label: string, lines: readonly string[]];

const labelWidth = 18;
const shortList = 12;
const shortApiList = 5;
const kinds = { jar: 'Java library', aar: 'Android library', jmod: 'Java module', folder: 'class folder' } as const;

/** The result for people. Unless `all` is set, long lists are cut and types are only counted. */
export function describeInspection({ libraries }: InspectResult, all: boolean): string {
  return libraries.map((library) => describeLibrary(library, all)).join('\n\n');
}

function describeLibrary(library: InspectedLibrary, all: boolean): string {
  const { android, needs, obfuscation, packages, stamp } = library;
  const cut = (lines: readonly string[], limit = shortList): readonly string[] =>
    all || lines.length <= limit + 1
      ? lines
      : [...lines.slice(0, limit), `... and ${groupDigits(lines.length - limit)} more (--all lists them)`];
  const typeCount = packages.reduce((sum, { types }) => sum + types.length, 0);
  const languages = [
    ...present(library.javaVersion, (version) => `Java ${version}`),
    ...present(library.kotlinVersion, (version) => `Kotlin ${version}`),
  ];
  const resources = android.resources.map(({ type, fileCount }) => `${groupDigits(fileCount)} ${type}`);
  const newerApi = (android.newerApi ?? []).map(({ name, level }) => `  ${level}  ${name}`);
  const rows: Row[] = [
    ['Stamp', present(stamp, ({ commit }) => `commit ${commit}`)],
    ['Compiled for', joined(languages)],
    ['Types', [`${groupDigits(typeCount)} public, of ${plural(library.classCount, 'class', 'classes')}`]],
    ['Types by package', cut(describePackages(library, all))],
    [
      'Obfuscation',
      [obfuscation.likely ? `likely: ${obfuscation.classCount} classes have made-up names` : 'none seen'],
    ],
    ['Manifest package', present(android.package, String)],
    ['Minimum SDK', library.kind === 'aar' ? [describeMinimum(android)] : []],
    ['Android API used', library.kind === 'jmod' ? [] : [describeApiLevel(android), ...cut(newerApi, shortApiList)]],
    ['Permissions', cut(android.permissions)],
    ['Resource files', joined(resources)],
    ['Assets', android.assetCount > 0 ? [plural(android.assetCount, 'file')] : []],
    [
      'Native libraries',
      all ? library.nativeLibraries.map(describeNative) : cut(describeAbis(library.nativeLibraries)),
    ],
    ['Not on Android', library.kind === 'jmod' ? [] : cut(needs.jdkPackagesNotOnAndroid)],
    ['Needs and lacks', needs.missingPackages.length > 0 ? cut(needs.missingPackages.map(packageName)) : ['nothing']],
  ];
  const body = rows.flatMap(([label, lines]) =>
    lines.map((line, index) => `  ${(index === 0 ? label : '').padEnd(labelWidth)}${line.replaceAll('\n', '\\n')}`),
  );
  return [`${library.coordinate ?? library.path} (${kinds[library.kind]})`, '', ...body].join('\n');
}

function describePackages({ packages }: InspectedLibrary, all: boolean): string[] {
  const shown = all ? packages : packages.filter(({ types }) => types.length > 0);
  const width = shown.reduce((widest, { types }) => Math.max(widest, String(types.length).length), 0);
  return shown.flatMap(({ name, types }) => [
    `${String(types.length).padStart(width)}  ${packageName(name)}`,
    ...(all ? types.map((type) => `${' '.repeat(width)}    ${type.kind} ${type.name}`) : []),
  ]);
}

function describeMinimum({ minSdk, minCompileSdk }: InspectedAndroid): string {
  const compile = minCompileSdk !== null && minCompileSdk > 1 ? ` (compile against ${minCompileSdk} or later)` : '';
  return `${minSdk ?? 'not stated'}${compile}`;
}

function describeApiLevel({ neededApiLevel, newerApi }: InspectedAndroid): string {
  if (newerApi === null) return 'unknown: no Mono.Android.dll was found (see --android-ref)';
  if (neededApiLevel === null) return 'nothing that Mono.Android.dll marks with a level';
  if (newerApi.length === 0) return `up to level ${neededApiLevel}`;
  return `up to level ${neededApiLevel}, perhaps behind version checks`;
}

function describeAbis(libraries: readonly InspectedNativeLibrary[]): string[] {
  return [...new Set(libraries.map(({ abi }) => abi))].map((abi) => {
    const files = libraries.filter((library) => library.abi === abi);
    const unaligned = files.filter(({ alignedFor16KbPages }) => alignedFor16KbPages === false).length;
    const aligned = files.every(({ alignedFor16KbPages }) => alignedFor16KbPages) ? ', aligned for 16 KB pages' : '';
    const pages = unaligned > 0 ? `, ${unaligned} not aligned for 16 KB pages` : aligned;
    const bytes = files.reduce((sum, { size }) => sum + size, 0);
    return `${(abi ?? 'not Android').padEnd(13)}${plural(files.length, 'file')}, ${describeSize(bytes)}${pages}`;
  });
}

function describeNative({ path, size, alignedFor16KbPages }: InspectedNativeLibrary): string {
  return `${path}, ${describeSize(size)}${alignedFor16KbPages === false ? ', not aligned for 16 KB pages' : ''}`;
}

function describeSize(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

function packageName(name: string): string {
  return name === '' ? '(unnamed)' : name;
}

function present<T>(value: T | null, describe: (value: T) => string): string[] {
  return value === null ? [] : [describe(value)];
}

function joined(parts: readonly string[]): string[] {
  return parts.length === 0 ? [] : [parts.join(', ')];
}
