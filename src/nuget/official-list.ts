/** The list in which the .NET for Android SDK looks up the package for a Java library. It names no versions. */
import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { HttpClient } from '../net/client.js';
import { redactUrl } from '../net/url.js';
import { JarbindError } from '../support/errors.js';
import { readInput, writeFileAtomic } from '../support/files.js';
import type { Listeners } from '../support/progress.js';
import { arrayInJson, property } from './json.js';
import { nugetCache } from './local-packages.js';
import { isPackageId } from './nuspec.js';

export interface ListOptions extends Listeners {
  /** A URL or a file. Default: `JARBIND_NUGET_LIST`, or Microsoft's list. */
  readonly listUrl?: string | undefined;
  readonly offline?: boolean | undefined;
}

/** Package ids by `group:artifact` in lower case. */
export type PackageList = ReadonlyMap<string, string>;

const OFFICIAL_URL = 'https://aka.ms/ms-nuget-packages';
const FRESH_FOR_MS = 24 * 60 * 60 * 1000;
const HINT = 'Set JARBIND_NUGET_LIST to the URL or path of a copy of the list.';

export async function loadPackageList(http: HttpClient, options: ListOptions): Promise<PackageList> {
  const url = options.listUrl ?? (process.env.JARBIND_NUGET_LIST || OFFICIAL_URL);
  if (!/^https?:\/\//i.test(url)) return requireList(readInput(url), url);

  const file = join(nugetCache(), 'lists', `${createHash('sha256').update(url).digest('hex').slice(0, 16)}.json`);
  const savedAt = statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  const cached = savedAt === undefined ? undefined : parseList(readInput(file));
  if (cached && (options.offline || Date.now() - (savedAt ?? 0) < FRESH_FOR_MS)) return cached;
  // Going on without the list would bind AndroidX a second time, which clashes in the app.
  if (options.offline) throw unavailable(url, 'is not in the cache', 'Run once without --offline.');

  try {
    options.onProgress?.('Downloading the list of NuGet bindings');
    const reply = await http.get(url);
    if (!reply) throw unavailable(url, 'does not exist', HINT);
    const list = requireList(reply.body, redactUrl(url));
    writeFileAtomic(file, reply.body);
    return list;
  } catch (error) {
    if (!(error instanceof JarbindError)) throw error;
    if (!cached) throw error.code.startsWith('http-') ? new JarbindError(error.code, error.message, HINT) : error;
    options.onWarning?.({
      code: 'nuget-list-stale',
      message: `An older copy of the list of NuGet bindings was used. ${error.message}`,
    });
    return cached;
  }
}

function requireList(bytes: Uint8Array, label: string): PackageList {
  const list = parseList(bytes);
  if (!list) throw unavailable(label, 'is not JSON with a "packages" array', HINT);
  return list;
}

function parseList(bytes: Uint8Array): PackageList | undefined {
  const entries = arrayInJson(bytes, 'packages');
  if (!entries) return undefined;
  const list = new Map<string, string>();
  for (const entry of entries) {
    const [javaId, nugetId] = [property(entry, 'javaId'), property(entry, 'nugetId')];
    if (typeof javaId !== 'string' || typeof nugetId !== 'string' || !isPackageId(nugetId)) continue;
    if (!list.has(javaId.toLowerCase())) list.set(javaId.toLowerCase(), nugetId);
  }
  return list;
}

function unavailable(place: string, cause: string, hint: string): JarbindError {
  const name = /^https?:/i.test(place) ? redactUrl(place) : place;
  return new JarbindError('nuget-list-unavailable', `The list of NuGet bindings, ${name}, ${cause}.`, hint);
}
