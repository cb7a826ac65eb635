import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { openLibrary } from '../archive/library.js';
import type { ClassSource } from '../java/model.js';
import { namesIn } from '../project/folder.js';
import { findOnPath } from '../support/process.js';

export interface JavaTools {
  readonly javac: string;
  /** The JDK's own classes. */
  readonly modules: readonly ClassSource[];
}

export function findJavaTools(): JavaTools | undefined {
  const onPath = findOnPath('javac');
  const home = [process.env.JAVA_HOME, onPath && dirname(dirname(realpathSync(onPath)))].find(
    (each) => each && existsSync(join(each, 'jmods')),
  );
  if (home === undefined) return undefined;
  const modules = namesIn(join(home, 'jmods'))
    .filter((name) => /^java\..*\.jmod$/.test(name))
    .sort();
  return { javac: join(home, 'bin', 'javac'), modules: modules.map((name) => openLibrary(join(home, 'jmods', name))) };
}
