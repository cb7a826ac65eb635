import type { Coordinate } from '../maven/coordinate.js';
import type { Content } from './content.js';
import { type Dependency, isSnapshot } from './model.js';

export interface BuildVariant {
  readonly suffix: string;
  /** Absent where the module has no variants, so that the one file matches whatever an app asks for. */
  readonly selector?: {
    readonly name: string;
    readonly buildType: string;
    readonly flavors: Readonly<Record<string, string>>;
  };
  readonly dependencies: readonly Dependency[];
}

const LIBRARY = { 'org.gradle.category': 'library', 'org.gradle.dependency.bundling': 'external' };

/** Writes Gradle Module Metadata 1.1. It does not name jarbind's version, which would change a release's bytes. */
export function writeGradleModule(
  id: Coordinate,
  variants: readonly BuildVariant[],
  files: ReadonlyMap<string, Content>,
): string {
  const filesOf = (suffix: string): object[] => {
    const content = files.get(suffix);
    return content ? [fileEntry(id, suffix, content)] : [];
  };
  const libraries = variants.flatMap(({ suffix, selector, dependencies }) =>
    (['Api', 'Runtime'] as const).map((usage) => ({
      name: selector ? `${selector.name}${usage}Elements` : `${usage.toLowerCase()}Elements`,
      attributes: {
        ...(selector && selectorAttributes(selector)),
        ...LIBRARY,
        'org.gradle.libraryelements': suffix.slice(-3),
        'org.gradle.usage': `java-${usage.toLowerCase()}`,
      },
      dependencies: dependencies
        .filter(({ scope, optional }) => !optional && (scope === 'compile' || (scope === 'runtime' && usage !== 'Api')))
        .map(dependencyEntry),
      files: filesOf(suffix),
    })),
  );
  const documentation = ['sources', 'javadoc']
    .filter((kind) => files.has(`-${kind}.jar`))
    .map((kind) => ({
      name: `${kind}Elements`,
      attributes: {
        ...LIBRARY,
        'org.gradle.category': 'documentation',
        'org.gradle.docstype': kind,
        'org.gradle.usage': 'java-runtime',
      },
      files: filesOf(`-${kind}.jar`),
    }));
  const component = { group: id.group, module: id.artifact, version: id.version, attributes: statusAttribute(id) };
  return formatJson({ formatVersion: '1.1', component, variants: [...libraries, ...documentation] });
}

export function statusAttribute(id: Coordinate): Record<string, string> {
  return { 'org.gradle.status': isSnapshot(id) ? 'integration' : 'release' };
}

/** A snapshot's files keep `-SNAPSHOT` here: Gradle puts the timestamp in. */
export function fileEntry(id: Coordinate, suffix: string, { size, digests }: Content): Record<string, unknown> {
  const name = `${id.artifact}-${id.version}${suffix}`;
  return { name, url: name, size, ...digests };
}

export function formatJson(value: object): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

function selectorAttributes({ buildType, flavors }: NonNullable<BuildVariant['selector']>): Record<string, string> {
  const attributes: Record<string, string> = { 'com.android.build.api.attributes.BuildTypeAttr': buildType };
  for (const dimension of Object.keys(flavors).sort()) {
    attributes[`com.android.build.api.attributes.ProductFlavor:${dimension}`] = flavors[dimension] ?? '';
  }
  return attributes;
}

function dependencyEntry({ group, artifact, version, exclusions, classifier, extension }: Dependency): object {
  // Gradle finds an aar by its packaging. Naming the file would keep it from choosing a variant.
  const namesFile = classifier !== undefined || (extension !== undefined && !['jar', 'aar', 'pom'].includes(extension));
  const type = extension ?? 'jar';
  return {
    group,
    module: artifact,
    version: { requires: version },
    excludes: exclusions.length ? exclusions.map((each) => ({ group: each.group, module: each.artifact })) : undefined,
    thirdPartyCompatibility: namesFile
      ? { artifactSelector: { name: artifact, type, extension: type, classifier } }
      : undefined,
  };
}
