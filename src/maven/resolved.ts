import type { License, Scope } from './metadata.js';

export interface ResolvedFile {
  /** In the cache, or in a folder repository. Read it; never change it. */
  readonly path: string;
  /** Where it came from, without credentials. A folder gives a `file:` URL. */
  readonly url: string;
  readonly sha256: string;
}

export interface ResolvedDependency {
  /** The selected `group:artifact:version`. */
  readonly id: string;
  /** The version that was asked for, such as `1.2`, `[1,2)` or `{strictly 1.2}`. Empty if a BOM supplies it. */
  readonly requested: string;
  readonly scope: Scope;
  /** Absent for an ordinary dependency. A BOM is a `platform`; a `constraint` only bears on the version. */
  readonly kind?: 'platform' | 'constraint';
}

export interface ResolvedArtifact {
  /** `group:artifact:version` */
  readonly id: string;
  readonly group: string;
  readonly artifact: string;
  readonly version: string;
  /** The extension of the first file, such as `jar` or `aar`, or `pom` if there is none. */
  readonly packaging: string;
  /** The variant chosen from Gradle module metadata. */
  readonly variant?: string;
  /** Empty for a BOM, and for a module that only points to others, as a Kotlin Multiplatform root does. */
  readonly files: readonly ResolvedFile[];
  readonly dependencies: readonly ResolvedDependency[];
  readonly name?: string;
  readonly description?: string;
  readonly url?: string;
  readonly licenses: readonly License[];
}

export interface ResolvedGraph {
  /** What the user asked for. */
  readonly roots: readonly ResolvedDependency[];
  /** Each after its dependencies, except within a cycle. */
  readonly artifacts: readonly ResolvedArtifact[];
  /** Gets the sources jars of these ids, in parallel. Those that have none are left out; a failure is a warning. */
  fetchSources(ids: readonly string[]): Promise<Map<string, ResolvedFile>>;
}
