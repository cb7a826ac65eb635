import { fileURLToPath } from 'node:url';
import type { RepositoryIdentity } from '../../maven/credentials.js';
import { UserSettings } from '../../maven/user-settings.js';
import { UsageError } from '../../support/errors.js';
import type { DestinationSettings } from '../options.js';

export type Destination =
  | { readonly kind: 'folder' | 'local-maven' | 'bundle'; readonly path: string }
  | ({ readonly kind: 'http' } & RepositoryIdentity);

/** No message here repeats the text: a URL that cannot be parsed may hold a password anywhere. */
export function parseDestination(given: DestinationSettings, locate: (path: string) => string): Destination {
  const identity = typeof given === 'string' ? withName(given.trim()) : given;
  const { url } = identity;
  if (url === '') throw new UsageError('The destination is empty.', 'Give --to a URL or a folder.');
  if (url === 'local' || url === 'mavenLocal')
    return { kind: 'local-maven', path: new UserSettings().mavenLocalRepository() };
  if (/^https?:/i.test(url)) {
    const parsed = URL.canParse(url) ? new URL(url) : undefined;
    // With a bare `/` in it, the end of a password would pass for the path.
    if (parsed && !(parsed.pathname + parsed.search + parsed.hash).includes('@')) return { kind: 'http', ...identity };
    const hint = 'Write https://host/path. In a password or a path, write / as %2F, ? as %3F, # as %23 and @ as %40.';
    throw new UsageError('The destination is not a valid URL.', hint);
  }
  const path = /^file:/i.test(url) ? pathOfFileUrl(url) : url;
  if (path === undefined || /^[\w+.-]{2,}:\/\/|^[^\\/]+@[^\\/]+[:/]/.test(path)) {
    const hint = 'For a git repository, clone it and pass its folder with --commit or --push.';
    throw new UsageError('The destination is neither an HTTP or HTTPS URL nor a folder.', hint);
  }
  return { kind: /\.zip$/i.test(path) ? 'bundle' : 'folder', path: locate(path) };
}

function withName(text: string): RepositoryIdentity {
  const [, name, url] = /^([\w.-]+)=([\w+.-]+:\/\/.*)$/s.exec(text) ?? [];
  return url === undefined ? { url: text } : { name, url };
}

function pathOfFileUrl(url: string): string | undefined {
  try {
    return fileURLToPath(url);
  } catch {
    return undefined;
  }
}
