import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { cacheDirectory } from '../support/cache.js';
import type { Finding } from './model.js';

export function checkCache(): Finding {
  const folder = cacheDirectory();
  let nearest = folder;
  while (!existsSync(nearest) && dirname(nearest) !== nearest) nearest = dirname(nearest);
  if (!isWritableFolder(nearest)) {
    return {
      status: 'unusable',
      detail: `${nearest} is not a folder that you can write to`,
      fix: 'Set JARBIND_CACHE to another folder',
    };
  }
  return { status: 'ok', detail: nearest === folder ? folder : `${folder}, which is made on first use` };
}

function isWritableFolder(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** Shows only the host of a proxy: the rest of its address may be a password. */
export function checkProxy(): Finding {
  const used: string[] = [];
  for (const name of ['HTTPS_PROXY', 'HTTP_PROXY']) {
    const value = process.env[name.toLowerCase()] ?? process.env[name];
    if (!value) continue;
    const address = value.includes('://') ? value : `http://${value}`;
    const url = URL.canParse(address) ? new URL(address) : undefined;
    if (url === undefined || url.pathname.length > 1 || url.search + url.hash !== '') {
      return {
        status: 'unusable',
        detail: `${name} is not the address of a proxy`,
        fix: `Set ${name} to http://host:port, and percent-encode any password`,
      };
    }
    used.push(`${name} is ${url.protocol}//${url.host}`);
  }
  if (used.length === 0) return { status: 'ok', detail: 'none set' };
  const exceptions = process.env.no_proxy ?? process.env.NO_PROXY;
  return { status: 'ok', detail: [...used, ...(exceptions ? [`not for ${exceptions}`] : [])].join('; ') };
}
