import type { Coordinate } from '../maven/coordinate.js';
import { JarbindError } from '../support/errors.js';
import { elementsAt, parseXml, textAt, type XmlElement } from '../support/xml.js';
import { type Framework, nearestFramework } from './framework.js';
import { type NuGetVersion, parseVersion } from './version.js';

export interface PackageDependency {
  readonly id: string;
  /** In NuGet's notation; empty for any version. */
  readonly range: string;
}

export interface Nuspec {
  readonly id: string;
  readonly version: NuGetVersion;
  readonly tags: readonly string[];
  /** The Java libraries that the tags say the package holds. */
  readonly providedArtifacts: readonly Coordinate[];
  /** By target framework, where the empty one fits all. */
  readonly dependencyGroups: ReadonlyMap<string, readonly PackageDependency[]>;
}

/** A valid id is also a safe folder name and URL segment. */
export function isPackageId(text: string): boolean {
  return text.length <= 100 && /^[\p{L}\p{Nd}_]+([.-][\p{L}\p{Nd}_]+)*$/u.test(text);
}

export function checkPackageId(id: string): void {
  if (isPackageId(id)) return;
  throw new JarbindError(
    'nuget-id-invalid',
    `${JSON.stringify(id)} is not a NuGet package id.`,
    'Use at most 100 letters, digits and underscores, with single dots or hyphens between them.',
  );
}

export function requireVersion(id: string, text: string): NuGetVersion {
  const version = parseVersion(text);
  if (version) return version;
  throw new JarbindError(
    'nuget-version-invalid',
    `${JSON.stringify(text)}, given for ${id}, is not a NuGet version.`,
    'Write up to four numbers and an optional label, such as 1.2.3 or 1.2.3-beta.1.',
  );
}

export function invalidPackage(label: string, cause: string): JarbindError {
  return new JarbindError(
    'nuget-package-invalid',
    `${label} is not a usable NuGet package: ${cause}.`,
    'Pack or download it again.',
  );
}

export function parseNuspec(bytes: Uint8Array, label: string): Nuspec {
  const [metadata] = elementsAt(parseXml(bytes, label), 'metadata');
  const id = textAt(metadata, 'id') ?? '';
  const version = parseVersion(textAt(metadata, 'version') ?? '');
  if (!isPackageId(id) || !version) throw invalidPackage(label, 'its nuspec has no valid id and version');
  const tags = textAt(metadata, 'tags')?.match(/[^\s,;]+/g) ?? [];

  const dependencyGroups = new Map<string, PackageDependency[]>();
  const groups = elementsAt(metadata, 'dependencies', 'group');
  for (const group of groups.length > 0 ? groups : elementsAt(metadata, 'dependencies')) {
    const framework = group.attributes.targetFramework ?? '';
    dependencyGroups.set(framework, [...(dependencyGroups.get(framework) ?? []), ...readDependencies(group, label)]);
  }
  return { id, version, tags, providedArtifacts: artifactsIn(tags), dependencyGroups };
}

export function dependenciesFor({ dependencyGroups }: Nuspec, target: Framework): readonly PackageDependency[] {
  const nearest = nearestFramework(target, dependencyGroups.keys());
  return (nearest === undefined ? undefined : dependencyGroups.get(nearest)) ?? [];
}

function readDependencies(group: XmlElement, label: string): PackageDependency[] {
  return elementsAt(group, 'dependency').map(({ attributes: { id = '', version = '' } }) => {
    if (!isPackageId(id)) throw invalidPackage(label, `it depends on ${JSON.stringify(id)}, which is no package id`);
    return { id, range: version };
  });
}

function artifactsIn(tags: readonly string[]): Coordinate[] {
  const names = new Set(tags.flatMap((tag) => /^artifact(?:_versioned)?=([^:]+:[^:]+:[^:]+)/.exec(tag)?.[1] ?? []));
  return [...names].map((name) => {
    const [group = '', artifact = '', version = ''] = name.split(':');
    return { group, artifact, version };
  });
}
