/** Unpacked packages on this machine. jarbind reads NuGet's folders, and writes only to its own cache. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { cacheDirectory } from '../support/cache.js';
import { namesIn } from '../support/files.js';
import type { NuGetConfig } from './config.js';
import { checkPackageId } from './nuspec.js';
import { type NuGetVersion, sortedVersions } from './version.js';

/** The version in the name lets releases with different layouts share one cache. */
export function nugetCache(): string {
  return join(cacheDirectory(), 'nuget-v1');
}

/** Holds a folder for each version of a package. */
export function cacheFolder(id: string): string {
  checkPackageId(id);
  return join(nugetCache(), 'packages', id.toLowerCase());
}

export function localPackageFolder(config: NuGetConfig, id: string, version: NuGetVersion): string | undefined {
  const [name, number] = [id.toLowerCase(), version.text.toLowerCase()];
  const cached = join(cacheFolder(id), number);
  // NuGet writes these last, so a folder without them is left from an interrupted restore.
  const isComplete = (folder: string): boolean =>
    ['.nupkg.metadata', `${name}.${number}.nupkg.sha512`].some((marker) => existsSync(join(folder, marker)));
  const restored = config.packageFolders.map((root) => join(root, name, number)).find(isComplete);
  return restored ?? (existsSync(cached) ? cached : undefined);
}

export function localVersions(config: NuGetConfig, id: string): string[] {
  const folders = [cacheFolder(id), ...config.packageFolders.map((root) => join(root, id.toLowerCase()))];
  return sortedVersions(folders.flatMap(namesIn))
    .filter((version) => localPackageFolder(config, id, version) !== undefined)
    .map(({ text }) => text);
}
