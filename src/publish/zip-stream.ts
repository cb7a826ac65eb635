import { writeFile } from 'node:fs/promises';
import { crc32 } from 'node:zlib';
import { fileSource } from '../archive/byte-source.js';
import type { ZipEntry } from '../archive/zip.js';
import { JarbindError } from '../support/errors.js';
import { type Content, chunksOf } from './content.js';

export interface StreamedEntry extends Pick<ZipEntry, 'name' | 'method' | 'crc' | 'size' | 'compressedSize'> {
  data(): AsyncIterable<Buffer> | Iterable<Buffer>;
}

const UTF8_NAMES = 0x0800;
const FEBRUARY_1980 = (2 << 5) | 1;
const PIECE_BYTES = 1 << 16;

export async function storedEntry(name: string, content: Content): Promise<StreamedEntry> {
  let crc = 0;
  for await (const chunk of chunksOf(content)) crc = crc32(chunk, crc);
  return { name, method: 0, crc, size: content.size, compressedSize: content.size, data: () => chunksOf(content) };
}

/** Entries of the archive at `path`, to be copied without inflating them. */
export function copiedEntries(path: string, entries: readonly ZipEntry[]): StreamedEntry[] {
  const source = fileSource(path);
  return entries.map((entry) => ({
    ...entry,
    *data(): Generator<Buffer> {
      const header = source.read(entry.offset, 30);
      const start = entry.offset + 30 + header.readUInt16LE(26) + header.readUInt16LE(28);
      for (let done = 0; done < entry.compressedSize; done += PIECE_BYTES) {
        yield source.read(start + done, Math.min(PIECE_BYTES, entry.compressedSize - done));
      }
    },
  }));
}

/** Unlike `writeZip`, this never holds a whole entry in memory. The bytes depend on the entries alone. */
export function writeZipFile(path: string, entries: readonly StreamedEntry[]): Promise<void> {
  async function* pieces(): AsyncGenerator<Buffer> {
    const directory: Buffer[] = [];
    let offset = 0;
    for (const entry of entries) {
      const name = Buffer.from(entry.name);
      const common = Buffer.concat([
        numbers(2, 20, UTF8_NAMES, entry.method, 0, FEBRUARY_1980),
        numbers(4, entry.crc, entry.compressedSize, entry.size),
        numbers(2, name.length, 0),
      ]);
      yield Buffer.concat([numbers(4, 0x04034b50), common, name]);
      yield* entry.data();
      directory.push(numbers(4, 0x02014b50), numbers(2, 20), common, numbers(2, 0, 0, 0), numbers(4, 0, offset), name);
      offset += 4 + common.length + name.length + entry.compressedSize;
    }
    const listing = Buffer.concat(directory);
    const count = Math.min(entries.length, 0xffff);
    yield listing;
    if (count === 0xffff) {
      yield Buffer.concat([numbers(4, 0x06064b50, 44, 0), numbers(2, 45, 45)]);
      yield numbers(4, 0, 0, entries.length, 0, entries.length, 0, listing.length, 0, offset, 0);
      yield numbers(4, 0x07064b50, 0, offset + listing.length, 0, 1);
    }
    yield Buffer.concat([
      numbers(4, 0x06054b50, 0),
      numbers(2, count, count),
      numbers(4, listing.length, offset),
      numbers(2, 0),
    ]);
  }
  return writeFile(path, pieces());
}

function numbers(width: 2 | 4, ...values: number[]): Buffer {
  if (values.some((value) => value > 0xffffffff)) {
    throw new JarbindError('archive-too-large', 'The archive to write would pass 4 GiB.', 'Put less in it.');
  }
  const bytes = Buffer.alloc(values.length * width);
  values.forEach((value, index) => bytes.writeUIntLE(value, index * width, width));
  return bytes;
}
