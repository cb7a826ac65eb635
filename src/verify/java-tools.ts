import { join } from 'node:path';
import { openLibrary } from '../archive/library.js';
import type { ClassSource } from '../java/model.js';
import { findJdk } from '../jvm/jdk.js';
import { namesIn } from '../project/folder.js';

export interface JavaTools {
  readonly javac: string;
  /** The JDK's own classes. */
  readonly modules: readonly ClassSource[];
}

export function findJavaTools(): JavaTools | undefined {
  const jdk = findJdk();
  if (jdk === undefined) return undefined;
  const modules = namesIn(jdk.jmods).filter((name) => name.endsWith('.jmod'));
  return {
    javac: join(jdk.home, 'bin', process.platform === 'win32' ? 'javac.exe' : 'javac'),
    modules: modules.sort().map((name) => openLibrary(join(jdk.jmods, name))),
  };
}
