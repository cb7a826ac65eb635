import { readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { type Coordinate, formatCoordinate, moduleKey, modulePath } from '../maven/coordinate.js';
import { compareText } from '../support/collections.js';
import { JarbindError, type Warn } from '../support/errors.js';
import { fileError, readInput } from '../support/files.js';
import { isLitter, isSameFile } from '../support/paths.js';
import type { Progress } from '../support/progress.js';
import { type Content, onDisk } from './content.js';
import { type GradleModule, modulesNeeded, readGradleModule, suffixOf } from './gradle-module-editing.js';
import { checkLibrary, isDebugName } from './library-check.js';
import { isLibrary, type Publication } from './model.js';
import { type Expand, lineage, propertyExpander, readPom, references, statedCoordinate } from './pom-editing.js';
import type { Tag } from './xml-document.js';

export interface FoundModule {
  readonly publication: Publication;
  readonly pom: Tag;
  readonly expand: Expand;
  readonly gradleModule: GradleModule | undefined;
}

interface VersionFolder {
  readonly id: Coordinate;
  readonly pom: Tag;
  readonly paths: ReadonlyMap<string, string>;
}

/** Made anew for the destination, or bookkeeping of local Maven. */
const REGENERATED = /\.(md5|sha1|sha256|sha512|lastUpdated)$|^maven-metadata|^_remote\.|^resolver-status\./;

/** Reads every module in the Maven layout at or below `root`. `skipped` holds the destinations. */
export async function readModuleFolder(
  root: string,
  skipped: readonly string[],
  warn: Warn,
  progress: Progress,
): Promise<FoundModule[]> {
  const folders = [...walk(root, skipped, new Set())].flatMap(([folder, names]) => identify(root, folder, names, warn));
  if (folders.length === 0) {
    const hint = 'Give a folder that holds group/artifact/version/artifact-version.pom, or one file with --as.';
    throw new JarbindError('no-modules', `${root} holds no Maven module.`, hint);
  }
  const poms = new Map(folders.map(({ id, pom }) => [formatCoordinate(id), pom]));
  const modules = new Map<string, FoundModule>();
  for (const { id, pom, paths } of folders) {
    progress(`Reading ${formatCoordinate(id)}`);
    const files = new Map<string, Content>();
    const debugFiles: string[] = [];
    for (const [suffix, path] of paths) {
      const isDebug = isLibrary(suffix) && (checkLibrary(path).debuggable || isDebugName(id.artifact + suffix));
      if (isDebug) debugFiles.push(suffix);
      files.set(suffix, await onDisk(path));
    }
    const expand = propertyExpander(lineage(pom, poms));
    const moduleFile = paths.get('.module');
    const gradleModule = moduleFile === undefined ? undefined : readGradleModule(readInput(moduleFile), moduleFile);
    const needs = references(pom).map((reference) => moduleKey(statedCoordinate(reference, expand)));
    if (gradleModule) needs.push(...modulesNeeded(gradleModule));
    const publication = { id, files, needs, debugFiles };
    checkNoRival(modules.get(formatCoordinate(id))?.publication, publication, root);
    modules.set(formatCoordinate(id), { publication, pom, expand, gradleModule });
  }
  return [...modules.values()];
}

function checkNoRival(earlier: Publication | undefined, { id, files }: Publication, root: string): void {
  const fingerprint = (all: Publication['files']): string =>
    [...all.values()].map((each) => each.digests.sha256).join();
  if (!earlier || fingerprint(earlier.files) === fingerprint(files)) return;
  const message = `${root} holds two different copies of ${formatCoordinate(id)}.`;
  throw new JarbindError('module-twice', message, 'Remove one, or give a folder that holds only one.');
}

function* walk(folder: string, skipped: readonly string[], seen: Set<string>): Generator<[string, string[]]> {
  const names: string[] = [];
  const folders: string[] = [];
  try {
    if (seen.has(realpathSync(folder))) return;
    seen.add(realpathSync(folder));
    for (const name of readdirSync(folder).sort(compareText)) {
      const path = join(folder, name);
      if (name.startsWith('.') || isLitter(name) || skipped.some((each) => isSameFile(each, path))) continue;
      if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) folders.push(path);
      else if (!REGENERATED.test(name)) names.push(name);
    }
  } catch (error) {
    throw fileError(error, 'read', folder);
  }
  yield [folder, names];
  for (const each of folders) yield* walk(each, skipped, seen);
}

/** Clients find a module by its path, so the path outranks what the POM says. */
function identify(root: string, folder: string, names: readonly string[], warn: Warn): VersionFolder[] {
  const named = { group: '', artifact: basename(dirname(folder)), version: basename(folder) };
  const paths = new Map<string, string>();
  const strays: string[] = [];
  for (const name of names.toSorted((a, b) => buildNumber(a) - buildNumber(b))) {
    const suffix = suffixOf(name, named);
    if (suffix === undefined) strays.push(name);
    else paths.set(suffix, join(folder, name));
  }
  const pomFile = paths.get('.pom');
  const ignored = pomFile === undefined ? names.filter((name) => /\.(aar|jar|pom)$/.test(name)) : strays;
  if (ignored.length > 0) {
    const cause = pomFile === undefined ? 'the folder has no POM in the Maven layout' : 'not named artifact-version';
    warn({ code: 'file-skipped', message: `Left out of ${folder} (${cause}): ${ignored.join(', ')}.` });
  }
  if (pomFile === undefined) return [];
  const pom = readPom(readInput(pomFile), pomFile);
  const stated = statedCoordinate(pom, propertyExpander([pom])).group;
  const groupFolder = dirname(dirname(folder));
  const isStatedRight = groupFolder.endsWith(sep + stated.replaceAll('.', sep));
  const byPath = relative(root, groupFolder).split(sep);
  const id = { ...named, group: isStatedRight || ['', '..'].includes(byPath[0] ?? '') ? stated : byPath.join('.') };
  // Refuses a group that would lead out of the destination.
  modulePath(id);
  return [{ id, pom, paths }];
}

/** Of a snapshot's builds the last one counts, and a plain -SNAPSHOT file is later than any. */
function buildNumber(name: string): number {
  return Number(/-\d{8}\.\d{6}-(\d+)/.exec(name)?.[1] ?? Number.MAX_SAFE_INTEGER);
}
