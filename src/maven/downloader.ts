import { join, posix } from 'node:path';
import { namesIn } from '../support/files.js';
import type { Checksum } from './checks.js';
import { type Coordinate, formatCoordinate } from './coordinate.js';
import type { LockedArtifact } from './lock-file.js';
import type { FileChoice } from './metadata.js';
import { NotFoundError } from './not-found.js';
import { repositoriesFor, type Repository, type Root } from './repositories.js';
import { isFile } from './store.js';
import { type FetchOptions, type LocalFile, placeOf, type Search, type Transport } from './transport.js';
import type { UserSettings } from './user-settings.js';

export interface FetchedFile extends LocalFile {
  readonly repositoryPath: string;
}

export function lockedChecksum(value: string): Checksum {
  const hint = 'The file has changed since it was locked. If you trust the new one, run again with --refresh.';
  return { algorithm: 'sha256', value, source: 'the lock file', hint };
}

/** Gets the jars and aars of a resolved graph. */
export class Downloader {
  constructor(
    private readonly repositories: readonly Repository[],
    private readonly transport: Transport,
    private readonly user: UserSettings,
  ) {}

  /** A module's files come from the repository that described it, never from another. */
  async chosen(owner: Coordinate, repository: Repository, choice: FileChoice): Promise<FetchedFile | undefined> {
    const declared =
      choice.sha256 === undefined
        ? undefined
        : ({ algorithm: 'sha256', value: choice.sha256, source: 'its .module file' } as const);
    const search: Search = { tried: new Set() };
    const attempt = (each: Search): Promise<FetchedFile | undefined> =>
      this.first(owner, rootsOf(repository), choice.paths, each, { declared });
    const file = await attempt(search);
    if (file ?? choice.optional) return file;
    const late = search.remembered ? await attempt({ ...search, thorough: true }) : undefined;
    if (late) return late;
    throw new NotFoundError(`The file of ${formatCoordinate(owner)}`, search.tried);
  }

  /** The checksum vouches for a locked file, so any configured repository may supply it. */
  async locked(owner: LockedArtifact, { path, sha256 }: LockedArtifact['files'][number]): Promise<FetchedFile> {
    const pinned = lockedChecksum(sha256);
    const name = posix.basename(path);
    const roots = this.rootsFor(owner);
    if (owner.repository !== undefined) {
      const cached =
        (await this.transport.store.find(sha256, name)) ??
        (await this.transport.adopt(this.copiesOf(owner, path), name, pinned))?.path;
      const root = roots.find((each) => 'url' in each && each.url === owner.repository);
      const recorded = roots
        .map((each) => placeOf(each, path))
        .find((url) => this.transport.store.lastVisit(url)?.sha256 === sha256);
      if (cached)
        return {
          path: cached,
          sha256,
          url: recorded ?? (root ? placeOf(root, path) : owner.repository + path),
          repositoryPath: path,
        };
    }
    const search = { tried: new Set<string>(), thorough: true };
    const file = await this.first(owner, roots, [path], search, { pinned });
    if (file) return file;
    throw new NotFoundError(`The locked file ${name} of ${formatCoordinate(owner)}`, search.tried);
  }

  sources(owner: LockedArtifact): Promise<FetchedFile | undefined> {
    const own = this.repositories.filter((each) => isOrigin(each, owner));
    return this.first(
      owner,
      own.length > 0 ? own.flatMap(rootsOf) : this.rootsFor(owner),
      owner.sources,
      { tried: new Set() },
      {},
    );
  }

  private rootsFor(owner: LockedArtifact): Root[] {
    return repositoriesFor(this.repositories, owner, owner.version)
      .sort((a, b) => Number(isOrigin(b, owner)) - Number(isOrigin(a, owner)))
      .flatMap(rootsOf);
  }

  private async first(
    owner: Coordinate,
    roots: readonly Root[],
    paths: readonly string[],
    search: Search,
    options: FetchOptions,
  ): Promise<FetchedFile | undefined> {
    for (const path of paths) {
      for (const root of roots) {
        const copies = 'url' in root ? this.copiesOf(owner, path) : [];
        const file = await this.transport.fetch(root, path, search, { ...options, copies });
        if (file) return { ...file, repositoryPath: path };
      }
    }
    return undefined;
  }

  /** Gradle files a download under its hash, and under the name that the .module file gives it. */
  private copiesOf({ group, artifact, version }: Coordinate, path: string): string[] {
    const gradle = join(this.user.gradleHome, 'caches', 'modules-2', 'files-2.1', group, artifact, version);
    const fromGradle = namesIn(gradle)
      .flatMap((hash) => namesIn(join(gradle, hash)).map((name) => join(gradle, hash, name)))
      .filter((file) => file.endsWith(posix.extname(path)));
    return [...fromGradle, join(this.user.mavenLocalRepository(), path)].filter(isFile);
  }
}

function rootsOf({ root, artifactRoots }: Repository): Root[] {
  return [root, ...artifactRoots];
}

function isOrigin({ root }: Repository, { repository }: LockedArtifact): boolean {
  return ('url' in root ? root.url : undefined) === repository;
}
