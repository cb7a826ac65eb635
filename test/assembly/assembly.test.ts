import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { apiSince } from '../../src/assembly/api-since.js';
import { parseAssembly, readAssembly } from '../../src/assembly/assembly.js';
import type { BoundAssembly } from '../../src/assembly/model.js';
import { readPackageReference, readReference } from '../../src/assembly/references.js';
import { requireDotnetSdk } from '../../src/support/dotnet-sdk.js';
import { JarbindError } from '../../src/support/errors.js';
import { androidAssemblies, compileSources } from '../support/csharp.js';
import { androidRef, describeWith, dotnet, testWith } from '../support/environment.js';
import { frameworkAssemblies } from '../support/reference-pack.js';
import { tempFolder } from '../support/temp.js';
import { realPackage } from './real-packages.js';
import { fixture, sdkProgram } from './sdk-program.js';

const essentials = realPackage('Microsoft.Maui.Essentials', '10.0.100');
const skia = realPackage('SkiaSharp', '2.88.8');

describeWith([dotnet], 'compiled C#', () => {
  let path: string;
  let shapes: BoundAssembly;
  let roslyn: Awaited<ReturnType<typeof sdkProgram>>;
  const membersOf = (type: string) => shapes.findByName(`Shapes.${type}`, 0)!.members();
  const method = (type: string, name: string) => membersOf(type).methods.find((each) => each.name === name)!;

  async function compileShapes(options: string[] = []) {
    const sources = { 'Shapes.cs': fixture('assembly/Shapes.cs') };
    const { assembly, problems } = await compileSources(tempFolder(), sources, { android: false, options });
    expect(problems).toEqual([]);
    return assembly;
  }

  /** Compares every `step`th type, with its members, and returns the number of methods compared. */
  function expectSameAsRoslyn(file: string, references: string[] = [], step = 1) {
    const sdk = requireDotnetSdk();
    const framework = frameworkAssemblies(sdk);
    const assembly = readAssembly(file);
    const sorted = <T extends { name: string }>(items: readonly T[]) =>
      items.toSorted((a, b) => (a.name < b.name ? -1 : Number(a.name > b.name)));
    let count = 0;
    const described = JSON.stringify(roslyn({ Assembly: file, References: [...framework, ...references], Step: step }));
    const types = JSON.parse(described, (_, value) =>
      value?.isUncertain ? expect.objectContaining({ name: value.name }) : value,
    );
    for (const expected of types) {
      const { members, ...type } = assembly.findByName(expected.name, expected.genericArity)!;
      const { methods, names } = members();
      expect({ ...type, methods, names: sorted(names) }).toEqual({ ...expected, names: sorted(expected.names) });
      count += methods.length;
    }
    return count;
  }

  beforeAll(async () => {
    path = await compileShapes();
    shapes = readAssembly(path);
    const libraries = ['', '.CSharp'].map((part) => `Roslyn/bincore/Microsoft.CodeAnalysis${part}.dll`);
    roslyn = await sdkProgram('assembly/RoslynReference.cs', libraries);
  });

  describe('agrees with the C# compiler', () => {
    test('on every shape', () => expect(expectSameAsRoslyn(path)).toBeGreaterThan(50));

    test('on a 64-bit reference assembly with nullability for its public API only', async () => {
      const file = await compileShapes(['-refonly', '-platform:x64', '-features:nullablePublicOnly']);
      expect(expectSameAsRoslyn(file)).toBeGreaterThan(50);
    });

    testWith([androidRef], 'on Mono.Android', () => {
      expect(expectSameAsRoslyn(androidAssemblies()[0]!, androidAssemblies(), 10)).toBeGreaterThan(1000);
    });

    for (const [name, nupkg] of Object.entries({ essentials, skia })) {
      testWith([nupkg, androidRef], `on the published Android assembly of ${name}`, () => {
        const [file] = readPackageReference(nupkg.path, 'net10.0-android').assemblyFiles;
        expect(expectSameAsRoslyn(join(dirname(nupkg.path), file!), androidAssemblies())).toBeGreaterThan(500);
      });
    }
  });

  test.each([
    ['p/Shape', 'Lookup.Deep.Shape'],
    ['p/MethodInvoker', 'Lookup.Deep.MethodInvoker'],
    ['p/Adapter', 'Lookup.Deep.Adapter'],
    ['p/Parcel', 'Lookup.Deep.IParcel'],
    ['java/util/ArrayList', 'Java.Util.ArrayList'],
    ['android/app/IntentService', 'Lookup.Deep.IntentService'],
    ['p/Dotted', 'Lookup.Deep.Dotted'],
    ['p/Größe', 'Lookup.Deep.Größe'],
    ['p/Outer$Inner$Most', 'Lookup.Deep.Outer.Inner.IMost'],
  ])('%s is %s, and one object', (javaName, name) => {
    expect(shapes.findByJavaName(javaName)).toMatchObject({ name, javaName, genericArity: 0 });
    expect(shapes.findByJavaName(javaName)).toBe(shapes.findByName(name, 0));
  });

  test.each([
    'p/Columns',
    'java/util/HashSet',
    'mono/internal/p/Parcel',
    'mono/p/ParcelImplementor',
    'mono/android/runtime/JavaArray',
    'p/Hidden',
    'p/Hidden$Inner',
    'p/Outer$Secret',
    'p/Absent',
  ])('no type stands for %s', (javaName) => expect(shapes.findByJavaName(javaName)).toBeUndefined());

  test('knows its namespaces', () => {
    const names = ['Lookup', 'Lookup.Deep', 'Look', 'Lookup.Deep.Outer', 'Jarbind', ''];
    expect(names.filter((name) => shapes.hasNamespace(name))).toEqual(['Lookup', 'Lookup.Deep']);
    expect(['p', 'java/util', 'java'].map((name) => shapes.namespaceOf(name))).toEqual([
      'Lookup.Deep',
      'Java.Util',
      undefined,
    ]);
    expect(shapes.findByName('Lookup.Deep.Hidden', 0)).toBeUndefined();
  });

  test('tells overrides from new slots', () => {
    expect(method('Derived', 'Copy')).toMatchObject({ isOverride: true, dispatch: 'virtual', implemented: undefined });
    expect(method('Derived', 'Draw')).toMatchObject({ isOverride: true, dispatch: 'final' });
    expect(method('Derived', 'Close')).toMatchObject({ isOverride: false, dispatch: 'virtual' });
    expect(method('IReabstracting', 'Run')).toMatchObject({
      dispatch: 'abstract',
      implemented: { owner: 'Shapes.IBase' },
    });
    expect(method('Forwarding', 'Capacity')).toMatchObject({ form: 'getter', implemented: { owner: 'Shapes.ISized' } });
  });

  test('tells a Java field from a pair of Java methods', () => {
    expect(method('Members', 'Label')).toBeUndefined();
    expect(membersOf('Members').names).toContainEqual(expect.objectContaining({ name: 'Label', javaName: 'label' }));
    expect(method('Members', 'Length')).toMatchObject({ java: { name: 'getLength' }, obsolete: 'Use Size' });
    expect(method('Members', 'Size')).toMatchObject({ form: 'getter', java: undefined });
  });

  test('gives API levels', () => {
    const subjects = [
      shapes.findByJavaName('p/Shape')!,
      method('Members', 'Length'),
      membersOf('Members').names[0]!,
      method('Members', 'Old'),
    ];
    expect(subjects.map(apiSince)).toEqual([21, 26, 30, undefined]);
  });

  test('a damaged file gives a result or an error that names it, also when decoded late', () => {
    const original = readFileSync(path);
    const source = fixture('assembly/Shapes.cs');
    const javaNames = [...source.matchAll(/Register\("(\w+\/.*?)"/g)].map((match) => match[1]!);
    const names = [...source.matchAll(/(?:class|interface) (\w+)/g)].map((match) => `Shapes.${match[1]}`);
    const failures = { opening: 0, later: 0 };
    const change = fc.tuple(fc.noBias(fc.nat(original.length - 1)), fc.nat(255));
    const property = fc.property(fc.array(change, { minLength: 1, maxLength: 12 }), (changes) => {
      const bytes = Buffer.from(original);
      for (const [position, value] of changes) bytes[position] = value;
      let stage: keyof typeof failures = 'opening';
      try {
        const assembly = parseAssembly(bytes, 'Damaged.dll');
        stage = 'later';
        for (const name of javaNames) assembly.findByJavaName(name)?.members();
        for (const name of names) assembly.findByName(name, 0)?.members();
        assembly.namespaceOf('p');
      } catch (error) {
        if (!(error instanceof JarbindError)) throw error;
        expect(error.message).toMatch(/^Damaged\.dll is /);
        failures[stage]++;
      }
    });
    fc.assert(property, { seed: 335, numRuns: 1500 });
    expect(Math.min(failures.opening, failures.later)).toBeGreaterThan(10);
  });

  test('a truncated file is refused', () => {
    const bytes = readFileSync(path);
    for (const length of [2, 70, 300, 700, bytes.length >> 1]) {
      expect(() => parseAssembly(bytes.subarray(0, length), 'Cut.dll')).toThrow('Cut.dll is damaged: it is cut short.');
    }
  });

  test('a native library is refused', () => {
    const bytes = readFileSync(path);
    const cliDirectory = bytes.readUInt32LE(0x3c) + 24 + 96 + 14 * 8;
    expect(() => parseAssembly(bytes.fill(0, cliDirectory, cliDirectory + 8), 'a.dll')).toThrow(
      'it is a native library',
    );
  });
});

test.each([
  ['', 'it is empty'],
  ['\uFEFF<!DOCTYPE html>', 'it is a web page or XML'],
  ['PK\x03\x04', 'it is a zip archive'],
  ['version https://git-lfs.github.com/spec/v1', 'it is a Git LFS pointer'],
  ['\x7fELF', 'it has no PE header'],
])('%j is no assembly', (content, cause) => {
  expect(() => parseAssembly(Buffer.from(content), 'a.dll')).toThrow(`a.dll is not a .NET assembly: ${cause}.`);
});

testWith([androidRef], 'finds the types of Mono.Android', () => {
  const [android] = readReference(androidAssemblies()[0]!, 'net10.0-android');
  const names = [
    'java/util/ArrayList',
    'java/util/Collection',
    'android/os/Parcelable',
    'android/view/View$OnClickListener',
  ];
  expect(names.map((name) => android!.findByJavaName(name)?.name)).toEqual([
    'Java.Util.ArrayList',
    'Java.Util.ICollection',
    'Android.OS.IParcelable',
    'Android.Views.View.IOnClickListener',
  ]);
  expect(android!.namespaceOf('android/view')).toBe('Android.Views');
});

testWith([skia, essentials], 'reads published packages for a framework', () => {
  expect(readPackageReference(skia.path, 'net10.0-android')).toMatchObject({
    id: 'SkiaSharp',
    version: '2.88.8',
    tags: expect.arrayContaining(['graphics']),
    assemblyFiles: ['lib/net6.0-android30.0/SkiaSharp.dll'],
    dependencies: [{ id: 'SkiaSharp.NativeAssets.Android', range: '2.88.8' }],
  });
  expect(readPackageReference(skia.path, 'net10.0').assemblyFiles).toEqual(['lib/net6.0/SkiaSharp.dll']);
  const [assembly] = readReference(essentials.path, 'net10.0-android');
  expect(assembly!.findByName('Microsoft.Maui.Storage.FileProvider', 0)?.base?.name).toBe(
    'AndroidX.Core.Content.FileProvider',
  );
});
