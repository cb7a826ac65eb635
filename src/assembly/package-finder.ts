/** Finds the NuGet package that already binds a Java library, and reads it with all that it depends on. */
import { type Coordinate, formatCoordinate, moduleKey } from '../maven/coordinate.js';
import { compareVersions } from '../maven/version.js';
import { resolveClosure } from '../nuget/closure.js';
import { readNuGetConfig } from '../nuget/config.js';
import { type Framework, nearestFramework, parseTargetFramework } from '../nuget/framework.js';
import { nugetVersionOf } from '../nuget/maven-version.js';
import { type Nuspec, requireVersion } from '../nuget/nuspec.js';
import { type ListOptions, loadPackageList, type PackageList } from '../nuget/official-list.js';
import { compileAssets } from '../nuget/package.js';
import { PackageStore } from '../nuget/store.js';
import { compareNuGetVersions, isPrerelease, type NuGetVersion } from '../nuget/version.js';
import { describePackage, type ReferencedPackage } from './references.js';

export interface PackageIdentity {
  readonly id: string;
  readonly version: string;
}

export interface PackageFinderOptions extends ListOptions {
  readonly framework: string;
  /** Where the search for NuGet.config starts. Default: the working directory. */
  readonly directory?: string | undefined;
  /** False leaves out the list of packages, so that only mappings and the tags in folder sources count. */
  readonly usesList?: boolean | undefined;
  /** The user's own choices by `group:artifact`. A version is taken on trust, and `false` means no package. */
  readonly mappings?: Readonly<Record<string, { readonly id: string; readonly version?: string } | false>> | undefined;
}

export interface InstalledPackage extends ReferencedPackage {
  /** Where it is unpacked. `assemblyFiles` are relative to this. */
  readonly folder: string;
}

export interface FoundPackage extends InstalledPackage {
  /** All that it depends on, directly or not, nearest first. Its base types lie in their assemblies. */
  readonly closure: readonly InstalledPackage[];
}

export interface PackageFinder {
  /** The lowest version of a package that holds this version of the library or a later one. */
  findPackage(artifact: Coordinate): Promise<FoundPackage | undefined>;
  /** Loads an earlier result again, such as from a lock file. It makes no request for what is on this machine. */
  loadPackage(pinned: PackageIdentity & { readonly closure?: readonly PackageIdentity[] }): Promise<FoundPackage>;
  close(): Promise<void>;
}

export function createPackageFinder(options: PackageFinderOptions): PackageFinder {
  return new Finder(options);
}

class Finder implements PackageFinder {
  private readonly store: PackageStore;
  private readonly target: Framework;
  private readonly installed = new Map<string, InstalledPackage>();
  private list: Promise<PackageList> | undefined;
  private inFolders: Nuspec[] | undefined;

  constructor(private readonly options: PackageFinderOptions) {
    this.target = parseTargetFramework(options.framework);
    this.store = new PackageStore({ ...options, config: readNuGetConfig(options.directory ?? '.') });
  }

  async findPackage(artifact: Coordinate): Promise<FoundPackage | undefined> {
    const key = moduleKey(artifact);
    const mapping = this.options.mappings?.[key];
    if (mapping === false) return undefined;
    if (mapping) return this.findMapped(artifact, mapping.id, mapping.version);

    this.inFolders ??= this.store.folderNuspecs();
    const tagged = this.inFolders.filter((nuspec) => versionProvided(nuspec, artifact) !== undefined);
    for (const id of new Set(tagged.map((nuspec) => nuspec.id))) {
      const found = await this.lowestWhere(id, artifact, (nuspec) => satisfies(nuspec, artifact));
      if (found) return found;
    }

    if (this.target.platform !== 'android' || this.options.usesList === false) return undefined;
    const id = (await (this.list ??= loadPackageList(this.store.http, this.options))).get(key.toLowerCase());
    if (id === undefined) return undefined;
    const found = await this.lowestWhere(id, artifact, (nuspec) => satisfies(nuspec, artifact));
    if (!found) {
      this.options.onWarning?.({
        code: 'nuget-no-matching-version',
        message: `${id} binds ${key}, but no version of it was found that holds ${artifact.version} or later for ${this.options.framework}.`,
        hint: `An app that also references ${id} will hold the library twice. Use a version that the package has.`,
      });
    }
    return found;
  }

  async loadPackage(pinned: Parameters<PackageFinder['loadPackage']>[0]): Promise<FoundPackage> {
    const version = requireVersion(pinned.id, pinned.version);
    const { nuspec } = await this.store.install(pinned.id, version);
    const others =
      pinned.closure?.map(({ id, version }) => ({ id, version: requireVersion(id, version) })) ??
      (await resolveClosure(this.store, nuspec, this.target));
    const closure = await Promise.all(others.map(({ id, version }) => this.read(id, version)));
    return { ...(await this.read(pinned.id, version)), closure };
  }

  close(): Promise<void> {
    return this.store.close();
  }

  private async findMapped(artifact: Coordinate, id: string, version: string | undefined): Promise<FoundPackage> {
    // Without a tag, the package is taken to follow the library's version numbers.
    const [latest] = version === undefined ? (await this.store.versions(id)).slice(-1) : [];
    const newest = latest && (await this.store.nuspec(id, latest));
    const isTagged = newest !== undefined && versionProvided(newest, artifact) !== undefined;
    const least = requireVersion(id, nugetVersionOf(artifact.version));
    const found =
      version === undefined
        ? await this.lowestWhere(id, artifact, (nuspec) =>
            isTagged ? satisfies(nuspec, artifact) : compareNuGetVersions(nuspec.version, least) >= 0,
          )
        : await this.loadPackage({ id, version });
    if (!found)
      throw this.store.notFound(id, `with ${formatCoordinate(artifact)} or later for ${this.options.framework}`);
    if (versionProvided(found, artifact) !== undefined) return found;
    return { ...found, providedArtifacts: [...found.providedArtifacts, artifact] };
  }

  /** A pre-release package is considered for a pre-release library, or when no release will do. */
  private async lowestWhere(
    id: string,
    artifact: Coordinate,
    isEnough: (nuspec: Nuspec) => boolean,
  ): Promise<FoundPackage | undefined> {
    const versions = await this.store.versions(id);
    const lowestAmong = (previews: boolean): Promise<NuGetVersion | undefined> =>
      this.lowestAmong(
        id,
        versions.filter((version) => isPrerelease(version) === previews),
        isEnough,
      );
    const release = await lowestAmong(false);
    const wantsPreview = !release || isPrerelease(requireVersion(id, nugetVersionOf(artifact.version)));
    const preview = wantsPreview ? await lowestAmong(true) : undefined;
    const [lowest] = [release, preview].filter((version) => version !== undefined).sort(compareNuGetVersions);
    return lowest && this.loadPackage({ id, version: lowest.text });
  }

  /** A later package holds no earlier library, so a bisection needs few of the nuspecs. */
  private async lowestAmong(
    id: string,
    ascending: readonly NuGetVersion[],
    isEnough: (nuspec: Nuspec) => boolean,
  ): Promise<NuGetVersion | undefined> {
    const nuspecIfEnough = async (version: NuGetVersion | undefined): Promise<Nuspec | undefined> => {
      const nuspec = version && (await this.store.nuspec(id, version));
      return nuspec && isEnough(nuspec) ? nuspec : undefined;
    };
    let low = 0;
    for (let high = ascending.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (await nuspecIfEnough(ascending[middle])) high = middle;
      else low = middle + 1;
    }
    for (const version of ascending.slice(low)) {
      const nuspec = await nuspecIfEnough(version);
      if (nuspec && (await this.fitsTarget(nuspec))) return version;
    }
    return undefined;
  }

  private async fitsTarget({ id, version, dependencyGroups }: Nuspec): Promise<boolean> {
    // The groups mirror the folders, which spares a download.
    if (dependencyGroups.size > 0 && nearestFramework(this.target, dependencyGroups.keys()) === undefined) return false;
    return compileAssets((await this.store.install(id, version)).files, this.target) !== undefined;
  }

  /** One package gives the same assembly objects every time, so that their types can be compared by identity. */
  private async read(id: string, version: NuGetVersion): Promise<InstalledPackage> {
    const source = await this.store.install(id, version);
    const folder = source.location;
    const result = this.installed.get(folder) ?? {
      ...describePackage(source, this.target, this.options.framework),
      folder,
    };
    this.installed.set(folder, result);
    return result;
  }
}

function versionProvided(
  { providedArtifacts }: Pick<Nuspec, 'providedArtifacts'>,
  artifact: Coordinate,
): string | undefined {
  const key = moduleKey(artifact).toLowerCase();
  return providedArtifacts.find((provided) => moduleKey(provided).toLowerCase() === key)?.version;
}

function satisfies(nuspec: Nuspec, artifact: Coordinate): boolean {
  const version = versionProvided(nuspec, artifact);
  return version !== undefined && compareVersions(version, artifact.version) >= 0;
}
