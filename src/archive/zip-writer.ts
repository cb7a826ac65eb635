import { crc32 } from 'node:zlib';
import { deflateSync } from 'fflate';
import { JarbindError } from '../support/errors.js';

const utf8Names = 0x0800;
/** 1 February 1980 in MS-DOS form, which stays a valid date in every time zone. */
const fixedDate = (2 << 5) | 1;
const manifestName = 'META-INF/MANIFEST.MF';

/**
 * A zip whose bytes depend on the names and contents alone. Text is written as UTF-8, and a name that ends in `/` is a
 * folder. fflate compresses, because the output of Node's zlib varies by version and processor.
 */
export function writeZip(files: Iterable<readonly [name: string, content: Uint8Array | string]>): Buffer {
  const sorted = [...new Map(files)].sort(([a], [b]) => rank(a) - rank(b) || (a < b ? -1 : 1));
  const body: Uint8Array[] = [];
  const directory: Uint8Array[] = [];
  let offset = 0;
  for (const [path, content] of sorted) {
    const name = Buffer.from(path);
    const bytes = typeof content === 'string' ? Buffer.from(content) : content;
    const packed = deflateSync(bytes);
    const data = packed.length < bytes.length ? packed : bytes;
    const common = Buffer.concat([
      words(20, utf8Names, data === packed ? 8 : 0, 0, fixedDate),
      doubleWords(crc32(bytes), data.length, bytes.length),
      words(name.length, 0),
    ]);
    body.push(doubleWords(0x04034b50), common, name, data);
    directory.push(doubleWords(0x02014b50), words(20), common, words(0, 0, 0), doubleWords(0, offset), name);
    offset += 4 + common.length + name.length + data.length;
  }
  const listing = Buffer.concat(directory);
  return Buffer.concat([...body, listing, ...endRecords(sorted.length, listing.length, offset)]);
}

/** `JarInputStream` finds a manifest only at the start. */
function rank(name: string): number {
  return name === 'META-INF/' || name === manifestName ? 0 : 1;
}

function endRecords(count: number, size: number, offset: number): Buffer[] {
  const shortCount = Math.min(count, 0xffff);
  const end = [doubleWords(0x06054b50), words(0, 0, shortCount, shortCount), doubleWords(size, offset), words(0)];
  if (count < 0xffff) return end;
  return [
    doubleWords(0x06064b50, 44, 0),
    words(45, 45),
    doubleWords(0, 0, count, 0, count, 0, size, 0, offset, 0),
    doubleWords(0x07064b50, 0, offset + size, 0, 1),
    ...end,
  ];
}

function words(...values: number[]): Buffer {
  const bytes = Buffer.allocUnsafe(values.length * 2);
  values.forEach((value, index) => bytes.writeUInt16LE(value, index * 2));
  return bytes;
}

function doubleWords(...values: number[]): Buffer {
  if (values.some((value) => value > 0xffffffff)) {
    throw new JarbindError('archive-too-large', 'The archive to write would pass 4 GiB.', 'Put less in it.');
  }
  const bytes = Buffer.allocUnsafe(values.length * 4);
  values.forEach((value, index) => bytes.writeUInt32LE(value, index * 4));
  return bytes;
}
