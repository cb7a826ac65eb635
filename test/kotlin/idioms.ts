/** test/fixtures/kotlin-idioms, and as much of Kotlin's own libraries as it needs. */
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { folderTree, zipTree } from '../../src/archive/file-tree.js';
import { openZip } from '../../src/archive/zip.js';
import { writeZip } from '../../src/archive/zip-writer.js';
import { patchConstantPool } from '../hazards/class-patcher.js';
import { corpusFile } from '../support/environment.js';
import { compileKotlin, kotlinStdlib } from '../support/java.js';
import { tempFile } from '../support/temp.js';

const folder = join(import.meta.dirname, '..', 'fixtures', 'kotlin-idioms');

export const checks = { 'Checks.cs': readFileSync(join(folder, 'Checks.cs'), 'utf8') };

/** Binding all of them would only test the C# compiler's patience. */
export const kotlinTypes = [
  ...['Function', 'Result', 'UByte', 'UShort', 'UInt', 'ULong', 'time.Duration'].map((name) => `kotlin.${name}`),
  ...['Continuation', 'CoroutineContext'].map((name) => `kotlin.coroutines.${name}`),
  ...[0, 1, 2].map((arity) => `kotlin.jvm.functions.Function${arity}`),
  ...['Flow', 'FlowCollector', 'SharedFlow', 'StateFlow'].map((name) => `kotlinx.coroutines.flow.${name}`),
];

export function kotlinLibraries() {
  return [kotlinStdlib(), corpusFile('kotlinx-coroutines.jar')];
}

export function idiomsJar() {
  const tree = folderTree(folder);
  const sources = tree.entries.filter(({ name }) => name.endsWith('.kt')).map(({ name }) => [name, tree.read(name)!]);
  return compileKotlin(Object.fromEntries(sources), { name: 'idioms', classPath: kotlinLibraries().slice(1) });
}

/** A copy in which text is replaced in the class files that match. */
export function patchedJar(jar: string, classes: RegExp, patches: Record<string, string>) {
  const tree = zipTree(openZip(jar));
  const entries = tree.entries.map(({ name }) => {
    const bytes = tree.read(name)!;
    return [name, name.endsWith('.class') && classes.test(name) ? patchConstantPool(bytes, patches) : bytes] as const;
  });
  return tempFile(basename(jar), writeZip(entries));
}

/** A copy with no Kotlin metadata, so that its binding has none of the Kotlin forms. */
export function withoutMetadata(jar: string) {
  return patchedJar(jar, /./, { 'Lkotlin/Metadata;': 'Lgone/Metadata;' });
}
