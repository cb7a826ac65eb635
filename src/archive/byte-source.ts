import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { JarbindError } from '../support/errors.js';
import { fileError } from '../support/files.js';

/** Bytes that can be read at any position. */
export interface ByteSource {
  readonly size: number;
  /** Gives fewer bytes than asked for only at the end. */
  read(position: number, length: number): Buffer;
}

const wholeFileBytes = 16 * 1024 * 1024;

export function bufferSource(bytes: Uint8Array): ByteSource {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return { size: buffer.length, read: (position, length) => buffer.subarray(position, position + length) };
}

export function fileSource(path: string): ByteSource {
  const stats = onDisk(path, () => statSync(path));
  if (!stats.isFile()) throw new JarbindError('not-a-file', `${path} is not a file.`, 'Give the path of a file.');
  if (stats.size <= wholeFileBytes) return bufferSource(onDisk(path, () => readFileSync(path)));
  return { size: stats.size, read: (position, length) => onDisk(path, () => readRange(path, position, length)) };
}

/** Holds no handle between reads, so callers have nothing to close and Windows can still replace the file. */
function readRange(path: string, position: number, length: number): Buffer {
  const handle = openSync(path, 'r');
  try {
    const buffer = Buffer.allocUnsafe(length);
    let filled = 0;
    while (filled < length) {
      const count = readSync(handle, buffer, filled, length - filled, position + filled);
      if (count === 0) break;
      filled += count;
    }
    return buffer.subarray(0, filled);
  } finally {
    closeSync(handle);
  }
}

/** Runs a file system call, and turns its failure into a message about `path`. */
export function onDisk<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw fileError(error, 'read', path);
  }
}
