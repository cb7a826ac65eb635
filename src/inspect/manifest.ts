import { parse as parseProperties } from 'dot-properties';
import type { FileTree } from '../archive/file-tree.js';
import type { Library } from '../archive/library.js';
import { compareText } from '../support/collections.js';
import { JarbindError, type Warn } from '../support/errors.js';
import { decodeText } from '../support/text.js';
import { elementsAt, parseXml, type XmlElement } from '../support/xml.js';
import type { InspectedAndroid, InspectedLibrary } from './result.js';

type Declared = Omit<InspectedAndroid, 'neededApiLevel' | 'newerApi'>;

const stampFormat = '1';

/** What an aar says of itself. Empty for other libraries. */
export function readAndroidContent(library: Library, warn: Warn): Declared {
  const isAar = library.kind === 'aar';
  const manifest = isAar ? readManifest(library.files, warn) : undefined;
  const names = isAar ? library.files.entries.map(({ name }) => name) : [];
  const metadata = readProperties(library.files, 'META-INF/com/android/build/gradle/aar-metadata.properties');
  const permissions = ['uses-permission', 'uses-permission-sdk-23']
    .flatMap((name) => elementsAt(manifest, name))
    .filter((element) => attribute(element, 'node') !== 'remove')
    .flatMap((element) => attribute(element, 'name') ?? []);
  const resources = new Map<string, number>();
  for (const name of names) {
    const type = /^res\/([^/-]+)[^/]*\//.exec(name)?.[1];
    if (type !== undefined) resources.set(type, (resources.get(type) ?? 0) + 1);
  }
  return {
    package: attribute(manifest, 'package') ?? null,
    minSdk: level(attribute(elementsAt(manifest, 'uses-sdk')[0], 'minSdkVersion')),
    minCompileSdk: level(metadata?.('minCompileSdk')),
    permissions: [...new Set(permissions)].sort(),
    resources: [...resources]
      .map(([type, fileCount]) => ({ type, fileCount }))
      .sort((a, b) => compareText(a.type, b.type)),
    assetCount: names.filter((name) => name.startsWith('assets/')).length,
  };
}

export function readStamp({ files, classRoots }: Library, warn: Warn): InspectedLibrary['stamp'] {
  for (const tree of [files, ...classRoots.slice(0, 1)]) {
    const stamp = readProperties(tree, 'META-INF/jarbind-stamp.properties');
    if (stamp === undefined) continue;
    const commit = stamp('commit');
    if (stamp('version') === stampFormat && commit) return { commit };
    warn({
      code: 'stamp-unreadable',
      message: `${tree.label} has a stamp that is damaged, or that a newer jarbind wrote.`,
      hint: 'Update jarbind to see it.',
    });
    break;
  }
  return null;
}

function readManifest(files: FileTree, warn: Warn): XmlElement | undefined {
  const bytes = files.read('AndroidManifest.xml');
  try {
    return bytes && parseXml(bytes, `${files.label}!/AndroidManifest.xml`);
  } catch (error) {
    if (!(error instanceof JarbindError)) throw error;
    warn({
      code: 'manifest-unreadable',
      message: error.message,
      hint: 'The minimum SDK and the permissions are not shown. An aar must have its manifest as XML text.',
    });
    return undefined;
  }
}

/** By local name, since a manifest may give Android's namespace any prefix. */
function attribute(element: XmlElement | undefined, name: string): string | undefined {
  return Object.entries(element?.attributes ?? {})
    .find(([key]) => key === name || key.endsWith(`:${name}`))?.[1]
    .trim();
}

function level(text: string | undefined): number | null {
  return text !== undefined && /^\d{1,5}$/.test(text) ? Number(text) : null;
}

function readProperties(tree: FileTree, name: string): ((key: string) => string | undefined) | undefined {
  const bytes = tree.read(name);
  if (bytes === undefined) return undefined;
  const values = parseProperties(decodeText(bytes));
  return (key) => {
    const value = values[key];
    return typeof value === 'string' ? value.trim() : undefined;
  };
}
