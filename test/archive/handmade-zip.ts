import { expect } from 'vitest';
import { writeZip } from '../../src/archive/zip-writer.js';

export function zipOf(files: Record<string, string | Uint8Array>): Buffer {
  return writeZip(Object.entries(files));
}

const fieldOffsets = { flags: 8, method: 10, crc: 16, size: 24 };

/** A copy whose directory states something else for every entry. */
export function restate(zip: Buffer, field: keyof typeof fieldOffsets, value: number): Buffer {
  const copy = Buffer.from(zip);
  for (let at = copy.indexOf('PK\x01\x02'); at >= 0; at = copy.indexOf('PK\x01\x02', at + 1)) {
    copy.writeUIntLE(value, at + fieldOffsets[field], field === 'flags' || field === 'method' ? 2 : 4);
  }
  return copy;
}

/** Matches a `JarbindError`. */
export function failure(code: string, message = ''): unknown {
  return expect.objectContaining({ code, message: expect.stringContaining(message) });
}
