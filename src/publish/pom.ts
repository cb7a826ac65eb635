import type { Coordinate } from '../maven/coordinate.js';
import type { Dependency } from './model.js';
import type { ProjectSettings } from './options.js';
import { field, GRADLE_MARKER, group, type Tag, tag, writeDocument } from './xml-document.js';

interface PomContents extends ProjectSettings {
  readonly name?: string | undefined;
  readonly id: Coordinate;
  readonly packaging: string;
  readonly dependencies: readonly Dependency[];
  /** Entries of `dependencyManagement`, such as imported BOMs. */
  readonly managed?: readonly Tag[];
  readonly hasGradleModule: boolean;
}

export function writePom(pom: PomContents): string {
  const { id, scm } = pom;
  const project = tag('project', [
    field('modelVersion', '4.0.0'),
    field('groupId', id.group),
    field('artifactId', id.artifact),
    field('version', id.version),
    field('packaging', pom.packaging),
    field('name', pom.name ?? id.artifact),
    field('description', pom.description),
    field('url', pom.url),
    group('licenses', pom.licenses?.map(licenseTag)),
    group(
      'developers',
      pom.developers?.map((developer) =>
        fields('developer', developer, ['id', 'name', 'email', 'url', 'organization']),
      ),
    ),
    scm && fields('scm', scm, ['connection', 'developerConnection', 'url']),
    group('dependencyManagement', [group('dependencies', pom.managed)]),
    group('dependencies', pom.dependencies.map(dependencyTag)),
  ]);
  project.attributes.set('xmlns', 'http://maven.apache.org/POM/4.0.0');
  if (pom.hasGradleModule) project.comments.push(GRADLE_MARKER);
  return writeDocument(project);
}

function fields<Key extends string>(name: string, values: Partial<Record<Key, string>>, keys: readonly Key[]): Tag {
  return tag(
    name,
    keys.map((key) => field(key, values[key])),
  );
}

function licenseTag(license: NonNullable<ProjectSettings['licenses']>[number]): Tag {
  if (typeof license !== 'string') return fields('license', license, ['name', 'url']);
  const looksLikeSpdx = /^(MIT|ISC|Unlicense|0BSD|Zlib|[A-Z][\w.]*(-[\w.]+)*-\d[\w.]*(-[\w.]+)*)$/.test(license);
  const url = looksLikeSpdx ? `https://spdx.org/licenses/${license}.html` : undefined;
  return fields('license', { name: license, url }, ['name', 'url']);
}

function dependencyTag(dependency: Dependency): Tag {
  return tag('dependency', [
    field('groupId', dependency.group),
    field('artifactId', dependency.artifact),
    field('version', dependency.version || undefined),
    field('type', dependency.extension),
    field('classifier', dependency.classifier),
    field('scope', dependency.scope),
    group(
      'exclusions',
      dependency.exclusions.map((each) =>
        tag('exclusion', [field('groupId', each.group), field('artifactId', each.artifact)]),
      ),
    ),
    field('optional', dependency.optional ? 'true' : undefined),
  ]);
}
