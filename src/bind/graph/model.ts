import type { BoundAssembly } from '../../assembly/model.js';
import type { Coordinate } from '../../maven/coordinate.js';
import type { ResolvedArtifact } from '../../maven/resolved.js';

/** An existing binding: a NuGet package, or a .dll or .nupkg given as a reference. */
export interface Supplier {
  /** For messages and the result. */
  readonly label: string;
  /** Absent for a given file, which the projects refer to already. */
  readonly package?: { readonly id: string; readonly version: string };
  /** The artifacts that it is known to ship. */
  readonly artifacts: readonly Coordinate[];
  /** The classes of the aars beside its assemblies. A package can also ship Java code that cannot be seen here. */
  readonly classes: ReadonlySet<string>;
  readonly assemblies: readonly BoundAssembly[];
  /** All the packages that come with it. */
  readonly closure: readonly Supplier[];
}

/** An artifact, or the local files that make one project. The steps of `expandGraph` fill it in. */
export interface Part {
  /** `group:artifact:version`, or the paths of the local files. */
  readonly label: string;
  readonly artifact: ResolvedArtifact | undefined;
  /** Its jars and aars. A part without any only passes on what it needs. */
  files: readonly string[];
  readonly classes: ReadonlySet<string>;
  readonly needs: Set<Part>;
  /** Whether the user asked for its API. */
  isNamed: boolean;
  isBound: boolean;
  /** Ships it, so that no project does. */
  supplier?: Supplier | undefined;
  /** Has the same classes, and is used in its place. */
  replacement?: Part;
}

export interface ArtifactUse {
  /** `group:artifact:version` */
  readonly id: string;
  /** `shipped` has no C#. `reused` comes with an existing binding. `replaced` has the same classes as another library. */
  readonly use: 'bound' | 'shipped' | 'reused' | 'replaced';
  /** The project, the existing binding or the other library. */
  readonly by: string;
}

/** The part, and all that it needs, directly or not. The walk does not go on from a part that `passes` refuses. */
export function reachedFrom(start: Iterable<Part>, passes: (part: Part) => boolean = () => true): Set<Part> {
  const origins = new Set(start);
  const reached = new Set(origins);
  for (const part of reached) {
    if (origins.has(part) || passes(part)) for (const needed of part.needs) reached.add(needed);
  }
  return reached;
}

/** The part that is used for this one. */
export function inUse(part: Part): Part {
  return part.replacement ? inUse(part.replacement) : part;
}
