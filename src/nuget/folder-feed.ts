import { join } from 'node:path';
import { JarbindError, type Warn } from '../support/errors.js';
import { namesIn } from '../support/files.js';
import type { Feed } from './feed.js';
import type { Nuspec } from './nuspec.js';
import { openNupkg, type Package } from './package.js';
import { compareNuGetVersions, type NuGetVersion, parseVersion } from './version.js';

const NUPKG = /(?<!\.symbols)\.nupkg$/i;
/** Packages lie in the folder itself, in a subfolder, or in `id/version/`. */
const DEPTH = 2;

export class FolderFeed implements Feed {
  private listing: { name: string; path: string }[] | undefined;

  constructor(private readonly folder: string) {}

  versions(id: string): Promise<string[]> {
    return Promise.resolve(this.packagesOf(id).map(({ nuspec }) => nuspec.version.text));
  }

  async nuspec(id: string, version: NuGetVersion): Promise<Nuspec | undefined> {
    return (await this.open(id, version))?.nuspec;
  }

  open(id: string, version: NuGetVersion): Promise<Package | undefined> {
    return Promise.resolve(this.packagesOf(id, version)[0]);
  }

  /** Every package in the folder. A damaged one may be nobody's concern, so it only warns. */
  nuspecs(warn: Warn | undefined): Nuspec[] {
    return this.files().flatMap(({ path }) => {
      try {
        return [openNupkg(path).nuspec];
      } catch (error) {
        if (!(error instanceof JarbindError)) throw error;
        warn?.({ code: error.code, message: error.message, hint: error.hint });
        return [];
      }
    });
  }

  /** `A.1.2.0.0.nupkg` can be a version of `A` or of `A.1`, so the nuspec decides. */
  private packagesOf(id: string, wanted?: NuGetVersion): Package[] {
    const prefix = `${id.toLowerCase()}.`;
    return this.files()
      .filter(({ name }) => {
        const version = name.startsWith(prefix) ? parseVersion(name.slice(prefix.length)) : undefined;
        return version && (!wanted || compareNuGetVersions(version, wanted) === 0);
      })
      .map(({ path }) => openNupkg(path))
      .filter(({ nuspec }) => nuspec.id.toLowerCase() === id.toLowerCase());
  }

  private files(): { name: string; path: string }[] {
    return (this.listing ??= list(this.folder, DEPTH));
  }
}

function list(folder: string, depth: number): { name: string; path: string }[] {
  return namesIn(folder).flatMap((name) => {
    const path = join(folder, name);
    if (NUPKG.test(name)) return [{ name: name.replace(NUPKG, '').toLowerCase(), path }];
    return depth > 0 ? list(path, depth - 1) : [];
  });
}
