/**
 * Builds test/fixtures/hazards. Each folder there is one fixture: Java or Kotlin sources, and a `Use.cs` that compiles
 * only against a correct binding. Sources below `dependency/` are bound as another assembly, and those below `absent/`
 * are only compiled against. `patches.json` replaces text in the class files, for names that javac refuses.
 */
import { basename, join } from 'node:path';
import { folderTree, zipTree } from '../../src/archive/file-tree.js';
import { openZip } from '../../src/archive/zip.js';
import { writeZip } from '../../src/archive/zip-writer.js';
import { patchConstantPool, replaceAll } from './class-patcher.js';
import { compileJava, compileKotlin } from '../support/java.js';
import { tempFile } from '../support/temp.js';

const tree = folderTree(join(import.meta.dirname, '..', 'fixtures', 'hazards'));

export function fixtureFiles(pattern: RegExp): Record<string, string> {
  const names = tree.entries.map(({ name }) => name).filter((name) => pattern.test(name));
  return Object.fromEntries(names.map((name) => [name, tree.read(name)!.toString()]));
}

/** The fixtures that have a file of this kind. */
export function fixturesWith(pattern: RegExp) {
  const names = Object.keys(fixtureFiles(pattern)).map((path) => path.split('/')[0]!);
  return [...new Set(names)].filter((name) => name !== 'platform');
}

export function kotlinJar() {
  return compileKotlin(fixtureFiles(/\.kt$/), { name: 'KotlinHazards' });
}

export function javaJars() {
  const sources = fixtureFiles(/\.java$/);
  const patches = Object.assign({}, ...Object.values(fixtureFiles(/patches\.json$/)).map((text) => JSON.parse(text)));
  const classes = zipTree(openZip(compileJava(sources, { flags: ['-g'] })));

  const roles = new Map<string, string>();
  for (const [path, text] of Object.entries(sources)) {
    const packagePath = /^package (.*);/m.exec(text)?.[1]?.replaceAll('.', '/').concat('/') ?? '';
    roles.set(packagePath + basename(path, '.java'), /\/(dependency|absent)\//.exec(path)?.[1] ?? 'library');
  }
  const roleOf = (entry: string) => roles.get(entry.replace('.class', '')) ?? roles.get(entry.split('$')[0]!);
  const jar = (role: string) => {
    const entries = classes.entries
      .filter(({ name }) => roleOf(name) === role)
      .map(({ name }) => [replaceAll(name, patches), patchConstantPool(classes.read(name)!, patches)] as const);
    return tempFile(`${role}.jar`, writeZip(entries));
  };
  return { library: jar('library'), dependency: jar('dependency') };
}
