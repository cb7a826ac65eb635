import { type Coordinate, formatCoordinate, moduleKey } from '../maven/coordinate.js';
import { JarbindError, type Warn } from '../support/errors.js';
import { bytesOf } from './content.js';
import { readGradleModule, withoutFiles } from './gradle-module-editing.js';
import { isLibrary, mainSuffix, type Publication, splitSuffix } from './model.js';

/**
 * Keeps debug builds out of release repositories. A build writes them beside the release ones, so they are left out
 * where that leaves something whole, and are an error where it does not.
 */
export function withoutDebugBuilds(
  publications: readonly Publication[],
  takesDebug: (id: Coordinate) => boolean,
  warn: Warn,
): Publication[] {
  const isBarred = (publication: Publication): boolean =>
    !takesDebug(publication.id) && publication.debugFiles.includes(mainSuffix(publication) ?? '');
  const kept = publications.filter((publication) => !isBarred(publication));
  const needed = new Set(kept.flatMap(({ needs }) => needs));
  const hasLibraries = kept.some(({ files }) => [...files.keys()].some(isLibrary));
  const refused = publications.filter(isBarred).find(({ id }) => !hasLibraries || needed.has(moduleKey(id)));
  if (refused) {
    throw new JarbindError(
      'debug-release',
      `${formatCoordinate(refused.id)} is a debug build, which goes only to a local or snapshot repository.`,
      'Publish the release build, use a -SNAPSHOT version, or pass --allow-debug.',
    );
  }
  return publications.flatMap((publication) => {
    if (publication.debugFiles.length === 0 || takesDebug(publication.id)) return publication;
    const message = `The debug build of ${formatCoordinate(publication.id)} is left out of a release repository.`;
    warn({ code: 'debug-left-out', message, hint: 'Pass --allow-debug to publish it too.' });
    return isBarred(publication) ? [] : withoutDebugVariants(publication);
  });
}

function withoutDebugVariants(publication: Publication): Publication {
  const { id, debugFiles } = publication;
  const classifiers = debugFiles.map((suffix) => splitSuffix(suffix).classifier);
  const isDebug = (suffix: string): boolean =>
    classifiers.includes(splitSuffix(suffix).classifier?.replace(/-(sources|javadoc)$/, ''));
  const files = new Map([...publication.files].filter(([suffix]) => !isDebug(suffix) && suffix !== '.module.asc'));
  const module = files.get('.module');
  if (module) files.set('.module', withoutFiles(readGradleModule(bytesOf(module), formatCoordinate(id)), id, isDebug));
  return { ...publication, files, debugFiles: [] };
}
