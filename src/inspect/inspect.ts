import { expandLibraryPaths, openLibrary } from '../archive/library.js';
import { findAndroidReference } from '../assembly/android-ref.js';
import type { BoundAssembly } from '../assembly/model.js';
import type { JavaClass } from '../java/model.js';
import { type Diagnostic, JarbindError, UsageError, type Warn } from '../support/errors.js';
import type { Listeners } from '../support/progress.js';
import { inspectLibrary } from './inspect-library.js';
import type { InspectResult } from './result.js';

export interface InspectOptions extends Listeners {
  /** Jars, aars, jmods, or folders of them or of class files. What one of them has, the others do not lack. */
  readonly libraries: readonly string[];
  /** The folder of `Mono.Android.dll`, which says when each Android API was added. */
  readonly androidRef?: string | undefined;
}

/** Says what is in libraries and what they need. Bad input rejects with a `JarbindError`. */
export async function inspect(options: InspectOptions): Promise<InspectResult> {
  if (options.libraries.length === 0) throw new UsageError('There is no library to inspect.', 'Give a jar or an aar.');
  const warnings: Diagnostic[] = [];
  const warn: Warn = (warning) => {
    warnings.push(warning);
    options.onWarning?.(warning);
  };
  const opened = expandLibraryPaths(options.libraries).map((path) => openLibrary(path, { warn }));
  const android = await findMonoAndroid(options.androidRef);
  const libraries = opened.map((library) => {
    options.onProgress?.(`Reading ${library.path}`);
    const findClass = (name: string): JavaClass | undefined =>
      opened.reduce((found, other) => found ?? other.findClass(name), library.findClass(name));
    return inspectLibrary(library, { findClass, android, warn });
  });
  return { libraries, warnings };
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
