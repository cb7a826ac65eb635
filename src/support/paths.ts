import { statSync } from 'node:fs';
import nativePaths, { type PlatformPath } from 'node:path';

/** Whether Windows takes a file of this name for a device, as it does whatever the extension. */
export function isDeviceName(name: string): boolean {
  return /^(con|conin\$|conout\$|prn|aux|nul|(com|lpt)[\d¹²³]) *(\.|$)/i.test(name);
}

/** Whether a path, with `/`, names what a file manager leaves in the folders that it shows or copies. */
export function isLitter(path: string): boolean {
  return /(^|\/)(\.DS_Store|Thumbs\.db|desktop\.ini|\._[^/]*)$|^__MACOSX\//.test(path);
}

/** Whether `path` is `folder` or lies below it. */
export function isWithin(folder: string, path: string, style: PlatformPath = nativePaths): boolean {
  const way = style.relative(folder, path);
  return way.split(style.sep)[0] !== '..' && !style.isAbsolute(way);
}

/** Asks the file system, since links and letter case give one file many names. */
export function isSameFile(one: string, other: string): boolean {
  if (nativePaths.relative(one, other) === '') return true;
  try {
    const [a, b] = [statSync(one, { bigint: true }), statSync(other, { bigint: true })];
    // Some network drives number every file 0.
    return a.ino !== 0n && a.ino === b.ino && a.dev === b.dev;
  } catch {
    return false;
  }
}
