import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openLibrary } from '../../src/archive/library.js';
import { readZip } from '../../src/archive/zip.js';
import { parseClassFile } from '../../src/java/class-file.js';
import { parseModuleInfo } from '../../src/java/module-info.js';
import { readReferences } from '../../src/java/references.js';
import {
  formatSignature,
  parseClassSignature,
  parseFieldSignature,
  parseMethodDescriptor,
  parseMethodSignature,
} from '../../src/java/signature.js';
import { JarbindError } from '../../src/support/errors.js';
import { inside, javac, jdk, testWith, tool } from '../support/environment.js';
import { compileJava } from '../support/java.js';
import { tempFolder } from '../support/temp.js';
import { zipOf } from './handmade-zip.js';

const numRuns = Number(process.env.JARBIND_FUZZ_RUNS ?? 2000);

/** Mutates the samples. Each case must end in a result or a `JarbindError`, and both ends must occur. */
function fuzz(samples: readonly Uint8Array[], read: (bytes: Buffer) => unknown) {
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

const infoZip = tool('zip');
testWith([infoZip], 'mutated zips', () => {
  const files = { 'a/b.txt': 'text '.repeat(20), c: 'x' };
  const cwd = tempFolder(files);
  execFileSync(infoZip.path, ['-q', '-X', '-fz', 'wide.zip', 'a/b.txt', 'c'], { cwd });
  fuzz([zipOf(files), readFileSync(join(cwd, 'wide.zip'))], (bytes) => {
    const zip = readZip(bytes, 'x');
    for (const entry of zip.entries) expect(Object.values(files)).toContain(zip.read(entry).toString());
  });
});

testWith([javac], 'mutated classes', () => {
  const sources = join(import.meta.dirname, '../fixtures/readers');
  const library = openLibrary(compileJava(sources, { flags: ['-g', '--release', '17'] }));
  const samples = library.classNames.map((name) => library.readClassFile(name)!);
  fuzz(samples, (bytes) => readReferences(bytes, 'x'));
  fuzz(samples, (bytes) => {
    for (const { descriptor, parameters } of parseClassFile(bytes, 'x').methods) {
      expect(parameters.length).toBe(parseMethodDescriptor(descriptor).parameters.length);
    }
  });
});

const sql = inside(jdk, 'jmods', 'java.sql.jmod');
testWith([sql], 'mutated module descriptors', () => {
  fuzz([openLibrary(sql.path).files.read('classes/module-info.class')!], (bytes) => parseModuleInfo(bytes, 'x'));
});

test('mutated signatures', () => {
  const samples = [
    '<T::La/I<TT;>;>(La/M<-TT;*>.N<+[I>;)[TT;^TX;',
    '<K:La/O;>La/B<TK;*>;La/J;',
    'La/list/B<[La/C;*>;',
    '(J[ILa/long/Name;)V',
  ];
  fuzz(
    samples.map((text) => Buffer.from(text)),
    (bytes) => {
      const text = bytes.toString('latin1');
      parseClassSignature(text);
      parseMethodSignature(text);
      const type = parseFieldSignature(text);
      if (type) expect(parseFieldSignature(formatSignature(type))).toEqual(type);
      parseMethodDescriptor(text);
    },
  );
});
