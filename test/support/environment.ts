import { existsSync, realpathSync, statSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { describe, test } from 'vitest';

/** Something outside the repository that a test needs. */
export interface Part {
  /** Empty when the part is missing. */
  readonly path: string;
  /** Why the part is missing, if it is. */
  readonly missing: string | undefined;
}

function part(path: string | undefined, missing: string): Part {
  return path && existsSync(path) ? { path: resolve(path), missing: undefined } : { path: '', missing };
}

function folderFrom(variable: string, what: string): Part {
  return part(process.env[variable], `${variable} does not name ${what}`);
}

/** A file or folder inside another part. */
export function inside(parent: Part, ...names: string[]): Part {
  const path = join(parent.path, ...names);
  return parent.missing ? parent : part(path, `${path} does not exist`);
}

/** A file or folder at a fixed place, such as one that a system package installs. */
export function installed(path: string): Part {
  return part(path, `${path} does not exist`);
}

/** A program on the PATH. */
export function tool(name: string): Part {
  const extensions = process.platform === 'win32' ? ['.exe', '.cmd', '.bat'] : [''];
  const found = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => extensions.map((extension) => join(folder, name + extension)))
    .find((path) => existsSync(path) && statSync(path).isFile());
  return part(found, `${name} is not on the PATH`);
}

export const corpus = folderFrom('JARBIND_CORPUS', 'the corpus folder');
export const androidRef = folderFrom('JARBIND_ANDROID_REF', 'the folder of Mono.Android.dll');
export const shared = folderFrom('JARBIND_SHARED', 'the shared folder');
export const javac = tool('javac');
export const dotnet = tool('dotnet');
export const kotlinc = inside(corpus, 'kotlinc');
/** The home folder of the JDK that `javac` belongs to. */
export const jdk = javac.missing
  ? javac
  : installed(process.env.JAVA_HOME ?? dirname(dirname(realpathSync(javac.path))));

/** The path of a corpus library, such as `gson.jar`. */
export function corpusFile(name: string): string {
  return join(corpus.path, name);
}

/** A suite that needs outside parts. Without one it is skipped with the reason, or fails when `CI=true`. */
export function describeWith(parts: readonly Part[], name: string, body: () => void): void {
  if (!reportMissing(parts, name)) describe(name, body);
}

/** As `describeWith`, for one test. */
export function testWith(parts: readonly Part[], name: string, body: () => void | Promise<void>): void {
  if (!reportMissing(parts, name)) test(name, body);
}

function reportMissing(parts: readonly Part[], name: string): boolean {
  const reason = [...new Set(parts.flatMap(({ missing }) => missing ?? []))].join('; ');
  if (reason === '') return false;
  test(name, ({ skip }) => {
    if (process.env.CI === 'true') throw new Error(`Nothing is skipped in CI, but ${reason}.`);
    skip(reason);
  });
  return true;
}
