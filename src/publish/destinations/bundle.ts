import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { formatCoordinate, modulePath } from '../../maven/coordinate.js';
import { JarbindError } from '../../support/errors.js';
import { fileError, removeQuietly, renameWithRetry } from '../../support/files.js';
import { ALGORITHMS, bytesOf, type Content, inMemory } from '../content.js';
import { isLibrary, isSnapshot, type Publication } from '../model.js';
import { lineage, propertyExpander, readPom, references, statedCoordinate } from '../pom-editing.js';
import { child, type Tag, tagsAt, tagText } from '../xml-document.js';
import { type StreamedEntry, storedEntry, writeZipFile } from '../zip-stream.js';

const MAX_BYTES = 1024 ** 3;

/** What a POM may inherit, and the setting that supplies it. */
const INHERITED: readonly [path: string[], setting: string][] = [
  [['description'], 'description'],
  [['url'], 'url'],
  [['licenses', 'license', 'name'], 'licenses'],
  [['developers', 'developer', '*'], 'developers'],
  [['scm', 'url'], 'scm.url'],
  [['scm', 'connection'], 'scm.connection'],
];

/** Lists at once all that Maven Central's portal would turn the bundle down for. */
export function checkCentralRequirements(publications: readonly Publication[], willSign: boolean): void {
  const poms = new Map<string, Tag>();
  for (const { id, files } of publications) {
    const pom = files.get('.pom');
    if (pom) poms.set(formatCoordinate(id), readPom(bytesOf(pom), formatCoordinate(id)));
  }
  const problems = publications.flatMap((publication) => {
    const name = formatCoordinate(publication.id);
    const lacks = [...fileProblems(publication, willSign), ...pomProblems(poms.get(name), poms)];
    return lacks.map((problem) => `- ${name} ${problem}`);
  });
  const size = publications.flatMap(({ files }) => [...files.values()]).reduce((sum, each) => sum + each.size, 0);
  if (size > MAX_BYTES) problems.push('- The bundle would pass 1 GiB.');
  if (problems.length === 0) return;
  const message = `Maven Central would refuse this bundle:\n${problems.join('\n')}`;
  throw new JarbindError('central-requirements', message, 'Set what is missing under "publish" in jarbind.json.');
}

function* fileProblems({ id, files }: Publication, willSign: boolean): Generator<string> {
  const suffixes = [...files.keys()];
  if (isSnapshot(id)) yield 'is a snapshot.';
  for (const kind of suffixes.some(isLibrary) ? ['sources', 'javadoc'] : []) {
    if (!files.has(`-${kind}.jar`)) yield `has no ${kind} jar (--${kind}).`;
  }
  const isSigned = suffixes.every((suffix) => suffix.endsWith('.asc') || files.has(`${suffix}.asc`));
  if (!willSign && !isSigned) yield 'is not signed (--sign).';
}

function* pomProblems(pom: Tag | undefined, poms: ReadonlyMap<string, Tag>): Generator<string> {
  if (!pom) return;
  if (!tagText(pom, 'name')) yield 'has no "name".';
  const chain = lineage(pom, poms);
  const isWhole = !child(chain.at(-1) ?? pom, 'parent');
  // A parent outside the bundle may supply any of these.
  for (const [path, setting] of isWhole ? INHERITED : []) {
    if (!chain.some((each) => tagsAt(each, ...path).some((found) => tagText(found)))) yield `has no "${setting}".`;
  }
  const expand = propertyExpander(chain);
  for (const needed of references(pom).map((reference) => statedCoordinate(reference, expand))) {
    if (isSnapshot(needed)) yield `depends on the snapshot ${formatCoordinate(needed)}.`;
  }
}

/** By path. The portal writes maven-metadata.xml itself, and signatures take no checksums. */
export function bundleFiles({ id, files }: Publication): [path: string, content: Content][] {
  return [...files].flatMap(([suffix, content]): [string, Content][] => {
    const path = `${modulePath(id)}/${id.version}/${id.artifact}-${id.version}${suffix}`;
    const algorithms = suffix.endsWith('.asc') ? [] : ALGORITHMS;
    return [
      [path, content],
      ...algorithms.map((each): [string, Content] => [`${path}.${each}`, inMemory(content.digests[each])]),
    ];
  });
}

export async function writeBundle(path: string, publications: readonly Publication[]): Promise<void> {
  const entries: StreamedEntry[] = [];
  for (const [name, content] of publications.flatMap(bundleFiles)) entries.push(await storedEntry(name, content));
  const partial = `${path}.${process.pid}.tmp`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    await writeZipFile(partial, entries);
    renameWithRetry(partial, path);
  } catch (error) {
    removeQuietly(partial);
    throw fileError(error, 'write', path);
  }
}
