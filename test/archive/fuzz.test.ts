import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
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
import { inside, javac, jdk, testWith, tool } from '../support/environment.js';
import { fuzz } from '../support/fuzz.js';
import { compileJava } from '../support/java.js';
import { tempFolder } from '../support/temp.js';
import { zipOf } from './handmade-zip.js';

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
