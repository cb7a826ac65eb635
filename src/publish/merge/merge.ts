import { basename } from 'node:path';
import { expandLibraryPaths } from '../../archive/library.js';
import { writeZip } from '../../archive/zip-writer.js';
import { formatCoordinate, looksLikeCoordinate } from '../../maven/coordinate.js';
import { UsageError, type Warn } from '../../support/errors.js';
import { writeFileAtomic } from '../../support/files.js';
import { isSameFile } from '../../support/paths.js';
import type { Listeners } from '../../support/progress.js';
import { parseDependency, parseOwnCoordinate } from '../naming.js';
import type { DependencySettings } from '../options.js';
import { writePom } from '../pom.js';
import { remoteDependencies } from './dependencies.js';
import { type Files, mergeAarFiles, mergeClassPath, mergeConsumerRules } from './files.js';
import { type Input, readLibrary } from './inputs.js';
import { mergeManifests } from './manifest.js';
import { forwardingRClasses } from './r-classes.js';
import { mergeResources } from './resources.js';
import { mergePublic, type ResourceSymbol, readSymbols, writeSymbols } from './symbols.js';

export interface MergeOptions extends Listeners {
  /** The main aar, then aars, jars and folders of them in order of priority. A coordinate counts as in `depends`. */
  readonly libraries: readonly string[];
  /** Default: the main library's name with `-merged.aar`, in the current folder. */
  readonly out?: string;
  /** The coordinate for the POM. Default: that of the main library's own POM. */
  readonly as?: string;
  /** Remote dependencies, besides those in the POMs that lie beside the libraries. */
  readonly depends?: readonly DependencySettings[];
}

export interface MergeResult {
  readonly aar: string;
  /** Absent where no coordinate is known. */
  readonly pom?: string;
  /** In order of priority. */
  readonly merged: readonly string[];
  /** The remote dependencies, as coordinates. */
  readonly dependencies: readonly string[];
}

/** Makes one aar from a main library and the local aars and jars that it uses. */
export function merge(options: MergeOptions): Promise<MergeResult> {
  return Promise.resolve(options).then(mergeNow);
}

function mergeNow(options: MergeOptions): MergeResult {
  const warn = options.onWarning ?? (() => undefined);
  const local = options.libraries.filter((library) => !looksLikeCoordinate(library));
  const given = [...options.libraries.filter(looksLikeCoordinate), ...(options.depends ?? [])].map((each) =>
    parseDependency(each),
  );
  const aar = options.out ?? `${basename(local[0] ?? '').replace(/\.\w+$/, '')}-merged.aar`;
  const isOutput = (path: string): boolean => isSameFile(path, aar);
  if (!/\.aar$/i.test(aar))
    throw new UsageError(`${aar} is not the name of an aar.`, 'Give --out a file that ends in .aar.');
  if (local.some(isOutput)) throw new UsageError(`${aar} is one of the libraries.`, 'Give --out another file.');
  const found = expandLibraryPaths(local).filter((path) => !isOutput(path));
  const paths = found.filter((path, i) => found.findIndex((other) => isSameFile(other, path)) === i);
  const [main, ...others] = paths.map((path) => {
    options.onProgress?.(`Reading ${path}`);
    return readLibrary(path);
  });
  if (!main)
    throw new UsageError('There is nothing to merge.', 'Name the main aar, then the aars and jars that it uses.');

  const { dependencies, managed, id: mainId } = remoteDependencies(paths, given, warn);
  const id = options.as === undefined ? mainId : parseOwnCoordinate(options.as);
  if (!id && dependencies.length > 0) {
    throw new UsageError(
      'The remote dependencies go in a POM, which needs a coordinate.',
      'Pass --as group:artifact:version.',
    );
  }
  options.onProgress?.(`Writing ${aar}`);
  writeFileAtomic(aar, writeZip(mergeInputs(main, others, warn)));
  const result = { aar, merged: paths, dependencies: dependencies.map(formatCoordinate) };
  if (!id) return result;
  const pom = aar.replace(/\.aar$/i, '.pom');
  writeFileAtomic(pom, writePom({ id, packaging: 'aar', dependencies, managed, hasGradleModule: false }));
  return { ...result, pom };
}

function mergeInputs(main: Input, others: readonly Input[], warn: Warn): Files {
  const inputs = [main, ...others];
  const manifest = mergeManifests(main, others, warn);
  const symbols = new Map(inputs.map((input) => [input, readSymbols(input)]));
  const rClasses = rClassesFor(symbols, main.javaPackage ?? '');
  const classes = mergeClassPath(inputs, (path) => rClasses.has(path), warn);
  const resources = mergeResources(inputs, warn);
  const files: Files = new Map([...mergeAarFiles(inputs, warn), ...resources.files]);
  files.set('AndroidManifest.xml', manifest);
  files.set('classes.jar', writeZip([...classes, ...rClasses]));
  files.set('R.txt', writeSymbols([...symbols.values()]));
  const rules = mergeConsumerRules(inputs);
  if (rules !== '') files.set('proguard.txt', rules);
  const publicResources = mergePublic(inputs, resources.defined);
  if (publicResources !== undefined) files.set('public.txt', publicResources);
  return files;
}

function rClassesFor(symbols: ReadonlyMap<Input, readonly ResourceSymbol[]>, mainPackage: string): Map<string, Buffer> {
  const byPackage = new Map<string, Map<string, ResourceSymbol>>();
  for (const [{ javaPackage }, own] of symbols) {
    if (javaPackage === undefined || javaPackage === mainPackage || own.length === 0) continue;
    const fields = byPackage.get(javaPackage) ?? new Map<string, ResourceSymbol>();
    for (const symbol of own) fields.set(`${symbol.type} ${symbol.name}`, symbol);
    byPackage.set(javaPackage, fields);
  }
  return new Map(
    [...byPackage].flatMap(([name, fields]) => [...forwardingRClasses(name, mainPackage, [...fields.values()])]),
  );
}
