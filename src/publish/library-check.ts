import { openZip, type ZipArchive } from '../archive/zip.js';
import { JarbindError } from '../support/errors.js';
import { readDocument, type Tag, tagsAt } from './xml-document.js';

/** Throws unless the file is an archive that its users could open. `extension` is the one that it is published with. */
export function checkLibrary(path: string, extension = path.slice(-3)): { debuggable: boolean } {
  const zip = openZip(path);
  if (extension.toLowerCase() !== 'aar') return { debuggable: false };
  const attributes = tagsAt(readManifest(zip), 'application').flatMap((application) => [...application.attributes]);
  return { debuggable: attributes.some(([name, value]) => name.endsWith(':debuggable') && value === 'true') };
}

export function readManifest(aar: ZipArchive): Tag {
  const entry = aar.find('AndroidManifest.xml');
  const manifest = entry && readDocument(aar.read(entry), `${aar.label}!/AndroidManifest.xml`);
  if (manifest?.name === 'manifest') return manifest;
  throw new JarbindError(
    'aar-without-manifest',
    `${aar.label} has no AndroidManifest.xml with a <manifest>, so no Android build would accept it.`,
    'Use the aar from build/outputs/aar. If it holds only classes, name it .jar.',
  );
}

/** Such as `library-debug.aar`, `library-freeDebug.aar` or `flutter_debug.aar`. */
export function isDebugName(fileName: string): boolean {
  return /([-_]debug|[a-z\d]Debug)\.[aj]ar$/.test(fileName);
}
