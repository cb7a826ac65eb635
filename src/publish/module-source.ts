import { basename, extname } from 'node:path';
import { type Coordinate, formatCoordinate, moduleKey } from '../maven/coordinate.js';
import { JarbindError, UsageError, type Warn } from '../support/errors.js';
import { readInput } from '../support/files.js';
import { type Content, inMemory, onDisk } from './content.js';
import { type BuildVariant, writeGradleModule } from './gradle-module.js';
import { checkLibrary, isDebugName } from './library-check.js';
import { type Dependency, isSnapshot, type Publication } from './model.js';
import { parseDependency, parseOwnCoordinate } from './naming.js';
import { readNotes } from './notes.js';
import type { DependencySettings, ModuleSettings, VariantSettings } from './options.js';
import { writePom } from './pom.js';
import { propertyExpander, readPom, references, statedCoordinate } from './pom-editing.js';
import type { Settings } from './settings.js';
import { type Tag, tagText } from './xml-document.js';

interface Build extends Partial<VariantSettings> {
  readonly file: string;
  readonly extension: string;
  readonly isDebug: boolean;
}

interface Module {
  readonly id: Coordinate;
  readonly settings: ModuleSettings;
  readonly pom: { readonly bytes: Buffer; readonly project: Tag } | undefined;
  /** The first is what a client gets when it cannot choose. */
  readonly builds: readonly Build[];
}

/** Makes publications of built files, with the POM and the .module that describe them. */
export async function describeModules(settings: Settings, warn: Warn): Promise<Publication[]> {
  const modules = (settings.modules ?? []).map((module) => readModule(module, settings));
  const publications: Publication[] = [];
  for (const module of modules) publications.push(await describe(module, modules, settings, warn));
  return publications;
}

function readModule(module: ModuleSettings, { group, version }: Settings): Module {
  const subject = module.file ?? module.variants?.[0]?.file ?? module.pom;
  if (subject === undefined || (module.file !== undefined && module.variants)) {
    const message = `The module ${module.as ?? 'in jarbind.json'} needs either "file" or "variants".`;
    throw new UsageError(message, 'Give one file, or list every build under "variants".');
  }
  if (module.pom !== undefined && (module.depends ?? module.variants)) {
    const message = `${module.pom} is published as it is, so it cannot be given dependencies or variants.`;
    throw new UsageError(message, 'Put the dependencies in the POM, or leave the POM out.');
  }
  const bytes = module.pom === undefined ? undefined : readInput(module.pom);
  const pom = bytes && { bytes, project: readPom(bytes, module.pom ?? '') };
  const stated = pom && formatCoordinate(statedCoordinate(pom.project, propertyExpander([pom.project])));
  const isShort = module.as?.includes(':') === false && group !== undefined && version !== undefined;
  const named = isShort ? `${group}:${module.as}:${version}` : (module.as ?? stated);
  if (named === undefined) throw new UsageError(`${subject} has no coordinate.`, 'Pass --as group:artifact:version.');
  const id = parseOwnCoordinate(named);
  const listed =
    module.file === undefined ? (module.variants ?? []) : [{ file: module.file, buildType: module.buildType }];
  const builds = listed.map(readBuild).sort((a, b) => preference(a) - preference(b));
  if (pom) checkPomFits(module.pom ?? '', pom.project, stated, id, builds[0]?.extension);
  return { id, settings: module, pom, builds };
}

function preference({ buildType, isDebug }: Build): number {
  return isDebug ? 2 : buildType === 'release' ? 0 : 1;
}

function readBuild(build: Partial<VariantSettings> & { file: string }): Build {
  const extension = extname(build.file).slice(1).toLowerCase();
  const { debuggable } = checkLibrary(build.file, extension);
  if (extension !== 'jar' && extension !== 'aar') {
    throw new JarbindError('not-a-library', `${build.file} is not a .jar or an .aar.`, 'Give the built library.');
  }
  const isNamedDebug = build.buildType === undefined ? isDebugName(basename(build.file)) : build.buildType === 'debug';
  return { ...build, extension, isDebug: debuggable || isNamedDebug };
}

function checkPomFits(
  file: string,
  project: Tag,
  stated: string | undefined,
  id: Coordinate,
  extension?: string,
): void {
  const packaging = tagText(project, 'packaging') ?? 'jar';
  if (stated !== formatCoordinate(id)) {
    const message = `${file} describes ${stated ?? ''}, not ${formatCoordinate(id)}.`;
    throw new JarbindError('pom-mismatch', message, 'Correct the POM, or leave --as out.');
  }
  if (extension === undefined ? packaging !== 'pom' : (extension === 'aar') !== (packaging === 'aar')) {
    const message = `${file} has the packaging ${packaging}, but ${extension ? `the file is .${extension}` : 'no library is given'}.`;
    throw new JarbindError('pom-mismatch', message, 'Correct <packaging>, or give the file that it describes.');
  }
}

async function describe(module: Module, all: readonly Module[], shared: Settings, warn: Warn): Promise<Publication> {
  const { id, settings, pom, builds } = module;
  const files = new Map<string, Content>();
  const variants: BuildVariant[] = [];
  for (const build of builds) {
    const selector = settings.variants && selectorOf(build, id);
    if (selector && variants.some((other) => other.selector?.name === selector.name)) {
      const message = `${formatCoordinate(id)} has two variants named ${selector.name}.`;
      throw new UsageError(message, 'Give each its own build type or flavours.');
    }
    const suffix = `${selector && variants.length > 0 ? `-${selector.name}` : ''}.${build.extension}`;
    const depends = [...(settings.depends ?? []), ...(build.depends ?? [])];
    variants.push({ suffix, selector, dependencies: depends.map((each) => dependencyAmong(each, all)) });
    files.set(suffix, await onDisk(build.file));
  }
  for (const kind of ['sources', 'javadoc'] as const) {
    const path = settings[kind];
    if (path === undefined) continue;
    checkLibrary(path, 'jar');
    files.set(`-${kind}.jar`, await onDisk(path));
  }
  if (pom) files.set('.pom', inMemory(pom.bytes));
  else {
    const { name, description = shared.description, url = shared.url, scm = shared.scm } = settings;
    const { licenses = shared.licenses, developers = shared.developers } = settings;
    const details = { name, description, url, scm, licenses, developers };
    const [packaging, dependencies] = [builds[0]?.extension ?? 'pom', variants[0]?.dependencies ?? []];
    files.set('.module', inMemory(writeGradleModule(id, variants, files)));
    files.set('.pom', inMemory(writePom({ id, ...details, packaging, dependencies, hasGradleModule: true })));
  }
  const needed = pom
    ? references(pom.project).map((reference) => statedCoordinate(reference, propertyExpander([pom.project])))
    : variants.flatMap(({ dependencies }) => dependencies);
  const snapshot = isSnapshot(id) ? undefined : needed.find(isSnapshot);
  if (snapshot) {
    const message = `The release ${formatCoordinate(id)} depends on ${formatCoordinate(snapshot)}, which can still change.`;
    warn({ code: 'snapshot-dependency', message });
  }
  const debugFiles = variants.filter((_, i) => builds[i]?.isDebug).map(({ suffix }) => suffix);
  return { id, files, needs: needed.map(moduleKey), debugFiles, notes: readNotes(settings, warn) };
}

/** Named as Android's build names it: `freeArmRelease`. */
function selectorOf({ buildType = '', flavors = {} }: Build, id: Coordinate): BuildVariant['selector'] {
  const words = [...Object.values(flavors), buildType];
  const bad = words.find((word) => !/^[\w-]+$/.test(word));
  if (bad !== undefined) {
    const message = `${JSON.stringify(bad)} cannot name a build type or flavour of ${formatCoordinate(id)}.`;
    throw new UsageError(message, 'Use letters, digits, "-" and "_".');
  }
  const name = words.map((word, i) => (i === 0 ? word : word.charAt(0).toUpperCase() + word.slice(1))).join('');
  return { name, buildType, flavors };
}

/** A module of the same run can be named by its artifact alone, and Maven is told when it is an aar. */
function dependencyAmong(given: DependencySettings, modules: readonly Module[]): Dependency {
  const dependency = parseDependency(given, (artifact) => modules.find(({ id }) => id.artifact === artifact)?.id);
  const sibling = modules.find(({ id }) => formatCoordinate(id) === formatCoordinate(dependency));
  return sibling?.builds[0]?.extension === 'aar' ? { ...dependency, extension: 'aar' } : dependency;
}
