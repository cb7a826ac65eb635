import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type Group, layOut } from '../../src/bind/graph/layout.js';
import { licenseOf } from '../../src/bind/graph/licenses.js';
import { type Part, reachedFrom } from '../../src/bind/graph/model.js';
import { projectNameOf, uniqueNameOf } from '../../src/bind/graph/names.js';
import { packageMetadata } from '../../src/bind/graph/package-metadata.js';
import { settleProviders } from '../../src/bind/graph/providers.js';
import { isPackageId } from '../../src/nuget/nuspec.js';
import { checkAssemblyName } from '../../src/project/names.js';

function resolved(id: string) {
  const [group, artifact, version] = id.split(':');
  return { id, group, artifact, version, packaging: 'jar', files: [], dependencies: [], licenses: [] };
}

function part(id: string, classes: string[] = []): Part {
  const state = { needs: new Set<Part>(), isNamed: false, isBound: false };
  return { label: id, artifact: resolved(id), files: [id], classes: new Set(classes), ...state };
}

test('in any graph, each file is shipped once, and reaches every project that needs it', () => {
  const node = fc.record({
    kind: fc.constantFrom('bound', 'unbound', 'unbound', 'empty', 'supplied'),
    edges: fc.array(fc.nat(), { maxLength: 3 }),
  });
  const property = fc.property(fc.array(node, { minLength: 1, maxLength: 12 }), fc.boolean(), (nodes, hasCycles) => {
    const all = nodes.map((_, i) => part(`g:a${i}:1`));
    for (const [i, { kind, edges }] of nodes.entries()) {
      all[i].isBound = kind === 'bound' || i === 0;
      if (i > 0 && kind === 'empty') all[i].files = [];
      if (i > 0 && kind === 'supplied') all[i].supplier = {};
      for (const to of edges.map((edge) => edge % nodes.length)) if (hasCycles || to > i) all[i].needs.add(all[to]);
    }
    const parts = [...reachedFrom(all.filter(({ isBound }) => isBound))];
    const groups = layOut(parts);
    const own = (group: Group) => [...group.members, ...group.carried];
    const brought = (group: Group): Part[] => [...own(group), ...group.supplied, ...group.dependsOn.flatMap(brought)];
    const labels = (list: Part[]) =>
      list
        .filter(({ files }) => files.length > 0)
        .map(({ label }) => label)
        .sort();

    expect(labels(groups.flatMap(own))).toEqual(labels(parts.filter(({ supplier }) => !supplier)));
    for (const [index, group] of groups.entries()) {
      expect(group.dependsOn.every((other) => groups.indexOf(other) < index)).toBe(true);
      expect(labels([...new Set(brought(group))])).toEqual(labels([...reachedFrom(group.members)]));
    }
  });
  fc.assert(property, { seed: 7, numRuns: 1000 });
});

test('after settling, no class has two providers, and none is lost', () => {
  const classes = fc.uniqueArray(fc.constantFrom('A', 'B', 'C', 'D'), { minLength: 1 });
  const property = fc.property(fc.array(classes, { minLength: 2, maxLength: 5 }), (sets) => {
    const parts = sets.map((names, i) => part(`g:a${i}:1`, names));
    const warnings = [];
    settleProviders(parts, [], { target: 'jvm', sameClassFile: () => true, warn: (warning) => warnings.push(warning) });
    const shipped = parts.filter(({ files }) => files.length > 0).flatMap((each) => [...each.classes]);
    expect(new Set(shipped)).toEqual(new Set(sets.flat()));
    expect(warnings.length > 0).toBe(shipped.length > new Set(shipped).size);
  });
  fc.assert(property, { seed: 7, numRuns: 500 });
});

test.each([
  ['jvm', 'g:x-android:2', 'g:x-jvm:1', 'g:x-jvm:1', []],
  ['android', 'g:x-android:1', 'g:x-jvm:2', 'g:x-android:1', []],
  ['android', 'g:x:2', 'g:x-jvm:3', 'g:x-jvm:3', []],
  ['android', 'g:x:1', 'h:y:2', 'g:x:1', ['library-replaced']],
])('for %s, of %s and %s with differing classes, %s stays', (target, a, b, kept, codes) => {
  const parts = [part(a, ['A']), part(b, ['A'])];
  const seen = [];
  settleProviders(parts, [], { target, sameClassFile: () => false, warn: ({ code }) => seen.push(code) });
  expect([parts.flatMap(({ files }) => files), seen]).toEqual([[kept], codes]);
});

test('a binding that shows no Java code gives a warning, and one that has a part of it an error', () => {
  const settle = (classes: string[], seen = []) => {
    const supplier = {
      label: 'Old',
      artifacts: [],
      classes: new Set(classes),
      assemblies: [{ findByJavaName: () => ({}) }],
    };
    settleProviders([part('g:x:1', ['A', 'B'])], [supplier], {
      target: 'android',
      warn: ({ code }) => seen.push(code),
    });
    return seen;
  };
  expect([settle([]), settle(['A', 'B'])]).toEqual([['provider-unknown'], []]);
  expect(() => settle(['A'])).toThrow('g:x:1 and Old have 1 class in common');
});

test.each([
  ['com.fasterxml.jackson.core:jackson-databind', 'Fasterxml.Jackson.Core.Databind'],
  ['com.squareup.okio:okio-jvm', 'Squareup.Okio'],
  ['io.github.someone:tool-kit', 'Someone.Tool.Kit'],
  ['androidx.core:core-ktx', 'Androidx.Core.Ktx'],
  ['commons-io:commons-io', 'Commons.Io'],
  ['org.scala-lang:scala-xml_2.13', 'Scala.Lang.Xml.2.13'],
  ['con:con', 'ConBinding'],
])('%s is named %s', (id, name) => {
  expect(projectNameOf(resolved(id))).toBe(name);
});

test('any coordinate gives a name that a project and a package can have', () => {
  const text = fc.oneof(fc.string({ unit: 'grapheme', minLength: 1 }), fc.string({ minLength: 90, maxLength: 200 }));
  const property = fc.property(text, text, (group, artifact) => {
    const name = `${uniqueNameOf({ group, artifact })}.Jars`;
    checkAssemblyName(name);
    expect(isPackageId(name)).toBe(true);
  });
  fc.assert(property, { seed: 7, numRuns: 500 });
});

test.each([
  [{ name: 'Apache License, Version 2.0' }, 'Apache-2.0'],
  [{ name: 'ASL', url: 'http://www.apache.org/licenses/LICENSE-2.0.txt' }, 'Apache-2.0'],
  [{ name: 'Eclipse Public License - v 1.0' }, 'EPL-1.0'],
  [{ name: 'The MIT License (MIT)' }, 'MIT'],
  [{ name: 'BSD' }, undefined],
  [{ name: 'Apache 2.0 with Commons Clause', url: 'https://www.apache.org/licenses/LICENSE-2.0' }, undefined],
])('the licence %o is %s', (license, expression) => {
  expect(licenseOf([{ id: 'g:a:1', licenses: [license] }]).expression).toBe(expression);
});

test.each([
  ['33.0.0-android', '33.0.0'],
  ['12.4.2.jre11', '12.4.2'],
  ['1.0-beta2', '1.0.0-beta.2'],
])('the package of version %s is %s', (version, expected) => {
  expect(packageMetadata(resolved(`g:a:${version}`), []).properties.PackageVersion).toBe(expected);
});
