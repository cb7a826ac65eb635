import { basename } from 'node:path';
import { openZip, readZip, type ZipArchive } from '../../archive/zip.js';
import { compareText } from '../../support/collections.js';
import { JarbindError } from '../../support/errors.js';
import { isLitter } from '../../support/paths.js';
import { readManifest } from '../library-check.js';
import type { Tag } from '../xml-document.js';

/** One file of one input. */
export interface Piece {
  readonly path: string;
  /** The archive that it is in, for messages. */
  readonly origin: string;
  readonly bytes: Buffer;
}

export interface Input {
  readonly path: string;
  /** Of the file, with no folder: it may be written into the output. */
  readonly name: string;
  /** Undefined for a jar. */
  readonly manifest: Tag | undefined;
  readonly javaPackage: string | undefined;
  /** What its jars hold. */
  readonly classPath: readonly Piece[];
  /** What an aar holds besides its manifest and its jars. */
  readonly files: readonly Piece[];
}

const JAR_IN_AAR = /^(classes|libs\/.+)\.jar$/;

export function readLibrary(path: string): Input {
  const zip = openZip(path);
  const name = basename(path);
  if (!/\.aar$/i.test(path) && !zip.find('classes.jar')) {
    return { path, name, manifest: undefined, javaPackage: undefined, classPath: piecesOf(zip), files: [] };
  }
  const manifest = readManifest(zip);
  const javaPackage = manifest.attributes.get('package');
  if (javaPackage === undefined || !/^[\p{L}_$][\p{L}\d_$]*(\.[\p{L}\d_$]+)*$/u.test(javaPackage)) {
    const message = `The manifest of ${path} has no valid "package", which names its R class.`;
    throw new JarbindError('aar-without-package', message, 'Use the aar that the Android build wrote.');
  }
  const pieces = piecesOf(zip);
  const jars = pieces.filter((piece) => JAR_IN_AAR.test(piece.path) && piece.bytes.length > 0);
  return {
    path,
    name,
    manifest,
    javaPackage,
    classPath: jars.flatMap((jar) => piecesOf(readZip(jar.bytes, locate(jar)))),
    files: pieces.filter((piece) => !JAR_IN_AAR.test(piece.path) && piece.path !== 'AndroidManifest.xml'),
  };
}

export function piecesOf(zip: ZipArchive): Piece[] {
  return zip.entries
    .filter(({ name }) => !isLitter(name))
    .map((entry) => ({ path: entry.name, origin: zip.label, bytes: zip.read(entry) }))
    .sort((a, b) => compareText(a.path, b.path));
}

export function locate({ origin, path }: Piece): string {
  return `${origin}!/${path}`;
}

/** The different copies at each path, in order of priority. */
export function distinctByPath(pieces: readonly Piece[]): Map<string, [Piece, ...Piece[]]> {
  const byPath = new Map<string, [Piece, ...Piece[]]>();
  for (const piece of pieces) {
    const copies = byPath.get(piece.path);
    if (!copies) byPath.set(piece.path, [piece]);
    else if (!copies.some(({ bytes }) => bytes.equals(piece.bytes))) copies.push(piece);
  }
  return byPath;
}
