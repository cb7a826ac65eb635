import { JarbindError } from '../support/errors.js';
import type { ByteSource } from './byte-source.js';
import { checkEntryCount, checkSize, limits } from './limits.js';
import { explainNotAZip } from './not-a-zip.js';

/** A file in an archive. */
export interface ZipEntry {
  /** Has `/` between folders, and never leaves the folder that it is joined to. */
  readonly name: string;
  /** Inflated. */
  readonly size: number;
  readonly compressedSize: number;
  readonly crc: number;
  readonly method: number;
  readonly encrypted: boolean;
  /** Of its local header, from the start of the file. */
  readonly offset: number;
}

interface DirectoryLocation {
  readonly start: number;
  readonly size: number;
  /** The length of what comes before the archive: a jmod's header, or a launch script. */
  readonly prefix: number;
}

const endSignature = Buffer.from('PK\x05\x06', 'latin1');
const endBytes = 22;
const locatorSignature = 0x07064b50;
const locatorBytes = 20;
const end64Signature = 0x06064b50;
const end64Bytes = 56;
const headerSignature = 0x02014b50;
const headerBytes = 46;
const seeZip64 = 0xffffffff;
const leavesFolder = /^\/|^[a-z]:|(?:^|\/)\.\.[. ]*(?:\/|$)|\0/i;
const notAscii = /[\x80-\xff]/;

export function corruptArchive(label: string, cause: string): JarbindError {
  return new JarbindError('archive-corrupt', `${label} is corrupt: ${cause}.`, 'Download or build it again.');
}

/** The files of an archive by name. Of two with one name the later wins, as on the JVM. */
export function readDirectory(source: ByteSource, label: string): Map<string, ZipEntry> {
  const { start, size, prefix } = locateDirectory(source, label);
  const bytes = source.read(start, size);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const entries = new Map<string, ZipEntry>();
  let inflatedBytes = 0;
  // The stated count is not used: tools without zip64 let it wrap at 65,536.
  for (let at = 0, count = 1; at < size; count++) {
    if (at + headerBytes > bytes.length || view.getUint32(at, true) !== headerSignature) {
      throw corruptArchive(label, 'its directory is damaged');
    }
    checkEntryCount(label, count);
    const header = at;
    const nameEnd = at + headerBytes + view.getUint16(at + 28, true);
    const extraEnd = nameEnd + view.getUint16(at + 30, true);
    at = extraEnd + view.getUint16(at + 32, true);
    if (at > bytes.length) throw corruptArchive(label, 'its directory is damaged');

    const name = entryName(bytes, header + headerBytes, nameEnd, label);
    if (name === '' || name.endsWith('/')) continue;
    let inflated = view.getUint32(header + 24, true);
    let compressedSize = view.getUint32(header + 20, true);
    let offset = view.getUint32(header + 42, true);
    if (inflated === seeZip64 || compressedSize === seeZip64 || offset === seeZip64) {
      const wide = zip64Values(bytes.subarray(nameEnd, extraEnd));
      if (inflated === seeZip64) inflated = wide.shift() ?? inflated;
      if (compressedSize === seeZip64) compressedSize = wide.shift() ?? compressedSize;
      if (offset === seeZip64) offset = wide.shift() ?? offset;
    }
    offset += prefix;
    if (offset + compressedSize > start) throw corruptArchive(label, `${name} lies outside the file`);
    inflatedBytes += inflated;
    entries.set(name, {
      name,
      size: inflated,
      compressedSize,
      crc: view.getUint32(header + 16, true),
      method: view.getUint16(header + 10, true),
      encrypted: (view.getUint16(header + 8, true) & 1) !== 0,
      offset,
    });
  }
  checkSize(label, 'its inflated content', inflatedBytes, limits.inflatedBytes);
  return entries;
}

function entryName(bytes: Buffer, start: number, end: number, label: string): string {
  let name = bytes.toString('latin1', start, end);
  // Java reads names as UTF-8 whatever the entry's flag says.
  if (notAscii.test(name)) name = bytes.toString('utf8', start, end);
  if (name.includes('\\')) name = name.replaceAll('\\', '/');
  if (name !== '/' && leavesFolder.test(name)) {
    throw new JarbindError(
      'archive-unsafe-entry',
      `${label} has an entry that leaves its folder: ${JSON.stringify(name)}.`,
      'Do not unpack this file. Get the library from a source that you trust.',
    );
  }
  return name;
}

function zip64Values(extra: Buffer): number[] {
  const values: number[] = [];
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== 1) continue;
    const end = Math.min(extra.length, at + 4 + extra.readUInt16LE(at + 2));
    for (let value = at + 4; value + 8 <= end; value += 8) values.push(Number(extra.readBigUInt64LE(value)));
    break;
  }
  return values;
}

function locateDirectory(source: ByteSource, label: string): DirectoryLocation {
  const tailStart = Math.max(0, source.size - endBytes - 0xffff);
  const tail = source.read(tailStart, source.size - tailStart);
  // The signature may also occur in the archive's comment, so each candidate is checked.
  for (let at = tail.length - endBytes; at >= 0; at--) {
    at = tail.lastIndexOf(endSignature, at);
    if (at < 0) break;
    const isLast = at + endBytes + tail.readUInt16LE(at + 20) === tail.length;
    const location = readEndRecord(source, tailStart + at, tail.subarray(at), label);
    if (location === undefined) continue;
    // A cut archive can end in a jar that it stores uncompressed, whose directory must not pass for its own.
    if (!isLast && (location.prefix !== 0 || location.size === 0)) continue;
    checkSize(label, 'its directory', location.size, limits.directoryBytes);
    return location;
  }
  throw explainNotAZip(label, source.read(0, Math.min(source.size, 1024)));
}

function readEndRecord(source: ByteSource, at: number, record: Buffer, label: string): DirectoryLocation | undefined {
  let end = at;
  let size = record.readUInt32LE(12);
  let offset = record.readUInt32LE(16);
  const wideBytes = end64Bytes + locatorBytes;
  const wide = at >= wideBytes ? source.read(at - wideBytes, wideBytes) : undefined;
  if (wide?.readUInt32LE(end64Bytes) === locatorSignature && wide.readUInt32LE(0) === end64Signature) {
    checkEntryCount(label, Number(wide.readBigUInt64LE(32)));
    end = at - wideBytes;
    size = Number(wide.readBigUInt64LE(40));
    offset = Number(wide.readBigUInt64LE(48));
  }
  const start = end - size;
  if (start < offset) return undefined;
  if (size > 0 && source.read(start, 4).readUInt32LE(0) !== headerSignature) return undefined;
  return { start, size, prefix: start - offset };
}
