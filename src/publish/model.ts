import { type Coordinate, moduleKey } from '../maven/coordinate.js';
import type { Content } from './content.js';

export interface Dependency extends Coordinate {
  readonly scope: 'compile' | 'runtime' | 'provided';
  readonly optional: boolean;
  readonly exclusions: readonly { readonly group: string; readonly artifact: string }[];
}

/** One version of one module, ready to upload. */
export interface Publication {
  readonly id: Coordinate;
  /** By what follows `artifact-version` in the name, such as `.pom` or `-sources.jar`. */
  readonly files: ReadonlyMap<string, Content>;
  /** The `group:artifact` of its parent and its dependencies. */
  readonly needs: readonly string[];
  /** The suffixes of the library files that are debug builds. */
  readonly debugFiles: readonly string[];
  readonly notes?: string | undefined;
}

export function isSnapshot({ version }: Coordinate): boolean {
  return version.endsWith('-SNAPSHOT');
}

/** Whether the file is the library itself, as opposed to its metadata or documentation. */
export function isLibrary(suffix: string): boolean {
  return /\.[ja]ar$/.test(suffix) && !/-(sources|javadoc)\.jar$/.test(suffix);
}

export function splitSuffix(suffix: string): { classifier: string | undefined; extension: string } {
  const [, classifier, extension = ''] = /^(?:-([^.]+))?\.(.+)$/.exec(suffix) ?? [];
  return { classifier, extension };
}

/** The first library file, preferring one without a classifier and then a release build. */
export function mainSuffix({ files, debugFiles }: Publication): string | undefined {
  const libraries = [...files.keys()].filter(isLibrary);
  return (
    libraries.find((suffix) => suffix.startsWith('.')) ??
    libraries.find((suffix) => /release\.\w+$/i.test(suffix)) ??
    libraries.find((suffix) => !debugFiles.includes(suffix)) ??
    libraries[0]
  );
}

/** Orders modules so that each follows what it needs. A cycle is cut where it closes. */
export function dependenciesFirst(publications: readonly Publication[]): Publication[] {
  const byKey = new Map<string, Publication[]>();
  for (const each of publications) byKey.set(moduleKey(each.id), [...(byKey.get(moduleKey(each.id)) ?? []), each]);
  const seen = new Set<Publication>();
  const ordered: Publication[] = [];
  const visit = (publication: Publication): void => {
    if (seen.has(publication)) return;
    seen.add(publication);
    for (const key of publication.needs) byKey.get(key)?.forEach(visit);
    ordered.push(publication);
  };
  publications.forEach(visit);
  return ordered;
}
