import { existsSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { JarbindError } from '../support/errors.js';
import { readInput } from '../support/files.js';
import { isWithin } from '../support/paths.js';
import { decodeText } from '../support/text.js';

/** The runtime's ShippedBindings reads this format. */
export const CLASS_PATH_HEADER = 'jarbind classpath 1';

/** The jars of a desktop binding that a build left in `jarbind/` beside its assembly. */
export function jarsBesideAssembly(dll: string): string[] {
  return listedJars(join(dirname(dll), 'jarbind'), dll);
}

/** The jars of a desktop binding whose assembly is in `lib/<framework>/` of an unpacked package. */
export function jarsInPackageOf(dll: string): string[] {
  const lib = resolve(dll, '../..');
  return basename(lib) === 'lib' ? listedJars(join(dirname(lib), 'jarbind'), dll) : [];
}

function listedJars(folder: string, dll: string): string[] {
  const list = join(folder, `${basename(dll, extname(dll))}.classpath`);
  if (!existsSync(list)) return [];
  const [header, ...lines] = decodeText(readInput(list)).split(/\r?\n/);
  const jars = lines.filter((line) => line !== '').map((line) => join(folder, line));
  if (header !== CLASS_PATH_HEADER || !jars.every((jar) => isWithin(folder, jar))) {
    throw new JarbindError(
      'reference-invalid',
      `${list} is damaged or comes from a newer jarbind.`,
      'Bind all libraries with one version of jarbind, and build that binding again.',
    );
  }
  // A package that downloads its libraries lists jars that it does not hold.
  return jars.filter((jar) => existsSync(jar));
}
