import type { Coordinate } from '../maven/coordinate.js';
import { compareMavenVersions } from '../maven/maven-version.js';
import { JarbindError } from '../support/errors.js';
import { isSnapshot, splitSuffix } from './model.js';
import {
  ensureChild,
  field,
  readDocument,
  setText,
  type Tag,
  tag,
  tagsAt,
  tagText,
  writeDocument,
} from './xml-document.js';

/** One upload of a snapshot. */
export interface SnapshotBuild {
  readonly timestamp: string;
  readonly number: number;
}

/** Reads a maven-metadata.xml, or starts one. What jarbind does not know of in it is kept. */
export function readMetadata(bytes: Buffer | undefined, where: string): Tag {
  if (bytes === undefined) return tag('metadata', []);
  if (/^\s*<(!doctype\s+)?html\b/i.test(bytes.toString('latin1', 0, 200))) {
    const hint = 'This is often a sign-in page. Check the URL of the repository and the credentials.';
    throw new JarbindError('metadata-invalid', `${where} is a web page, not Maven metadata.`, hint);
  }
  const metadata = readDocument(bytes, where);
  if (metadata.name === 'metadata') return metadata;
  const hint = 'Restore it from a backup. Replacing it would hide the versions that it listed.';
  throw new JarbindError('metadata-invalid', `${where} is not Maven metadata.`, hint);
}

export function listedVersions(metadata: Tag): string[] {
  return tagsAt(metadata, 'versioning', 'versions', 'version').flatMap((version) => tagText(version) ?? []);
}

export function withVersion(metadata: Tag, id: Coordinate, now: Date): string {
  const versions = [...new Set([...listedVersions(metadata), id.version])].sort(compareMavenVersions);
  const release = versions.findLast((version) => !isSnapshot({ ...id, version }));
  setText(metadata, 'groupId', id.group);
  setText(metadata, 'artifactId', id.artifact);
  const versioning = ensureChild(metadata, 'versioning');
  setText(versioning, 'latest', versions.at(-1) ?? id.version);
  if (release !== undefined) setText(versioning, 'release', release);
  ensureChild(versioning, 'versions').content = versions.map((version) => tag('version', [version]));
  setText(versioning, 'lastUpdated', digits(now));
  return writeDocument(metadata);
}

export function latestBuild(metadata: Tag): SnapshotBuild | undefined {
  const timestamp = tagText(metadata, 'versioning', 'snapshot', 'timestamp') ?? '';
  const number = Number(tagText(metadata, 'versioning', 'snapshot', 'buildNumber'));
  return /^\d{8}\.\d{6}$/.test(timestamp) && Number.isSafeInteger(number) ? { timestamp, number } : undefined;
}

export function nextBuild(latest: SnapshotBuild | undefined, now: Date): SnapshotBuild {
  return { timestamp: digits(now).replace(/^\d{8}/, '$&.'), number: (latest?.number ?? 0) + 1 };
}

/** The version in the names of files. Local Maven has no builds, and keeps `-SNAPSHOT`. */
export function fileVersion({ version }: Coordinate, build: SnapshotBuild | undefined): string {
  return build ? version.replace(/SNAPSHOT$/, `${build.timestamp}-${build.number}`) : version;
}

/** The metadata inside a snapshot's folder. Files of other classifiers stay listed, as they do when Maven deploys. */
export function withBuild(
  metadata: Tag,
  id: Coordinate,
  build: SnapshotBuild | undefined,
  suffixes: readonly string[],
  now: Date,
): string {
  metadata.attributes.set('modelVersion', '1.1.0');
  setText(metadata, 'groupId', id.group);
  setText(metadata, 'artifactId', id.artifact);
  setText(metadata, 'version', id.version);
  const versioning = ensureChild(metadata, 'versioning');
  ensureChild(versioning, 'snapshot').content = build
    ? [tag('timestamp', [build.timestamp]), tag('buildNumber', [String(build.number)])]
    : [tag('localCopy', ['true'])];
  setText(versioning, 'lastUpdated', digits(now));
  const listed = ensureChild(versioning, 'snapshotVersions');
  const kept = tagsAt(listed, 'snapshotVersion').filter(
    (entry) => !suffixes.includes(suffixOf(entry).replace(/\.asc$/, '')),
  );
  const added = suffixes
    .map(splitSuffix)
    .map(({ classifier, extension }) =>
      tag('snapshotVersion', [
        field('classifier', classifier),
        field('extension', extension),
        field('value', fileVersion(id, build)),
        field('updated', digits(now)),
      ]),
    );
  listed.content = [...kept, ...added];
  return writeDocument(metadata);
}

/** The files that the metadata lists for one build. */
export function suffixesOfBuild(metadata: Tag, version: string): string[] {
  const entries = tagsAt(metadata, 'versioning', 'snapshotVersions', 'snapshotVersion');
  return entries.filter((entry) => tagText(entry, 'value') === version).map(suffixOf);
}

function suffixOf(entry: Tag): string {
  const classifier = tagText(entry, 'classifier');
  return `${classifier ? `-${classifier}` : ''}.${tagText(entry, 'extension') ?? ''}`;
}

function digits(time: Date): string {
  return time.toISOString().replace(/\D/g, '').slice(0, 14);
}
