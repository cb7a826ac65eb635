import { resolve } from 'node:path';
import { JarbindError, UsageError } from '../support/errors.js';
import type { Listeners } from '../support/progress.js';
import { verifyChecksum } from './checks.js';
import { collect, type CollectedArtifact, type CollectedGraph } from './collect.js';
import { formatCoordinate } from './coordinate.js';
import { Downloader, lockedChecksum } from './downloader.js';
import { Finder } from './finder.js';
import { DEFAULT_LOCK_FILE, type LockedGraph, readLockFile, updateLockFile } from './lock-file.js';
import type { Dependency, Target } from './metadata.js';
import type { ResolutionOptions } from './options.js';
import { configureRepositories } from './repositories.js';
import { rootDependencies, rulesOf } from './requests.js';
import type { ResolvedArtifact, ResolvedFile, ResolvedGraph } from './resolved.js';
import { formatVersionRequest } from './selector.js';
import { Transport } from './transport.js';
import { Traversal } from './traversal.js';
import { UserSettings } from './user-settings.js';

export interface ResolveOptions extends ResolutionOptions, Listeners {
  /** Coordinates, names from the version catalog such as `libs.okhttp`, or a catalog file. */
  readonly libraries: readonly string[];
  /** Picks among variants. Default: `android`. */
  readonly target?: Target;
  /** Where relative paths start. Default: the working folder. */
  readonly directory?: string;
}

/**
 * Resolves libraries as Gradle does, and gets their files. With `lockFile`, a lock that was made for the same request
 * is followed and any other is replaced; without it, none is read or written unless `locked` is set.
 */
export async function resolveGraph(options: ResolveOptions): Promise<ResolvedGraph> {
  const { target = 'android', attributes = {}, locked, refresh, onWarning = () => undefined } = options;
  if (refresh && (locked || options.offline)) {
    throw new UsageError('--refresh cannot be combined with --locked or --offline.', 'Leave one of them out.');
  }
  const directory = resolve(options.directory ?? '.');
  const user = new UserSettings(directory);
  const repositories = configureRepositories(options, directory, user);
  const dependencies = await rootDependencies(options.libraries, options, directory);
  const rules = rulesOf(options);
  const request = describeRequest(dependencies, options, target);
  const lockName = options.lockFile ?? (locked ? DEFAULT_LOCK_FILE : undefined);
  const lockFile = lockName === undefined ? undefined : resolve(directory, lockName);
  const lock = lockFile === undefined || refresh ? undefined : readLockFile(lockFile).maven;
  const sameRequest = lock?.request.join('\n') === request.join('\n');
  if (locked && !sameRequest) throw staleLock(lockFile ?? '', lock, request);
  const followLock = lock && sameRequest && (locked || !lock.artifacts.some(({ files }) => files.some(isChanging)));

  const withTransport = async <T>(
    fromLock: boolean,
    use: (downloader: Downloader, transport: Transport) => Promise<T>,
  ): Promise<T> => {
    const transport = new Transport(user, { ...options, locked: fromLock });
    try {
      return await use(new Downloader(repositories, transport, user), transport);
    } finally {
      await transport.close();
    }
  };

  options.onProgress?.('Resolving dependencies');
  const { roots, artifacts } = await withTransport(Boolean(followLock), async (downloader, transport) => {
    if (followLock) return restore(lock, downloader);
    const finder = new Finder(repositories, transport, { target, attributes }, onWarning);
    const graph = await collect(await new Traversal(dependencies, finder, rules).run(), downloader, onWarning);
    if (lock) verifyUnchanged(graph, lock);
    const records = graph.artifacts.map(({ record }) => record);
    if (lockFile !== undefined)
      updateLockFile(lockFile, { maven: { request, roots: graph.roots, artifacts: records } });
    return graph;
  });

  const fetchSources = (ids: readonly string[]): Promise<Map<string, ResolvedFile>> =>
    withTransport(Boolean(followLock), async (downloader) => {
      const wanted = artifacts.filter(({ record }) => ids.includes(formatCoordinate(record)));
      const found = await Promise.all(
        wanted.map(async ({ record }) => {
          const file = await downloader.sources(record).catch((error: unknown) => {
            if (!(error instanceof JarbindError)) throw error;
            const message = `The sources of ${formatCoordinate(record)} are not used. ${error.message}`;
            onWarning({ code: 'sources-unavailable', message, hint: error.hint });
          });
          return file ? [[formatCoordinate(record), publicFile(file)] as const] : [];
        }),
      );
      return new Map(found.flat());
    });
  return { roots, artifacts: artifacts.map(publicArtifact), fetchSources };
}

/** Everything but the repositories that bears on the result, one line each. */
function describeRequest(dependencies: readonly Dependency[], options: ResolveOptions, target: Target): string[] {
  const libraries = dependencies.map(({ group, artifact, version, artifacts, variant }) => {
    const notation = formatCoordinate({ group, artifact, version: formatVersionRequest(version), ...artifacts?.[0] });
    return `${variant?.platform ? 'platform' : 'library'} ${notation}`;
  });
  return [
    ...new Set([
      `target ${target}`,
      ...libraries,
      ...(options.forceVersions ?? []).map((each) => `force ${each}`),
      ...(options.excludeDependencies ?? []).map((each) => `exclude ${each}`),
      ...Object.entries(options.attributes ?? {}).map(([name, value]) => `attribute ${name}=${value}`),
    ]),
  ].sort();
}

function staleLock(file: string, lock: LockedGraph | undefined, request: readonly string[]): JarbindError {
  const hint = 'Run once without --locked to write it. For `deps`, name the file with --lock-file.';
  if (!lock)
    return new JarbindError(
      'lock-missing',
      `--locked needs the lock file ${file}, which does not exist or is empty.`,
      hint,
    );
  const added = request.filter((line) => !lock.request.includes(line)).map((line) => `\n  not locked: ${line}`);
  const removed = lock.request
    .filter((line) => !request.includes(line))
    .map((line) => `\n  no longer asked for: ${line}`);
  return new JarbindError(
    'lock-stale',
    `The lock file ${file} was made for another request.${[...added, ...removed].join('')}`,
    hint,
  );
}

/** A snapshot without a timestamp is overwritten in place, so a lock cannot hold on to it. */
function isChanging({ path }: { readonly path: string }): boolean {
  return /-SNAPSHOT[^/]*$/.test(path);
}

async function restore(lock: LockedGraph, downloader: Downloader): Promise<CollectedGraph> {
  const artifacts = lock.artifacts.map(async (record) => ({
    record,
    files: await Promise.all(record.files.map((file) => downloader.locked(record, file))),
  }));
  return { roots: lock.roots, artifacts: await Promise.all(artifacts) };
}

/** A new request replaces the lock, but a file that was locked before must still be the same file. */
function verifyUnchanged(graph: CollectedGraph, lock: LockedGraph): void {
  const pinned = new Map(
    lock.artifacts.flatMap((each) =>
      each.files.map(({ path, sha256 }) => [`${formatCoordinate(each)} ${path}`, sha256]),
    ),
  );
  for (const { record, files } of graph.artifacts) {
    for (const { repositoryPath: path, sha256, url } of files) {
      const expected = pinned.get(`${formatCoordinate(record)} ${path}`);
      if (expected && !isChanging({ path })) verifyChecksum(url, { sha256 }, lockedChecksum(expected));
    }
  }
}

function publicFile({ path, url, sha256 }: ResolvedFile): ResolvedFile {
  return { path, url, sha256 };
}

function publicArtifact({ record, files }: CollectedArtifact): ResolvedArtifact {
  const { group, artifact, version, packaging, variant, dependencies, name, description, url, licenses } = record;
  const identity = { id: formatCoordinate(record), group, artifact, version, packaging, variant };
  return { ...identity, files: files.map(publicFile), dependencies, name, description, url, licenses };
}
