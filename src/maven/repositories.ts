import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { RepositorySettings, ResolutionSettings } from '../config/resolution.js';
import type { RequestOptions } from '../net/client.js';
import { credentialsInUrl } from '../net/credentials.js';
import { redactUrl } from '../net/url.js';
import { JarbindError } from '../support/errors.js';
import type { ModuleId } from './coordinate.js';
import { credentialsHint, findCredentials } from './credentials.js';
import { matchesPattern } from './exclusions.js';
import type { UserSettings } from './user-settings.js';

/** Where files lie: a folder, or a server. */
export type Root =
  | { readonly folder: string }
  | {
      /** Ends in a slash, and holds no secret. */
      readonly url: string;
      readonly query: string;
      /** Credentials are looked up here, so that a run from the cache needs none. */
      requestOptions(): RequestOptions;
    };

export interface Repository {
  readonly layout: 'maven' | 'ivy' | 'flat';
  readonly root: Root;
  readonly artifactRoots: readonly Root[];
  readonly settings: RepositorySettings;
}

const CENTRAL = 'https://repo.maven.apache.org/maven2';
const WELL_KNOWN = new Map([
  ['google', 'https://dl.google.com/dl/android/maven2'],
  ['central', CENTRAL],
  ['mavenCentral', CENTRAL],
  ['jitpack', 'https://jitpack.io'],
]);

/** Short forms, and the addresses of a git host's web pages, whose files are served elsewhere. */
const REWRITES: readonly (readonly [RegExp, string])[] = [
  [/^github:([^/]+\/[^/]+)$/, 'https://maven.pkg.github.com/$1'],
  [/^https:\/\/([^/]*@)?github\.com\/([^/]+\/[^/]+)\/(?:tree|blob|raw)\//, 'https://$1raw.githubusercontent.com/$2/'],
  [/^(https:\/\/.+\/-)\/(?:tree|blob)\/([^?]*)(?:\?ref_type=\w+)?$/, '$1/raw/$2'],
  [/^(https:\/\/(?:[^/]*@)?bitbucket\.org\/[^/]+\/[^/]+)\/src\//, '$1/raw/'],
];

export function configureRepositories(
  options: ResolutionSettings,
  directory: string,
  user: UserSettings,
): Repository[] {
  const defaults = options.defaultRepositories === false ? [] : ['google', 'central'];
  return [...(options.repositories ?? []), ...defaults].map((entry) => {
    const given = typeof entry === 'string' ? parseShortForm(entry) : entry;
    const settings = { ...given, allowHttp: given.allowHttp ?? options.allowHttp };
    const root = rootOf(settings.url, directory, settings, user);
    const hasPatterns = (settings.ivyPatterns ?? settings.artifactPatterns) !== undefined;
    const layout = settings.layout ?? (hasPatterns ? 'ivy' : 'maven');
    if (layout === 'flat' && !('folder' in root)) throw invalid(settings.url, 'a flat repository must be a folder');
    const artifactRoots = (settings.artifactUrls ?? []).map((url) => rootOf(url, directory, settings, user));
    return { layout, root, artifactRoots, settings };
  });
}

/** The repositories whose content filters let this module through, in order. */
export function repositoriesFor(all: readonly Repository[], module: ModuleId, version?: string): Repository[] {
  const matches = (pattern: string): boolean => matchesPattern(pattern, module, version);
  const owners = all.filter(({ settings }) => settings.exclusive && settings.include?.some(matches));
  return (owners.length > 0 ? owners : all).filter(({ settings: { include, exclude = [] } }) => {
    // A pattern that names versions cannot rule out a whole module.
    const excluded = exclude.some((pattern) => matches(pattern) && (version !== undefined || !/:.*:/.test(pattern)));
    return !excluded && (include?.some(matches) ?? true);
  });
}

/** Applies `locate` to each place of a repository that is a folder's path. */
export function mapFolders(entry: string | RepositorySettings, locate: (path: string) => string): RepositorySettings {
  const settings = typeof entry === 'string' ? parseShortForm(entry) : entry;
  const map = (location: string): string =>
    isMavenLocal(location) || /^[a-z][\w+.-]+:/i.test(expand(location)) ? location : resolve(locate(location));
  return { ...settings, url: map(settings.url), artifactUrls: settings.artifactUrls?.map(map) };
}

function isMavenLocal(location: string): boolean {
  return location === 'local' || location === 'mavenLocal';
}

/** `[NAME=][flat:|ivy:]LOCATION` */
function parseShortForm(text: string): RepositorySettings {
  const [, name, layout, url = ''] = /^(?:([\w.-]+)=)?(?:(flat|ivy):)?(.*)$/s.exec(text.trim()) ?? [];
  return { url, name, layout: layout === 'flat' || layout === 'ivy' ? layout : undefined };
}

function expand(location: string): string {
  const project = /^gitlab:(.+)$/.exec(location)?.[1];
  if (project) return `https://gitlab.com/api/v4/projects/${encodeURIComponent(project)}/packages/maven`;
  return WELL_KNOWN.get(location) ?? REWRITES.reduce((url, [from, to]) => url.replace(from, to), location);
}

function rootOf(location: string, directory: string, settings: RepositorySettings, user: UserSettings): Root {
  if (isMavenLocal(location)) return { folder: user.mavenLocalRepository() };
  const address = expand(location);
  if (!/^[a-z][\w+.-]+:\/\//i.test(address) || /^file:/i.test(address)) return folderRoot(address, directory);
  if (!/^https?:/i.test(address) || !URL.canParse(address)) {
    throw invalid(address, 'it is not an https, http or file URL (a password in a URL must be percent-encoded)');
  }
  const url = new URL(address);
  const own = expand(settings.url);
  const sharesOrigin = URL.canParse(own) && new URL(own).origin === url.origin;
  const identity = sharesOrigin ? { ...settings, url: own } : { url: address };
  let options: RequestOptions | undefined;
  return {
    url: redactUrl(url).replace(/\/*$/, '/'),
    query: url.search,
    requestOptions: () =>
      (options ??= {
        credentials: credentialsInUrl(url) ?? findCredentials(identity, user),
        credentialsHint: credentialsHint(identity),
        allowHttp: settings.allowHttp,
      }),
  };
}

function folderRoot(location: string, directory: string): Root {
  let folder: string;
  try {
    folder = /^file:\//i.test(location) ? fileURLToPath(location) : resolve(directory, location.replace(/^file:/i, ''));
  } catch {
    throw invalid(location, 'a file URL has three slashes before an absolute path');
  }
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return { folder };
  throw invalid(location, 'there is no such folder');
}

function invalid(location: string, cause: string): JarbindError {
  const shown = redactUrl(location).replace(/^[^/]*:[^/]*@/, '');
  return new JarbindError(
    'repository-invalid',
    `${shown} cannot be used as a repository: ${cause}.`,
    'Give a URL that starts with https://, a folder, or one of google, central, jitpack and local.',
  );
}
