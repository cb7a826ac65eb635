/** Turns binding projects for the official generator into the settings of ours. */
import { dirname, resolve, sep } from 'node:path';
import type { BoundAssembly } from '../assembly/model.js';
import { createPackageFinder } from '../assembly/package-finder.js';
import type { Config } from '../config/load.js';
import { MSBuildProject } from '../legacy/msbuild.js';
import { bindsLibraries, type OldLibrary, type OldProject, readOldProject } from '../legacy/old-project.js';
import { withConfig } from '../maven/options.js';
import type { PackageDependency } from '../project/model.js';
import { checkAssemblyName } from '../project/names.js';
import { JarbindError, type Warn } from '../support/errors.js';
import { isProjectFile } from './old-projects.js';
import type { BindOptions, BindSettings, ProjectSettings } from './settings.js';

/** What a project takes from an old one besides its settings. */
export interface Converted extends Pick<OldProject, 'file' | 'starterFiles' | 'properties'> {
  /** The libraries that the old project read and left for the app to supply. */
  readonly unshipped: ReadonlySet<string>;
  readonly packages: readonly PackageDependency[];
  /** Those of the packages, and of all that they depend on. */
  readonly assemblies: readonly BoundAssembly[];
}

interface Run {
  readonly options: BindOptions;
  readonly config: Config | undefined;
  readonly warn: Warn;
}

const SUPPORTED_FRAMEWORK = /^net(9|[1-9]\d)\.0-android(\d+(\.\d+)?)?$/;

export async function convertProjects(given: BindSettings, run: Run): Promise<BindSettings> {
  const conversion = new Conversion(given, run);
  for (const project of given.projects) await conversion.add(project);
  return conversion.result();
}

class Conversion {
  private readonly projects: ProjectSettings[] = [];
  private readonly converted = new Map<string, Converted>();
  /** The new name of each old project, by its path. It is absent while the project is being read. */
  private readonly names = new Map<string, string | undefined>();
  private readonly renamed = new Map<string, string>();
  private framework: string | undefined;

  constructor(
    private readonly settings: BindSettings,
    private readonly run: Run,
  ) {}

  result(): BindSettings {
    const { solutionName, framework } = this.settings;
    const renamed = (name: string): string => this.renamed.get(name) ?? name;
    return {
      ...this.settings,
      framework: this.framework ?? framework,
      solutionName: renamed(solutionName),
      projects: this.projects.map((project) => ({ ...project, dependsOn: project.dependsOn.map(renamed) })),
      oldProjects: this.converted,
    };
  }

  /** The first .csproj takes the other libraries and the name. Any further one is a project of its own. */
  async add(project: ProjectSettings): Promise<void> {
    const [first, ...others] = project.libraries.filter(isProjectFile);
    if (first === undefined) return void this.projects.push(project);
    const libraries = project.libraries.filter((path) => !isProjectFile(path));
    this.renamed.set(project.name, await this.convert(this.open(first), { ...project, libraries }));
    for (const file of others) await this.convert(this.open(file), bare(project));
  }

  private open(file: string): MSBuildProject {
    const out = resolve(this.settings.out) + sep;
    return new MSBuildProject(file, (path) => resolve(path).startsWith(out) && !resolve(file).startsWith(out));
  }

  private async convert(source: MSBuildProject, base: ProjectSettings): Promise<string> {
    const { warn } = this.run;
    const key = resolve(source.file);
    const known = this.names.get(key);
    if (known !== undefined) return known;
    if (this.names.has(key))
      throw invalid(source.file, 'references itself through other projects', 'Remove one ProjectReference.');
    this.names.set(key, undefined);
    if (!bindsLibraries(source) && base.libraries.length + base.coordinates.length === 0) {
      const hint =
        'Give a project that has an AndroidLibrary, EmbeddedJar, InputJar or LibraryProjectZip. To update a project of jarbind, bind its libraries again.';
      throw invalid(source.file, 'binds no Java library', hint);
    }
    const old = readOldProject(source, warn);
    const name = base.hasOwnName ? base.name : old.name;
    checkAssemblyName(name);
    this.adoptFramework(old);
    this.checkOutput(source);

    const dependsOn: string[] = [];
    for (const referenced of old.projects.map((file) => this.open(file))) {
      if (bindsLibraries(referenced)) dependsOn.push(await this.convert(referenced, bare(base)));
      else {
        warn({
          code: 'item-not-converted',
          message: `${old.file} references ${referenced.file}, which binds no Java library, so the new project does not.`,
          hint: 'If the Additions need it, add the ProjectReference to the new .csproj.',
        });
      }
    }
    if (this.projects.some((other) => other.name.toLowerCase() === name.toLowerCase()))
      throw invalid(old.file, `makes a second project named ${name}`, 'Give one of them another AssemblyName.');

    const libraries = await this.fetch(old.libraries);
    const pathsOf = (test: (library: OldLibrary) => boolean): string[] =>
      libraries.filter(test).map(({ source }) => source);
    this.projects.push({
      ...base,
      name,
      hasOwnName: true,
      libraries: [...pathsOf(({ isBound }) => isBound), ...base.libraries],
      references: [...base.references, ...pathsOf(({ isBound }) => !isBound), ...old.assemblies],
      sources: [...base.sources, ...old.sources],
      dependsOn: [...new Set([...base.dependsOn, ...dependsOn])],
    });
    // A desktop program has no build that could add a jar later.
    const unshipped = new Set(this.settings.target === 'android' ? pathsOf(({ isShipped }) => !isShipped) : []);
    this.converted.set(name, {
      ...old,
      properties: this.propertiesOf(old),
      unshipped,
      ...(await this.readPackages(old)),
    });
    this.names.set(key, name);
    return name;
  }

  private propertiesOf({ properties }: OldProject): OldProject['properties'] {
    return this.settings.target === 'android' ? properties : { ...properties, SupportedOSPlatformVersion: undefined };
  }

  private adoptFramework({ framework = '' }: OldProject): void {
    const { options, config } = this.run;
    const isOpen =
      this.settings.target === 'android' && (options.framework ?? config?.settings.framework) === undefined;
    if (isOpen && SUPPORTED_FRAMEWORK.test(framework)) this.framework ??= framework;
  }

  private checkOutput({ isSdkStyle, folder, file }: MSBuildProject): void {
    if (!isSdkStyle || !(resolve(this.settings.out) + sep).startsWith(resolve(folder) + sep)) return;
    this.run.warn({
      code: 'output-inside-project',
      message: `${this.settings.out} is inside the folder of ${file}, whose build will take in its C# and jars.`,
      hint: 'To keep building the old project, choose an --out beside that folder.',
    });
  }

  /** As in the old build, a coordinate gives one artifact. The project's references supply its dependencies. */
  private async fetch(libraries: readonly OldLibrary[]): Promise<OldLibrary[]> {
    const { options, config, warn } = this.run;
    const fetched: OldLibrary[] = [];
    for (const library of libraries) {
      const { repository, source } = library;
      if (repository === undefined) {
        fetched.push(library);
        continue;
      }
      const { resolveGraph } = await import('../maven/resolve.js');
      const resolution = withConfig(options, config);
      const isDefault = repository === 'central' || repository === 'google';
      const { artifacts } = await resolveGraph({
        ...resolution,
        libraries: [source],
        repositories: [...(resolution.repositories ?? []), ...(isDefault ? [] : [repository])],
        excludeDependencies: ['*:*'],
        lockFile: undefined,
        locked: false,
        target: this.settings.target,
        onWarning: warn,
        onProgress: options.onProgress,
      });
      fetched.push(...artifacts.flatMap(({ files }) => files.map(({ path }) => ({ ...library, source: path }))));
    }
    return fetched;
  }

  private async readPackages({
    file,
    packages: wanted,
  }: OldProject): Promise<Pick<Converted, 'packages' | 'assemblies'>> {
    const { offline, target } = this.settings;
    // The old project's NuGet.config knows its feeds.
    const directory = dirname(file);
    const framework = this.framework ?? this.settings.framework;
    const finder =
      wanted.length > 0
        ? createPackageFinder({ framework, offline, directory, onProgress: this.run.options.onProgress })
        : undefined;
    const packages: PackageDependency[] = [];
    const assemblies = new Map<string, BoundAssembly>();
    for (const { id, version } of wanted) {
      try {
        // NuGet takes the lowest version that a range allows.
        const lowest = /\d[^,)\]]*/.exec(version.replaceAll('*', '0'))?.[0].trim() ?? version;
        const found = await finder?.loadPackage({ id, version: lowest });
        for (const assembly of found ? [found, ...found.closure].flatMap((each) => each.assemblies) : [])
          if (!assemblies.has(assembly.name)) assemblies.set(assembly.name, assembly);
        packages.push({ id, version });
      } catch (error) {
        if (!(error instanceof JarbindError)) throw error;
        if (target === 'android') packages.push({ id, version });
        this.run.warn({
          code: 'package-not-read',
          message: `${file} references ${id} ${version}, which could not be read, so its types are missing: ${error.message}`,
          hint: 'Restore the old project and bind again, or give the .nupkg with --reference.',
        });
      }
    }
    await finder?.close();
    return { packages, assemblies: [...assemblies.values()] };
  }
}

/** The settings that hold for every project of the run. */
function bare(project: ProjectSettings): ProjectSettings {
  return {
    ...project,
    hasOwnName: false,
    libraries: [],
    coordinates: [],
    transforms: [],
    sources: [],
    include: [],
    dependsOn: [],
  };
}

function invalid(file: string, cause: string, hint: string): JarbindError {
  return new JarbindError('project-invalid', `${file} ${cause}.`, hint);
}
