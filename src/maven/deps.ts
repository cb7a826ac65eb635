import { resolve } from 'node:path';
import { loadConfig } from '../config/load.js';
import { JarbindError, UsageError } from '../support/errors.js';
import type { Listeners } from '../support/progress.js';
import { looksLikeCatalogEntry, looksLikeCoordinate } from './coordinate.js';
import { matchesPattern } from './exclusions.js';
import { DEFAULT_LOCK_FILE } from './lock-file.js';
import type { Target } from './metadata.js';
import { type ResolutionOptions, withConfig } from './options.js';
import { resolveGraph } from './resolve.js';
import type { ResolvedArtifact, ResolvedDependency } from './resolved.js';

export interface DepsOptions extends ResolutionOptions, Listeners {
  /** Coordinates, or names from the version catalog. Default: those in jarbind.json. */
  readonly libraries?: readonly string[];
  /** Default: the jarbind.json in the working folder, if there is one. */
  readonly config?: string;
  readonly target?: Target;
  /** Keeps only what leads to the modules that match: `group:artifact` or either part, with `*`. */
  readonly why?: string;
}

export interface DepsResult {
  /** Every `group:artifact:version` that supplies a file, sorted. */
  readonly resolved: readonly string[];
  readonly roots: readonly ResolvedDependency[];
  /** Each after its dependencies, except within a cycle. */
  readonly artifacts: readonly ResolvedArtifact[];
}

/** Resolves Maven coordinates as Gradle does, and downloads their files into the cache. */
export async function deps(options: DepsOptions = {}): Promise<DepsResult> {
  const config = await loadConfig(options.config);
  const settings = config?.settings;
  const configured = [
    ...(settings?.libraries ?? []),
    ...(settings?.projects ?? []).flatMap(({ libraries }) => libraries),
  ];
  const given = (options.libraries ?? []).map((text) => (text.endsWith('.toml') ? resolve(text) : text));
  const libraries =
    given.length > 0 ? given : configured.filter((text) => looksLikeCoordinate(text) || looksLikeCatalogEntry(text));
  if (libraries.length === 0) {
    throw new UsageError(
      'No coordinate is given, here or in jarbind.json.',
      'Run `jarbind deps group:artifact:version`.',
    );
  }
  const resolution = withConfig(options, config);
  // A question about other libraries must not replace the project's lock.
  const lock =
    given.length === 0
      ? { lockFile: resolution.lockFile ?? DEFAULT_LOCK_FILE }
      : { locked: options.locked, lockFile: (options.lockFile ?? options.locked) ? resolution.lockFile : undefined };
  const { onWarning, onProgress, why, target = settings?.target } = options;
  const { roots, artifacts } = await resolveGraph({ ...resolution, ...lock, libraries, target, onWarning, onProgress });
  const resolved = artifacts
    .filter(({ files }) => files.length > 0)
    .map(({ id }) => id)
    .sort();
  const result = { resolved, roots, artifacts };
  return why === undefined ? result : leadingTo(result, why);
}

function leadingTo({ resolved, roots, artifacts }: DepsResult, pattern: string): DepsResult {
  const patterns = pattern.includes(':') ? [pattern.split(':', 2).join(':')] : [pattern, `*:${pattern}`];
  const sought = new Set(
    artifacts.filter((each) => patterns.some((text) => matchesPattern(text, each))).map(({ id }) => id),
  );
  if (sought.size === 0) {
    const hint = 'Write group:artifact, or either part, with * for any text. Run without --why to see the graph.';
    throw new JarbindError('dependency-not-in-graph', `Nothing in the graph matches ${pattern}.`, hint);
  }
  const kept = new Set(sought);
  const leads = ({ id, kind }: ResolvedDependency): boolean => (kind === 'constraint' ? sought : kept).has(id);
  for (let size = 0; size < kept.size; ) {
    size = kept.size;
    for (const { id, dependencies } of artifacts) if (dependencies.some(leads)) kept.add(id);
  }
  return {
    resolved,
    roots: roots.filter(leads),
    artifacts: artifacts
      .filter(({ id }) => kept.has(id))
      .map((each) => ({ ...each, dependencies: each.dependencies.filter(leads) })),
  };
}
