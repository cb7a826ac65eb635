import { basename, join, resolve, sep } from 'node:path';
import { type Library, type LibraryOptions, expandLibraryPaths, openLibrary } from '../archive/library.js';
import type { ShippedLibrary } from '../project/model.js';
import { readInput } from '../support/files.js';

/** Opens files and folders. A folder that holds the output folder does not supply an earlier run's copies. */
export function openLibraries(paths: readonly string[], out: string, options: LibraryOptions): Library[] {
  const files = paths.flatMap((given) => expandLibraryPaths([given]).filter((path) => !isOutput(path, given, out)));
  return [...new Map(files.map((path) => [resolve(path), path])).values()].map((path) => openLibrary(path, options));
}

function isOutput(path: string, searched: string, out: string): boolean {
  return isBelow(out, searched) && isBelow(path, out);
}

function isBelow(path: string, folder: string): boolean {
  return resolve(path).startsWith(resolve(folder) + sep);
}

/** A jar or aar ships as it is. A class folder or a jmod becomes a jar. */
export async function shippedForm(library: Library, out: string): Promise<ShippedLibrary> {
  const stem = basename(resolve(library.path)).replace(/\.(jar|aar|jmod|zip)$/i, '');
  if (library.kind === 'jar' || library.kind === 'aar') {
    return { fileName: `${stem}.${library.kind}`, bytes: readInput(library.path) };
  }
  // Archives in a folder are libraries of their own.
  const belongs = (name: string): boolean =>
    library.kind === 'jmod' ||
    !(/\.(jar|aar|jmod)$/i.test(name) || isOutput(join(library.path, name), library.path, out));
  const { writeZip } = await import('../archive/zip-writer.js');
  const files = library.classRoots.flatMap((root) =>
    root.entries.filter(({ name }) => belongs(name)).map(({ name }) => [name, root.read(name) ?? ''] as const),
  );
  return { fileName: `${stem}.jar`, bytes: writeZip(files) };
}
