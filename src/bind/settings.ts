import { resolve } from 'node:path';
import type { BoundAssembly } from '../assembly/model.js';
import type { Target } from '../binding/model.js';
import type { Config } from '../config/load.js';
import type { NuGetSettings } from '../config/nuget.js';
import { looksLikeCatalogEntry, parseRequest } from '../maven/coordinate.js';
import type { ResolutionOptions } from '../maven/options.js';
import type { MSBuildContent, Origin, PackageDependency } from '../project/model.js';
import { checkAssemblyName, defaultAssemblyName } from '../project/names.js';
import { JarbindError, UsageError } from '../support/errors.js';
import type { Listeners } from '../support/progress.js';
import type { Converted } from './conversion.js';
import { isCoordinate } from './coordinates.js';
import { projectNameOf } from './graph/names.js';

/** Each option that is given overrides the same key of jarbind.json. */
export interface BindOptions extends ResolutionOptions, NuGetSettings, Listeners {
  /**
   * Jars, aars, jmods, and folders of them or of class files, which together make one project; and Maven coordinates or
   * names from the version catalog, which make one for each artifact that needs it. An existing binding .csproj stands
   * for all that it holds.
   */
  readonly libraries?: readonly string[] | undefined;
  /** The path of jarbind.json. Default: the one in the current folder, if there is one. */
  readonly config?: string | undefined;
  /** Default: `bindings`. */
  readonly out?: string | undefined;
  /** The assembly name. Default: from the first library. */
  readonly name?: string | undefined;
  /** Default: `android`. */
  readonly target?: Target | undefined;
  /** Default: `net10.0-android`, or `net10.0` for the jvm target. */
  readonly framework?: string | undefined;
  /** A .dll or .nupkg that binds a dependency, or a .jar or .aar to ship without binding it. */
  readonly references?: readonly string[] | undefined;
  /** The folder of Mono.Android.dll and Java.Interop.dll. */
  readonly androidRef?: string | undefined;
  /** C# namespaces by Java package. Each covers its sub-packages. */
  readonly namespaces?: Readonly<Record<string, string>> | undefined;
  /** Java names with `*` and `**`. */
  readonly include?: readonly string[] | undefined;
  readonly exclude?: readonly string[] | undefined;
  /** Sources or Javadoc jars, or folders of either, for parameter names and documentation. */
  readonly sources?: readonly string[] | undefined;
  /** Metadata.xml files and enum maps, or folders of them. They run before those in a project's `Transforms/`. */
  readonly transforms?: readonly string[] | undefined;
}

/** What a project gets from the dependency graph. */
export interface ResolvedInputs {
  readonly packages: readonly PackageDependency[];
  /** Those of the packages, and of all that they depend on. */
  readonly assemblies: readonly BoundAssembly[];
  /** By path, where libraries came from. */
  readonly origins: ReadonlyMap<string, Origin>;
  /** The libraries that the project only reads, because an existing binding ships them. */
  readonly supplied: ReadonlySet<string>;
  readonly content: MSBuildContent;
}

export interface ProjectSettings {
  readonly name: string;
  /** Whether the user chose the name. */
  readonly hasOwnName: boolean;
  /** Local files. */
  readonly libraries: readonly string[];
  readonly coordinates: readonly string[];
  readonly resolved?: ResolvedInputs;
  readonly references: readonly string[];
  readonly namespaces: ReadonlyMap<string, string>;
  readonly include: readonly string[];
  readonly exclude: readonly string[];
  readonly sources: readonly string[];
  readonly transforms: readonly string[];
  readonly dependsOn: readonly string[];
}

export interface PlatformSettings {
  readonly target: Target;
  readonly framework: string;
  readonly androidRef: string | undefined;
  readonly offline: boolean;
  /** Where the search for NuGet.config starts. */
  readonly directory: string;
}

/** Options and jarbind.json, merged and checked. */
export interface BindSettings extends PlatformSettings {
  readonly out: string;
  readonly solutionName: string;
  /** Each comes after those that it depends on. */
  readonly projects: readonly ProjectSettings[];
  /** By name, the projects that take over an existing binding project. */
  readonly oldProjects?: ReadonlyMap<string, Converted>;
}

type ProjectEntry = NonNullable<Config['settings']['projects']>[number] & { readonly coordinates: string[] };

const TARGETS = {
  android: { framework: 'net10.0-android', pattern: /^net(9|[1-9]\d)\.0-android(\d+(\.\d+)?)?$/ },
  jvm: { framework: 'net10.0', pattern: /^net[1-9]\d\.0$/ },
};

export function resolveSettings(options: BindOptions, config: Config | undefined): BindSettings {
  const file = config?.settings ?? {};
  const inFile = (path: string): string => config?.path(path) ?? path;

  if (options.out === '') throw new UsageError('The output folder is empty.', 'Give a folder, such as `-o bindings`.');

  const entries = projectEntries(options, config);
  const projects = entries.map((entry): ProjectSettings => {
    const name = entry.name ?? defaultName(entry);
    checkAssemblyName(name);
    return {
      name,
      hasOwnName: entry.name !== undefined,
      libraries: entry.libraries,
      coordinates: entry.coordinates,
      references: checkedReferences(
        options.references ?? [...(entry.references ?? []), ...(file.references ?? [])].map(inFile),
      ),
      namespaces: checkedNamespaces({ ...file.namespaces, ...entry.namespaces, ...options.namespaces }),
      include: options.include ?? [...(file.include ?? []), ...(entry.include ?? [])],
      exclude: options.exclude ?? [...(file.exclude ?? []), ...(entry.exclude ?? [])],
      transforms: options.transforms ?? [...(file.transforms ?? []), ...(entry.transforms ?? [])].map(inFile),
      sources: options.sources ?? [...(entry.sources ?? []), ...(file.sources ?? [])].map(inFile),
      dependsOn: [...new Set(entry.dependsOn)],
    };
  });
  const solutionName = (options.libraries?.length ? undefined : (options.name ?? file.name)) ?? projects[0]?.name ?? '';
  checkAssemblyName(solutionName);
  return {
    out: options.out ?? inFile(file.out ?? 'bindings'),
    ...resolvePlatform(options, config),
    solutionName,
    projects: inBuildOrder(projects, config?.file ?? ''),
  };
}

export function resolvePlatform(options: BindOptions, config: Config | undefined): PlatformSettings {
  const file = config?.settings ?? {};
  const target = options.target ?? file.target ?? 'android';
  // The file's framework goes with the file's target.
  const fileFramework = target === (file.target ?? 'android') ? file.framework : undefined;
  return {
    target,
    framework: checkedFramework(target, options.framework ?? fileFramework),
    androidRef: options.androidRef ?? (file.androidRef && config?.path(file.androidRef)),
    offline: options.offline ?? (file.offline === true && !options.refresh),
    directory: config?.path('.') ?? '.',
  };
}

function projectEntries({ libraries, name }: BindOptions, config: Config | undefined): ProjectEntry[] {
  const file = config?.settings ?? {};
  if (libraries?.length) {
    // A name in the file belongs to the file's libraries; under it, other libraries would replace their project.
    return [
      {
        name: name ?? ((file.libraries ?? file.projects) ? undefined : file.name),
        ...splitLibraries(libraries, (path) => path),
      },
    ];
  }
  if (config && file.projects?.length) {
    if (file.libraries)
      throw invalid(config.file, 'has both "libraries" and "projects"', 'Move the libraries into a project.');
    return file.projects.map((entry) => ({ ...entry, ...splitLibraries(entry.libraries, config.path) }));
  }
  if (config && file.libraries?.length)
    return [{ name: name ?? file.name, ...splitLibraries(file.libraries, config.path) }];
  throw new UsageError(
    `No library was given, and ${config ? `${config.file} lists none` : 'this folder has no jarbind.json'}.`,
    'Run `jarbind bind library.jar`, or list "libraries" in jarbind.json.',
  );
}

function splitLibraries(
  given: readonly string[],
  pathOf: (text: string) => string,
): Pick<ProjectEntry, 'libraries' | 'coordinates'> {
  if (given.some((text) => /^https?:\/\//i.test(text))) {
    // The text is not repeated, as it may hold a password.
    throw new UsageError(
      'A library is given as a URL.',
      'Download the file and give its path, or give its Maven coordinate, with --repo for the repository.',
    );
  }
  const coordinates = given.filter((text) => isCoordinate(text, pathOf(text)));
  return {
    libraries: given.filter((text) => !coordinates.includes(text)).map(pathOf),
    coordinates: coordinates.map((text) => (text.endsWith('.toml') ? resolve(pathOf(text)) : text)),
  };
}

function defaultName({ libraries: [file], coordinates: [coordinate = ''] }: ProjectEntry): string {
  if (file !== undefined) return defaultAssemblyName(file);
  return looksLikeCatalogEntry(coordinate)
    ? defaultAssemblyName(coordinate.replace(/(\.versions)?\.toml$/, ''))
    : projectNameOf(parseRequest(coordinate));
}

function checkedFramework(target: Target, given: string | undefined): string {
  if (!Object.hasOwn(TARGETS, target)) throw new UsageError(`There is no target "${target}".`, 'Use android or jvm.');
  const framework = given?.toLowerCase() ?? TARGETS[target].framework;
  if (TARGETS[target].pattern.test(framework)) return framework;
  throw new UsageError(
    `The ${target} target does not support the framework "${framework}".`,
    'Use net9.0-android or later, or net10.0 or later with `--target jvm`.',
  );
}

function checkedReferences(paths: readonly string[]): readonly string[] {
  const project = paths.find((path) => /\.csproj$/i.test(path));
  if (project === undefined) return paths;
  throw new UsageError(
    `${project} is a project, and a reference is a .dll, .nupkg, .jar or .aar.`,
    'Give the assembly that it builds, or bind both libraries as "projects" of jarbind.json, with "dependsOn".',
  );
}

function checkedNamespaces(namespaces: Readonly<Record<string, string>>): Map<string, string> {
  for (const [javaPackage, namespace] of Object.entries(namespaces)) {
    if (!/^[^\s./*;[]+(\.[^\s./*;[]+)*$/.test(javaPackage)) {
      throw new UsageError(
        `"${javaPackage}" is not a Java package.`,
        'Write it as com.acme; that covers its sub-packages.',
      );
    }
    if (!namespace.split('.').every((part) => /^[\p{L}_][\p{L}\p{Nd}\p{Mn}\p{Mc}_]*$/u.test(part))) {
      throw new UsageError(
        `"${namespace}" is not a C# namespace.`,
        'Use identifiers joined by dots, such as Acme.Maps.',
      );
    }
  }
  return new Map(Object.entries(namespaces));
}

function inBuildOrder(projects: readonly ProjectSettings[], file: string): ProjectSettings[] {
  const ordered = new Set<ProjectSettings>();
  const visit = (project: ProjectSettings, chain: readonly string[]): void => {
    if (ordered.has(project)) return;
    const path = [...chain, project.name];
    if (chain.includes(project.name)) {
      throw invalid(file, `has projects that depend on each other: ${path.join(' -> ')}`, 'Make them one project.');
    }
    if (projects.filter(({ name }) => name.toLowerCase() === project.name.toLowerCase()).length > 1) {
      throw invalid(file, `has two projects named ${project.name}`, 'Give each a "name" of its own.');
    }
    for (const wanted of project.dependsOn) {
      const dependency = projects.find(({ name }) => name === wanted);
      if (dependency === undefined) {
        const hint = `Its projects are: ${projects.map(({ name }) => name).join(', ')}.`;
        throw invalid(file, `has no project ${wanted}, which ${project.name} depends on`, hint);
      }
      visit(dependency, path);
    }
    ordered.add(project);
  };
  for (const project of projects) visit(project, []);
  return [...ordered];
}

function invalid(file: string, cause: string, hint: string): JarbindError {
  return new JarbindError('config-invalid', `${file} ${cause}.`, hint);
}
