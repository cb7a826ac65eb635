import { JarbindError } from '../support/errors.js';

const MiB = 1024 * 1024;
const GiB = 1024 * MiB;

/** Bounds on one archive, far above those of real SDKs. docs/inputs.md states them. */
export const limits = {
  entries: 500_000,
  directoryBytes: 256 * MiB,
  inflatedBytes: 8 * GiB,
  /** For one entry that is read whole, for the jars inside one aar, and for all the classes of one jar. */
  inMemoryBytes: GiB,
  classBytes: 64 * MiB,
} as const;

export function checkSize(label: string, subject: string, bytes: number, limit: number): void {
  if (bytes <= limit) return;
  throw overLimit(
    `${label}: ${subject} would take ${Math.ceil(bytes / MiB)} MiB, and the limit is ${limit / MiB} MiB.`,
  );
}

export function checkEntryCount(label: string, count: number): void {
  if (count > limits.entries) throw overLimit(`${label} has ${count} entries, and the limit is ${limits.entries}.`);
}

function overLimit(message: string): JarbindError {
  return new JarbindError('archive-too-large', message, 'Check where the file came from. If it is genuine, split it.');
}
