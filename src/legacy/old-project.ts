/** What a binding project for the official generator holds. */
import { existsSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { openZip } from '../archive/zip.js';
import { type Diagnostic, JarbindError, type Warn } from '../support/errors.js';
import { readInput } from '../support/files.js';
import { parseXml } from '../support/xml.js';
import type { Item, MSBuildProject } from './msbuild.js';
import { findPaths } from './project-paths.js';
import { type StarterFile, starterFiles } from './starter-files.js';

export interface OldLibrary {
  /** A file, or `group:artifact:version` if `repository` is set. */
  readonly source: string;
  /** `central`, `google` or a URL. */
  readonly repository?: string;
  readonly isBound: boolean;
  readonly isShipped: boolean;
}

interface OldPackage {
  readonly id: string;
  readonly version: string;
}

export interface OldProject {
  readonly file: string;
  readonly name: string;
  /** Absent for Xamarin.Android. */
  readonly framework: string | undefined;
  readonly libraries: readonly OldLibrary[];
  readonly sources: readonly string[];
  readonly assemblies: readonly string[];
  readonly packages: readonly OldPackage[];
  readonly projects: readonly string[];
  /** What carries over into the new .csproj. */
  readonly properties: Readonly<Record<string, string | undefined>>;
  readonly starterFiles: readonly StarterFile[];
}

const LEGACY_ACTIONS = new Map([
  ['embeddedjar', { isBound: true, isShipped: true }],
  ['libraryprojectzip', { isBound: true, isShipped: true }],
  ['inputjar', { isBound: true, isShipped: false }],
  ['embeddedreferencejar', { isBound: false, isShipped: true }],
  ['referencejar', { isBound: false, isShipped: false }],
]);
const LIBRARY_ITEMS = ['AndroidLibrary', 'AndroidMavenLibrary', ...LEGACY_ACTIONS.keys()];
const NOT_CARRIED = `AndroidNativeLibrary EmbeddedNativeLibrary AndroidJavaSource AndroidResource AndroidAsset
  EmbeddedResource ProguardConfiguration LibraryProjectProperties`.split(/\s+/);
const PROPERTIES =
  `RootNamespace ImplicitUsings SupportedOSPlatformVersion PackageId Version PackageVersion Authors Company
  Description Copyright PackageLicenseExpression PackageProjectUrl RepositoryUrl`.split(/\s+/);
/** Modern .NET has these built in. */
const FRAMEWORK_PACKAGE = /^(NETStandard\.Library|Microsoft\.NETCore\.|Microsoft\.Win32\.|runtime\.|System\.)/i;

export function librariesOf(project: MSBuildProject): OldLibrary[] {
  return project.itemsOf(...LIBRARY_ITEMS).map(libraryOf);
}

export function bindsLibraries(project: MSBuildProject): boolean {
  return librariesOf(project).some(({ isBound }) => isBound);
}

export function readOldProject(project: MSBuildProject, warn: Warn): OldProject {
  const { file } = project;
  for (const type of NOT_CARRIED) {
    const items = project.itemsOf(type);
    if (!items[0]) continue;
    warn({
      code: 'item-not-converted',
      message: `${items[0].place}: the new project lacks the ${type} items (${items.map(({ include }) => include).join(', ')}).`,
      hint: 'If they are needed, copy the files and add the same items to the new .csproj.',
    });
  }
  const packages = packagesOf(project);
  const optional = (item: Item, path: string | undefined): string[] => {
    if (path === undefined) warn({ ...notFound(item), hint: 'The binding is made without it.' });
    return path === undefined ? [] : [path];
  };
  return {
    file,
    name: (project.property('AssemblyName') ?? basename(file, extname(file))).normalize(),
    framework: project.property('TargetFramework'),
    libraries: librariesOf(project),
    sources: project.itemsOf('JavaSourceJar', 'JavaDocJar').flatMap((item) => optional(item, item.path)),
    assemblies: project.itemsOf('Reference').flatMap((item) => {
      const hint = item.metadata.get('hintpath') ?? (/\.dll$/i.test(item.include) ? item.include : undefined);
      // packages.config makes NuGet write a reference for each assembly of a package.
      const isFromPackage =
        /(^|[\\/])packages[\\/]/i.test(hint ?? '') && existsSync(join(project.folder, 'packages.config'));
      return hint === undefined || isFromPackage
        ? []
        : optional({ ...item, include: hint }, findPaths(project.folder, hint)[0]);
    }),
    packages,
    projects: project.itemsOf('ProjectReference').flatMap((item) => optional(item, item.path)),
    properties: {
      ...Object.fromEntries(PROPERTIES.map((name) => [name, project.property(name)])),
      // Generated files turn it on for themselves, and Additions keep the setting that they were written for.
      Nullable: project.property('Nullable') ?? 'annotations',
    },
    starterFiles: starterFiles(project, (item) => item.path ?? fail(item)),
  };
}

function libraryOf(item: Item): OldLibrary {
  const isOn = (name: string): boolean => item.metadata.get(name)?.toLowerCase() !== 'false';
  const use = LEGACY_ACTIONS.get(item.type) ?? { isBound: isOn('bind'), isShipped: isOn('pack') };
  if (item.type === 'libraryprojectzip') refuseEclipseZip(item);
  if (item.type !== 'androidmavenlibrary') return { ...use, source: item.path ?? fail(item) };
  const version = item.metadata.get('version');
  if (!version) {
    throw new JarbindError(
      'project-invalid',
      `${item.place}: ${item.include} has no Version.`,
      'Add Version="…" to the item.',
    );
  }
  const repository = item.metadata.get('repository') ?? 'central';
  return {
    ...use,
    source: `${item.include}:${version}`,
    repository: /^(central|google)$/i.test(repository) ? repository.toLowerCase() : repository,
  };
}

/** Before aars, an Android library was a zip of its Eclipse project, with the classes in `bin/`. */
function refuseEclipseZip({ path, place, include }: Item): void {
  if (path === undefined || !/\.zip$/i.test(path)) return;
  const jar = openZip(path).entries.find(({ name }) => /^bin\/[^/]+\.jar$/.test(name));
  if (jar === undefined) return;
  throw new JarbindError(
    'project-invalid',
    `${place}: ${include} is a zipped Eclipse project, and not an aar.`,
    `Use the library's aar. To make one, move ${jar.name} to classes.jar at the top of the zip, and name it .aar.`,
  );
}

function packagesOf(project: MSBuildProject): OldPackage[] {
  const central = new Map(
    project.itemsOf('PackageVersion').map(({ include, metadata }) => [include.toLowerCase(), metadata.get('version')]),
  );
  const referenced = project
    .itemsOf('PackageReference')
    .filter(({ metadata }) => metadata.get('privateassets')?.toLowerCase() !== 'all')
    .map(({ include: id, metadata, place }) => {
      const version = metadata.get('versionoverride') ?? metadata.get('version') ?? central.get(id.toLowerCase());
      if (version) return { id, version };
      throw new JarbindError('project-invalid', `${place}: ${id} has no Version.`, 'Add Version="…" to the item.');
    });
  const listed = findPaths(dirname(project.file), 'packages.config')
    .flatMap((path) => parseXml(readInput(path), path).children)
    .filter(({ attributes }) => attributes.developmentDependency !== 'true')
    .map(({ attributes: { id = '', version = '' } }) => ({ id: id.trim(), version: version.trim() }));
  return [...referenced, ...listed.filter(({ id }) => !FRAMEWORK_PACKAGE.test(id))];
}

function notFound({ place, include }: Item): Diagnostic {
  return { code: 'project-file-missing', message: `${place}: there is no file ${include}.` };
}

function fail(item: Item): never {
  const { code, message } = notFound(item);
  throw new JarbindError(
    code,
    message,
    'Correct the path, or build the old project once if its build makes or downloads the file.',
  );
}
