import { basename, extname, resolve } from 'node:path';
import { UsageError } from '../support/errors.js';
import { isDeviceName } from '../support/paths.js';
import type { ShippedLibrary } from './model.js';

const PLATFORM_ASSEMBLY = /^(system|mscorlib|netstandard|mono\.android(\.runtime)?|java\.interop|jarbind\.runtime)$/i;
const MAX_NAME_LENGTH = 100;

/** `gson-2.10.1.jar` gives `Gson`, and `spotify-auth-release.aar` gives `SpotifyAuth`. */
export function defaultAssemblyName(library: string): string {
  const stem = basename(resolve(library))
    .normalize()
    .replace(/\.(jar|aar|jmod|zip)$/i, '')
    .replace(/ \(\d+\)$/, '')
    .replace(/(?<=.)[-_ ](v\d+\..*|\d+([-._+].*)?)$/i, '')
    .replace(/(?<=.)[-_](release|debug)$/i, '');
  const name = stem
    .split('.')
    .map((part) =>
      part.replace(/[^\p{L}\p{M}\p{N}]+(.?)|^(.)/gu, (_, after?: string, first?: string) =>
        (after ?? first ?? '').toUpperCase(),
      ),
    )
    .filter((part) => part !== '')
    .join('.');
  if (nameProblem(name) === undefined) return name;
  const suffixed = `${name.replaceAll('.', '').slice(0, 40)}Binding`;
  return nameProblem(suffixed) === undefined ? suffixed : 'Binding';
}

export function checkAssemblyName(name: string): void {
  const problem = nameProblem(name);
  if (problem !== undefined) {
    throw new UsageError(`"${name}" cannot be an assembly name: ${problem}.`, 'Choose a name such as Acme.Maps.');
  }
}

/** The name becomes a folder, a package id and a part of the type names in `[Register]`. */
function nameProblem(name: string): string | undefined {
  if (!/^[\p{L}\p{M}\p{N}_]+([.-][\p{L}\p{M}\p{N}_]+)*$/u.test(name)) {
    return 'it takes letters, digits and underscores, with single dots or hyphens between them';
  }
  if (name.length > MAX_NAME_LENGTH) return `it is longer than ${MAX_NAME_LENGTH} characters`;
  if (isDeviceName(name)) return 'Windows reserves it for a device';
  if (PLATFORM_ASSEMBLY.test(name)) return 'the platform has an assembly of that name';
  if (/^jarbind-report\.json$|\.slnx$/i.test(name)) return 'the output folder has a file of that name';
  return undefined;
}

/** Gives each library a file name that works on every system and that no other has, whatever the letter case. */
export function withPortableNames(libraries: readonly ShippedLibrary[], assemblyName: string): ShippedLibrary[] {
  // The Android build writes an aar of the assembly's name into the folder that it copies these to.
  const taken = new Set([`${assemblyName}.aar`.toLowerCase()]);
  return libraries.map((library) => {
    const extension = extname(library.fileName);
    const safe = basename(library.fileName, extension)
      .normalize()
      .replace(/[<>:"/\\|?*\p{Cc}]|^[\s.]/gu, '_');
    const stem = isDeviceName(safe) ? `_${safe}` : safe;
    let fileName = stem + extension.toLowerCase();
    for (let n = 2; taken.has(fileName.toLowerCase()); n++) fileName = `${stem}_${n}${extension.toLowerCase()}`;
    taken.add(fileName.toLowerCase());
    return { ...library, fileName };
  });
}
