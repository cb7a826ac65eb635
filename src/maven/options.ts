import { dirname, resolve } from 'node:path';
import type { Config } from '../config/load.js';
import type { ResolutionSettings } from '../config/resolution.js';
import { mapFolders } from './repositories.js';

/** How coordinates are resolved: the keys of jarbind.json, and one choice that holds for a single run. */
export interface ResolutionOptions extends ResolutionSettings {
  /** Ignores the lock file and what the cache knows of the repositories, and asks them again. */
  readonly refresh?: boolean;
}

/** Adds jarbind.json to the given options, which come first in lists and win otherwise. */
export function withConfig(
  given: ResolutionOptions,
  config: Config | undefined,
): ResolutionOptions & { readonly directory?: string } {
  if (!config) return given;
  const { settings } = config;
  const path = (own: string | undefined, written: string | undefined): string | undefined => {
    const chosen = own ?? (written === undefined ? undefined : config.path(written));
    return chosen === undefined ? undefined : resolve(chosen);
  };
  return {
    directory: dirname(config.file),
    repositories: [
      ...(given.repositories ?? []).map((entry) => mapFolders(entry, resolve)),
      ...(settings.repositories ?? []).map((entry) => mapFolders(entry, config.path)),
    ],
    defaultRepositories: given.defaultRepositories ?? settings.defaultRepositories,
    refresh: given.refresh,
    offline: given.offline ?? (settings.offline && !given.refresh),
    locked: given.locked ?? (settings.locked && !given.refresh),
    allowHttp: given.allowHttp ?? settings.allowHttp,
    lockFile: path(given.lockFile, settings.lockFile),
    catalog: path(given.catalog, settings.catalog),
    platforms: [...(given.platforms ?? []), ...(settings.platforms ?? [])],
    // Of two versions forced on one module, the last wins.
    forceVersions: [...(settings.forceVersions ?? []), ...(given.forceVersions ?? [])],
    excludeDependencies: [...(given.excludeDependencies ?? []), ...(settings.excludeDependencies ?? [])],
    attributes: { ...settings.attributes, ...given.attributes },
  };
}
