import { type DepsOptions, deps } from '../maven/deps.js';

export interface LibraryFile {
  readonly path: string;
  readonly coordinate: string | null;
  /** False for a dependency, which only supplies classes to the others. */
  readonly isRequested: boolean;
}

/** The jars and aars of coordinates, and of all that they depend on. */
export async function resolveFiles(options: DepsOptions): Promise<LibraryFile[]> {
  const { roots, artifacts } = await deps(options);
  const byId = new Map(artifacts.map((artifact) => [artifact.id, artifact]));
  const requested = new Set(roots.filter(({ kind }) => kind === undefined).map(({ id }) => id));
  for (const id of requested) {
    const artifact = byId.get(id);
    // A module without a file, such as a Kotlin Multiplatform root, stands for those that it points to.
    if (artifact?.files.length !== 0) continue;
    for (const dependency of artifact.dependencies) if (dependency.kind === undefined) requested.add(dependency.id);
  }
  return artifacts.flatMap(({ id, files }) =>
    files
      .filter(({ path }) => /\.[aj]ar$/i.test(path))
      .map(({ path }) => ({ path, coordinate: id, isRequested: requested.has(id) })),
  );
}
