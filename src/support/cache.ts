import { homedir } from 'node:os';
import { isAbsolute, join, resolve } from 'node:path';

/** `JARBIND_CACHE`, or the platform's usual place. The folder may not exist yet. */
export function cacheDirectory(): string {
  const { JARBIND_CACHE, LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  if (JARBIND_CACHE) return resolve(JARBIND_CACHE);
  if (process.platform === 'win32')
    return join(LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'jarbind', 'Cache');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Caches', 'jarbind');
  return join(XDG_CACHE_HOME && isAbsolute(XDG_CACHE_HOME) ? XDG_CACHE_HOME : join(homedir(), '.cache'), 'jarbind');
}
