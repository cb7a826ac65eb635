import { type Coordinate, formatCoordinate, repositoryPath } from './coordinate.js';
import type { ArtifactRequest } from './metadata.js';
import type { Repository } from './repositories.js';

export interface IvyArtifact extends ArtifactRequest {
  readonly type?: string;
}

/** Gradle's layout, then Ivy's. */
const IVY_PATTERNS = [
  '[organisation]/[module]/[revision]/ivy-[revision].xml',
  '[organisation]/[module]/[revision]/ivys/ivy.xml',
];
const ARTIFACT_PATTERNS = [
  '[organisation]/[module]/[revision]/[artifact]-[revision](-[classifier]).[ext]',
  '[organisation]/[module]/[revision]/[type]s/[artifact](-[classifier]).[ext]',
];

export function descriptorPaths({ settings }: Repository, coordinate: Coordinate): string[] {
  const patterns = settings.ivyPatterns ?? settings.artifactPatterns ?? IVY_PATTERNS;
  const descriptor = { name: 'ivy', type: 'ivy', extension: 'xml' };
  // A pattern with a fixed extension describes the artifacts alone.
  const paths = patterns.map((pattern) => fill(pattern, coordinate, descriptor, settings.m2compatible));
  return settings.ivyPatterns ? paths : paths.filter((path) => path.endsWith('.xml'));
}

export function ivyArtifactPaths({ settings }: Repository, coordinate: Coordinate, artifact: IvyArtifact): string[] {
  const patterns = settings.artifactPatterns ?? ARTIFACT_PATTERNS;
  return patterns.map((pattern) => fill(pattern, coordinate, artifact, settings.m2compatible));
}

function fill(pattern: string, coordinate: Coordinate, artifact: IvyArtifact, m2compatible = false): string {
  const owner = formatCoordinate(coordinate);
  const { name = coordinate.artifact, extension = 'jar', type = extension, classifier } = artifact;
  repositoryPath(owner, [
    coordinate.group,
    coordinate.artifact,
    coordinate.version,
    name,
    extension,
    type,
    classifier ?? name,
  ]);
  const groupPath = coordinate.group.replaceAll('.', '/');
  const organisation = m2compatible ? groupPath : coordinate.group;
  const tokens = new Map(
    Object.entries({
      organisation,
      organization: organisation,
      orgPath: groupPath,
      module: coordinate.artifact,
      revision: coordinate.version,
      artifact: name,
      ext: extension,
      type,
      classifier,
    }),
  );
  const path = pattern
    .replace(/\(([^()[]*\[(\w+)\][^()]*)\)/g, (_, part: string, token: string) => (tokens.get(token) ? part : ''))
    .replace(/\[(\w+)\]/g, (whole, token: string) => tokens.get(token) ?? whole);
  return repositoryPath(owner, path.split('/').filter(Boolean));
}
