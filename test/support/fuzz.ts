import fc from 'fast-check';
import { expect } from 'vitest';
import { JarbindError } from '../../src/support/errors.js';

const numRuns = Number(process.env.JARBIND_FUZZ_RUNS ?? 2000);

/** Mutates the samples. Each case must end in a result or a `JarbindError`, and both ends must occur. */
export function fuzz(samples: readonly Uint8Array[], read: (bytes: Buffer) => unknown) {
  const edit = fc.record({
    kind: fc.constantFrom('set', 'set', 'set', 'set', 'fill', 'copy', 'remove'),
    at: fc.nat(),
    value: fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 0x7f, 0x80, 0xff)),
  });
  const outcomes = new Set<string>();
  fc.assert(
    fc.property(fc.constantFrom(...samples), fc.array(edit, { minLength: 1, maxLength: 4 }), (sample, edits) => {
      let bytes = Buffer.from(sample);
      for (const { kind, at, value } of edits) {
        const index = at % bytes.length;
        if (kind === 'set') bytes[index] = value;
        else if (kind === 'fill') bytes.fill(value, index, Math.min(bytes.length, index + 4));
        else if (kind === 'copy') bytes[index] = bytes[value % bytes.length]!;
        else bytes = Buffer.concat([bytes.subarray(0, index), bytes.subarray(index + 1 + (value % 4))]);
      }
      try {
        read(bytes);
        outcomes.add('read');
      } catch (error) {
        if (!(error instanceof JarbindError)) throw error;
        outcomes.add('refused');
      }
    }),
    { seed: 1, numRuns },
  );
  expect(outcomes).toEqual(new Set(['read', 'refused']));
}
