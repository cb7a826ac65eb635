import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseSettings } from '../../src/config/parse.js';
import { parseGradleModule } from '../../src/maven/gradle-module.js';
import { ivyComponent, parseIvy } from '../../src/maven/ivy.js';
import { moduleComponent } from '../../src/maven/module-component.js';
import { EMPTY_POM, pomComponent } from '../../src/maven/pom-component.js';
import type { Repository } from '../../src/maven/repositories.js';
import { nugetVersionOf } from '../../src/nuget/maven-version.js';
import { parseNuspec } from '../../src/nuget/nuspec.js';
import { compareNuGetVersions, inRange, parseRange, parseVersion } from '../../src/nuget/version.js';
import { decodeText } from '../../src/support/text.js';
import { fuzz } from '../support/fuzz.js';

const repository: Repository = { layout: 'maven', root: { folder: '.' }, artifactRoots: [], settings: { url: '.' } };
const coordinate = { group: 'g', artifact: 'a', version: '1' };

test('mutated .module files', () => {
  const variant = {
    name: 'runtime',
    attributes: { 'org.gradle.usage': 'java-runtime', 'org.gradle.jvm.version': 8 },
    dependencies: [
      { group: 'g', module: 'b', version: { requires: '[1,2)' }, excludes: [{ group: '*', module: 'c' }] },
    ],
    files: [{ url: '../1/a-1.jar', sha256: '00ff' }],
  };
  const location = { repository, coordinate, fileVersion: '1' };
  fuzz([Buffer.from(JSON.stringify({ formatVersion: '1.1', variants: [variant] }))], (bytes) => {
    const module = parseGradleModule(bytes, 'x');
    const component = moduleComponent(location, module, pomComponent(location, EMPTY_POM), {
      target: 'jvm',
      attributes: {},
    });
    for (const path of component.variant({}).files.flatMap(({ paths }) => paths))
      expect(path.split('/')).not.toContain('..');
  });
});

test('mutated Ivy descriptors', () => {
  const sample = `<?xml version="1.0" encoding="ISO-8859-1"?><ivy-module><info status="release"/>
    <configurations><conf name="compile"/><conf name="default" extends="compile"/></configurations>
    <publications><artifact name="a" type="jar" conf="compile"/></publications>
    <dependencies defaultconfmapping="*->#(default)"><dependency name="b" rev="1" conf="compile;%->@"/></dependencies>
    </ivy-module>`;
  fuzz([Buffer.from(sample)], (bytes) => ivyComponent(repository, coordinate, parseIvy(bytes, 'x')).variant({}));
});

test('mutated nuspecs', () => {
  const sample = `<package><metadata><id>A.B</id><version>1.2.3-rc.1</version><tags>artifact=g:a:1</tags>
    <dependencies><group targetFramework="net8.0"><dependency id="C" version="[1,2)"/></group></dependencies></metadata></package>`;
  fuzz([Buffer.from(sample)], (bytes) => parseNuspec(bytes, 'x'));
});

test('mutated settings', () => {
  const settings = {
    projects: [{ libraries: ['a.jar'], namespaces: { a: 'A' } }],
    repositories: ['x', { url: 'y', credentials: { token: { env: 'T' } } }],
    publish: { modules: [{ depends: [{ coordinate: 'g:a:1' }] }] },
  };
  fuzz([Buffer.from(JSON.stringify(settings))], (bytes) => parseSettings(decodeText(bytes), 'x'));
});

test('any text is a NuGet range or is refused, and gives a valid NuGet version', () => {
  const text = fc.string({ unit: fc.constantFrom(...'[](),.-+_ 019aZé*', '99999999999'), maxLength: 80 });
  const property = fc.property(text, (written) => {
    const version = parseVersion(nugetVersionOf(written))!;
    expect(compareNuGetVersions(parseVersion(version.text)!, version)).toBe(0);
    const range = parseRange(written);
    if (range?.min && !range.max) expect(inRange(range.min, range)).toBe(range.includesMin);
  });
  fc.assert(property, { seed: 5, numRuns: 2000 });
});
