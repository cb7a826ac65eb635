import type { FileTree } from './file-tree.js';

/** The main attributes of a jar's manifest, by lower-case name. Empty when there is no manifest. */
export function readJarManifest(jar: FileTree): ReadonlyMap<string, string> {
  // Lines wrap at 72 bytes, even inside a character, so they are joined before they are decoded.
  const text = jar.read('META-INF/MANIFEST.MF')?.toString('latin1') ?? '';
  const attributes = new Map<string, string>();
  for (const line of text.replace(/\r\n?/g, '\n').replaceAll('\n ', '').split('\n')) {
    if (line === '') break;
    const [name = '', ...value] = Buffer.from(line, 'latin1').toString().split(':');
    if (value.length > 0) attributes.set(name.trim().toLowerCase(), value.join(':').trim());
  }
  return attributes;
}
