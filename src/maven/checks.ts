import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { JarbindError } from '../support/errors.js';
import { decodeText } from '../support/text.js';
import type { Hashes } from './store.js';

export interface Checksum {
  readonly algorithm: keyof Hashes;
  readonly value: string;
  /** Who states it. */
  readonly source: string;
  readonly hint?: string;
}

/** A zip's end record, with the longest comment that may follow it. */
const ZIP_TAIL_BYTES = 22 + 0xffff;

/** Reads a checksum file as `sha1sum`, `openssl` or a repository manager writes it. */
export function parseChecksum(bytes: Uint8Array, algorithm: keyof Hashes, source: string): Checksum | undefined {
  const text = decodeText(bytes);
  if (isWebPage(text)) return undefined;
  const digits = algorithm === 'sha1' ? 40 : 64;
  // Old Gradle versions dropped leading zeros.
  const value = new RegExp(`(?:^|[\\s=])([0-9a-f]{${digits - 3},${digits}})(?:\\s|$)`, 'i').exec(text)?.[1];
  return value === undefined ? undefined : { algorithm, value: value.toLowerCase().padStart(digits, '0'), source };
}

export function verifyChecksum(place: string, actual: Partial<Hashes>, expected: Checksum | undefined): void {
  if (!expected || actual[expected.algorithm] === expected.value) return;
  const { algorithm, value, source, hint } = expected;
  throw new JarbindError(
    'checksum-mismatch',
    `${place} has the ${algorithm.replace('sha', 'SHA-')} checksum ${actual[algorithm] ?? ''}, but ${source} says ${value}.`,
    hint ?? 'The file was damaged or replaced, and was not used. If this happens again, tell whoever publishes it.',
  );
}

/** Refuses what servers send with status 200 in place of a file. */
export function verifyDownload(file: string, place: string, finalUrl: string, hasChecksum: boolean): void {
  const { head, tail } = readEnds(file);
  if (isWebPage(decodeText(head))) {
    throw new JarbindError(
      'repository-web-page',
      `${place} answered with a web page${finalUrl === place ? '' : ` (${finalUrl})`}, probably a sign-in page.`,
      "Check the repository's credentials, that the URL is that of its files, and that the network needs no sign-in.",
    );
  }
  if (head.toString('latin1').startsWith('version https://git-lfs')) {
    throw new JarbindError(
      'repository-lfs-pointer',
      `${place} is a Git LFS pointer, not the file itself.`,
      'Clone the repository with Git LFS and give the folder, or use the address from which the host serves LFS files.',
    );
  }
  // Without a Content-Length, a cut connection looks like the end of the file.
  const cut = head.length === 0 ? !hasChecksum : head.indexOf('PK\x03\x04') === 0 && !tail.includes('PK\x05\x06');
  if (cut && /\.(jar|aar|zip)$/.test(place)) {
    const message = `The download of ${place} was cut short: the archive has no end.`;
    throw new JarbindError('http-truncated', message, 'Nothing was kept. Try again.');
  }
}

function isWebPage(text: string): boolean {
  const start = text.replace(/<\?xml[^>]*>|<!--.*?-->/gs, '').trimStart();
  return /^<(!doctype\s+html|html|head|body|meta|script|form|title)\b/i.test(start);
}

function readEnds(file: string): { head: Buffer; tail: Buffer } {
  const descriptor = openSync(file, 'r');
  try {
    const { size } = fstatSync(descriptor);
    const [head, tail] = [Buffer.alloc(Math.min(size, 2048)), Buffer.alloc(Math.min(size, ZIP_TAIL_BYTES))];
    readSync(descriptor, head, 0, head.length, 0);
    readSync(descriptor, tail, 0, tail.length, size - tail.length);
    return { head, tail };
  } finally {
    closeSync(descriptor);
  }
}
