import type { Library } from '../archive/library.js';
import { findAndroidReference } from '../assembly/android-ref.js';
import type { BoundAssembly } from '../assembly/model.js';
import type { MSBuildContent, Project, ShippedLibrary } from '../project/model.js';
import { androidContent } from '../project/msbuild.js';
import type { Warn } from '../support/errors.js';
import type { Progress } from '../support/progress.js';
import type { PlatformSettings } from './settings.js';

/** What a target gives one project. */
export interface PlatformSupport {
  /** The bindings of the Java platform. */
  readonly assemblies: readonly BoundAssembly[];
  /** The projects that build those, where the machine has none. One that two bindings need is the same object. */
  readonly projects: readonly Project[];
  content(projectName: string, shipped: readonly ShippedLibrary[]): MSBuildContent;
}

export interface Platform {
  /** The Java version to read multi-release jars for. Absent: their base classes. */
  readonly javaRelease: number | undefined;
  /** The jars that a project must ship for a referenced assembly, because no build will. */
  jarsOf(dll: string): readonly string[];
  support(libraries: readonly Library[]): PlatformSupport;
}

export async function loadPlatform(
  settings: PlatformSettings,
  warn: Warn,
  progress: Progress | undefined,
): Promise<Platform> {
  const { target, framework, androidRef, offline, directory } = settings;
  if (target === 'jvm') return (await import('../jvm/platform.js')).jvmPlatform({ framework, progress });
  const { assemblies } = await findAndroidReference({
    folder: androidRef,
    framework,
    offline,
    directory,
    warn,
    progress,
  });
  return {
    javaRelease: undefined,
    jarsOf: () => [],
    support: () => ({ assemblies, projects: [], content: (_, shipped) => androidContent(shipped) }),
  };
}
