import { existsSync, mkdtempSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { openZip } from '../archive/zip.js';
import { formatCoordinate } from '../maven/coordinate.js';
import { JarbindError } from '../support/errors.js';
import { fileError } from '../support/files.js';
import { isWithin } from '../support/paths.js';
import { bytesOf, type Content, inMemory, onDisk } from './content.js';
import { git, tryGit } from './git.js';
import { readGradleModule, updateGradleModule } from './gradle-module-editing.js';
import { isLibrary, type Publication } from './model.js';
import { readPom, stampPom } from './pom-editing.js';
import { copiedEntries, type StreamedEntry, storedEntry, writeZipFile } from './zip-stream.js';

export const STAMP_ENTRY = 'META-INF/jarbind-stamp.properties';

/**
 * The commit of the first of `folders` that is in a git repository. `outputs` are built files and destinations, which
 * do not count as changes while git does not track them.
 */
export async function cleanCommit(folders: readonly string[], outputs: readonly string[]): Promise<string> {
  for (const folder of folders) {
    const top = (await tryGit(folder, ['rev-parse', '--show-toplevel'])).stdout.trim();
    if (top === '') continue;
    const commit = await git(top, ['rev-parse', '--verify', 'HEAD'], 'Make a first commit, or leave --stamp out.');
    const status = await git(
      top,
      ['status', '--porcelain', '-z', '--no-renames', '--untracked-files=all'],
      'Repair the clone.',
    );
    const real = outputs.filter((path) => existsSync(path)).map((path) => realpathSync.native(path));
    const isOutput = (line: string): boolean =>
      line.startsWith('??') && real.some((output) => isWithin(output, join(top, line.slice(3))));
    const changed = status.split('\0').filter((line) => line !== '' && !isOutput(line));
    if (changed.length === 0) return commit;
    const names = changed.slice(0, 5).map((line) => line.slice(3));
    const more = changed.length > names.length ? ` and ${changed.length - names.length} more` : '';
    throw new JarbindError(
      'stamp-dirty',
      `${top} has uncommitted changes, so no commit describes what was built: ${names.join(', ')}${more}.`,
      'Commit or stash them and build again, or leave --stamp out.',
    );
  }
  const message = `${folders[0] ?? ''} is not in a git repository, so there is no commit to stamp.`;
  throw new JarbindError('stamp-no-git', message, 'Run the command in the clone that the library was built from.');
}

/** The same commit and input give the same bytes, so a stamped release can be published twice. */
export async function stamp(publication: Publication, commit: string, scratch: string): Promise<Publication> {
  const { id } = publication;
  const files = new Map(publication.files);
  const replace = (suffix: string, content: Content): void => {
    files.set(suffix, content);
    files.delete(`${suffix}.asc`);
  };
  for (const [suffix, content] of publication.files) {
    const { source } = content;
    if (isLibrary(suffix) && 'path' in source) replace(suffix, await stampArchive(source.path, commit, scratch));
    if (suffix === '.pom') replace(suffix, stampPom(readPom(bytesOf(content), formatCoordinate(id)), commit));
  }
  const module = files.get('.module');
  if (module) {
    const parsed = readGradleModule(bytesOf(module), formatCoordinate(id));
    replace(
      '.module',
      updateGradleModule(parsed, id, id, files, () => undefined),
    );
  }
  return { ...publication, files };
}

async function stampArchive(path: string, commit: string, scratch: string): Promise<Content> {
  const kept = openZip(path).entries.filter(({ name }) => name !== STAMP_ENTRY);
  const added = await storedEntry(STAMP_ENTRY, inMemory(`version=1\ncommit=${commit}\n`));
  try {
    const copy = join(mkdtempSync(join(scratch, 'stamp-')), 'library');
    await writeZipFile(copy, withFolders([...copiedEntries(path, kept), added]));
    return await onDisk(copy);
  } catch (error) {
    throw fileError(error, 'write a stamped copy to', scratch);
  }
}

/** The zip reader leaves folders out, and class path scanners need them. */
function withFolders(entries: readonly StreamedEntry[]): StreamedEntry[] {
  const all = new Map<string, StreamedEntry>();
  for (const entry of entries) {
    for (const slash of entry.name.matchAll(/\//g)) {
      const name = entry.name.slice(0, slash.index + 1);
      if (!all.has(name)) all.set(name, { name, method: 0, crc: 0, size: 0, compressedSize: 0, data: () => [] });
    }
    all.set(entry.name, entry);
  }
  return [...all.values()];
}
