import { expandLibraryPaths, type Library, openLibrary } from '../archive/library.js';
import { findAndroidReference } from '../assembly/android-ref.js';
import type { BoundAssembly } from '../assembly/model.js';
import type { JavaClass } from '../java/model.js';
import { looksLikeCatalogEntry, looksLikeCoordinate } from '../maven/coordinate.js';
import type { ResolutionOptions } from '../maven/options.js';
import { type Diagnostic, JarbindError, UsageError, type Warn } from '../support/errors.js';
import type { Listeners } from '../support/progress.js';
import type { LibraryFile } from './coordinates.js';
import { inspectLibrary } from './inspect-library.js';
import type { InspectResult } from './result.js';

export interface InspectOptions extends ResolutionOptions, Listeners {
  /** Jars, aars, jmods, folders, Maven coordinates or binding projects. What one of them has, the others do not lack. */
  readonly libraries: readonly string[];
  /** The folder of `Mono.Android.dll`, which says when each Android API was added. */
  readonly androidRef?: string | undefined;
  /** Also gives the api.xml that transform rules run against. */
  readonly apiXml?: boolean | undefined;
}

/** Says what is in libraries and what they need. Bad input rejects with a `JarbindError`. */
export async function inspect(options: InspectOptions): Promise<InspectResult> {
  if (options.libraries.length === 0) throw new UsageError('There is no library to inspect.', 'Give a jar or an aar.');
  const warnings: Diagnostic[] = [];
  const warn: Warn = (warning) => {
    warnings.push(warning);
    options.onWarning?.(warning);
  };
  const opened = (await findFiles(await withoutProjects(options), warn)).map((file) => ({
    ...file,
    library: openLibrary(file.path, { warn }),
  }));
  const android = await findMonoAndroid(options.androidRef);
  const libraries = opened
    .filter(({ isRequested }) => isRequested)
    .map(({ library, coordinate }) => {
      options.onProgress?.(`Reading ${coordinate ?? library.path}`);
      const findClass = (name: string): JavaClass | undefined =>
        opened.reduce((found, other) => found ?? other.library.findClass(name), library.findClass(name));
      return { coordinate, ...inspectLibrary(library, { findClass, android, warn }) };
    });
  if (!options.apiXml) return { libraries, warnings };
  const { apiXmlOf } = await import('./api-xml.js');
  const having = (wanted: boolean): Library[] =>
    opened.filter(({ isRequested }) => isRequested === wanted).map(({ library }) => library);
  return { libraries, apiXml: apiXmlOf(having(true), having(false), android), warnings };
}

/** Replaces each existing binding project by what it lists. */
async function withoutProjects(options: InspectOptions): Promise<InspectOptions> {
  const isProject = (path: string): boolean => /\.csproj$/i.test(path);
  if (!options.libraries.some(isProject)) return options;
  const { inputsOfProject } = await import('./old-project.js');
  const inputs = options.libraries.map((text) =>
    isProject(text) ? inputsOfProject(text) : { libraries: [text], repositories: [] },
  );
  return {
    ...options,
    libraries: inputs.flatMap(({ libraries }) => libraries),
    repositories: [...(options.repositories ?? []), ...inputs.flatMap(({ repositories }) => repositories)],
  };
}

async function findFiles(options: InspectOptions, warn: Warn): Promise<LibraryFile[]> {
  const coordinates = options.libraries.filter((text) => looksLikeCoordinate(text) || looksLikeCatalogEntry(text));
  const paths = expandLibraryPaths(options.libraries.filter((text) => !coordinates.includes(text)));
  const files = paths.map((path) => ({ path, coordinate: null, isRequested: true }));
  if (coordinates.length === 0) return files;
  const { resolveFiles } = await import('./coordinates.js');
  return [...files, ...(await resolveFiles({ ...options, libraries: coordinates, onWarning: warn }))];
}

/** One line of the report is not worth a download, so only this machine is searched. */
async function findMonoAndroid(folder: string | undefined): Promise<BoundAssembly | undefined> {
  try {
    return (await findAndroidReference({ folder, framework: 'net10.0-android', offline: true })).assemblies[0];
  } catch (error) {
    const wasNamed = folder !== undefined || Boolean(process.env.JARBIND_ANDROID_REF);
    if (wasNamed || !(error instanceof JarbindError)) throw error;
    return undefined;
  }
}
