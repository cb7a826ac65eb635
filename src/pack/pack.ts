import { existsSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { findAndroidReference } from '../assembly/android-ref.js';
import { loadConfig } from '../config/load.js';
import { writeNupkg } from '../nuget/nupkg-writer.js';
import { requireVersion } from '../nuget/nuspec.js';
import { holds } from '../project/folder.js';
import { PROPS_FILE } from '../project/msbuild.js';
import { groupBy } from '../support/collections.js';
import { type Diagnostic, JarbindError, UsageError, type Warn } from '../support/errors.js';
import { removeQuietly, writeFileAtomic } from '../support/files.js';
import type { Listeners } from '../support/progress.js';
import { assembliesIn } from '../verify/compile-projects.js';
import { findProjects } from '../verify/find-projects.js';
import { buildForPacking } from './build.js';
import { contentsOf } from './contents.js';
import { definitionOf, frameworkOf, type PackageIdentity } from './definition.js';
import { checkedBase, type Download } from './downloads.js';
import type { Evaluation } from './evaluation.js';

export interface PackOptions extends Listeners {
  /** The output folder of `bind`, or one project in it. Default: `out` of jarbind.json, or else `bindings`. */
  readonly directory?: string | undefined;
  /** Where the packages go. Default: `packages` in the output folder of `bind`. */
  readonly out?: string | undefined;
  /** For the packages that no other one depends on. Default: the library's version, or 1.0.0 for local files. */
  readonly packageVersion?: string | undefined;
  /** Leaves the Java libraries out. The consumer's build downloads them from where `bind` got them. */
  readonly download?: boolean | undefined;
  /** As `download`, from below this URL. */
  readonly downloadFrom?: string | undefined;
  /** The path of jarbind.json. Default: the one in the current folder, if there is one. */
  readonly config?: string | undefined;
  /** The folder of Mono.Android.dll and Java.Interop.dll. */
  readonly androidRef?: string | undefined;
}

export interface PackedPackage {
  readonly id: string;
  readonly version: string;
  /** The path of the .nupkg. */
  readonly path: string;
  readonly framework: string;
  readonly dependencies: readonly { readonly id: string; readonly range: string }[];
  /** What the consumer's build downloads. */
  readonly downloads: readonly Download[];
}

export interface PackResult {
  /** The folder of the packages, which works as a NuGet source. */
  readonly out: string;
  readonly packages: readonly PackedPackage[];
  readonly warnings: readonly Diagnostic[];
}

interface Run {
  readonly options: PackOptions;
  readonly out: string;
  readonly download: { readonly base: URL | undefined } | undefined;
  readonly warn: Warn;
}

interface Made {
  readonly packed: PackedPackage;
  readonly bytes: Uint8Array;
}

/** Builds binding projects, and makes a NuGet package of each. If one fails, none is written. */
export async function pack(options: PackOptions = {}): Promise<PackResult> {
  const warnings: Diagnostic[] = [];
  const warn: Warn = (warning) => {
    warnings.push(warning);
    options.onWarning?.(warning);
  };
  if (options.out === '') throw new UsageError('The output folder is empty.', 'Give a folder, such as `-o feed`.');
  if (options.packageVersion !== undefined) requireVersion('--package-version', options.packageVersion);
  const base = options.downloadFrom === undefined ? undefined : checkedBase(options.downloadFrom);
  const config = await loadConfig(options.config);
  const inConfig = (path: string | undefined): string | undefined => path && config?.path(path);
  const directory = options.directory ?? inConfig(config?.settings.out ?? 'bindings') ?? 'bindings';
  const found = findProjects(directory);
  const out = options.out ?? join(outputFolderOf(directory), 'packages');
  const run = { options, out, download: (base ?? options.download) ? { base } : undefined, warn };

  const made: Made[] = [];
  for (const [framework, group] of groupBy(found, (project) => project.framework)) {
    const folder = options.androidRef ?? inConfig(config?.settings.androidRef);
    const android = group.some(({ target }) => target === 'android')
      ? await findAndroidReference({ folder, framework, progress: options.onProgress, warn })
      : undefined;
    const assemblies = android ? assembliesIn(android.folder) : [];
    const scratch = mkdtempSync(join(tmpdir(), 'jarbind-pack-'));
    try {
      options.onProgress?.(`Building for ${framework}`);
      made.push(
        ...makePackages(
          await buildForPacking(
            group.map(({ path }) => path),
            assemblies,
            scratch,
            warn,
          ),
          run,
        ),
      );
    } finally {
      removeQuietly(scratch);
    }
  }
  checkDistinct(made);
  for (const each of made) write(each, warn);
  return { out, packages: made.map(({ packed }) => packed), warnings };
}

function outputFolderOf(directory: string): string {
  const folder = /\.csproj$/i.test(directory) ? dirname(directory) : directory;
  return existsSync(join(folder, 'Generated', PROPS_FILE)) ? join(folder, '..') : folder;
}

function makePackages(projects: ReadonlyMap<string, Evaluation>, { options, out, download, warn }: Run): Made[] {
  const all = [...projects.values()];
  const referenced = new Set(
    all.flatMap((project) => project.items('_JarbindProject').map(({ FullPath }) => FullPath)),
  );
  const identityOf = (path: string): PackageIdentity => {
    const id = projects.get(path)?.property('PackageId') ?? '';
    const chosen = referenced.has(path) ? undefined : options.packageVersion;
    return { id, version: requireVersion(id, chosen ?? projects.get(path)?.property('PackageVersion') ?? '').text };
  };
  return all.filter(isPacked).map((project) => {
    const definition = definitionOf(project, identityOf);
    const { id, version } = definition;
    options.onProgress?.(`Packing ${id}`);
    const framework = frameworkOf(project);
    const contents = contentsOf(project, framework, download);
    warnOfUnpacked(project, warn);
    const { fileName, bytes } = writeNupkg({ ...definition, files: contents.files });
    const dependencies = definition.dependencyGroups[framework] ?? [];
    const downloads = contents.downloads.map(({ url, sha256 }) => ({ url, sha256 }));
    return { packed: { id, version, path: join(out, fileName), framework, dependencies, downloads }, bytes };
  });
}

/** A project of the user's own becomes a dependency, and is theirs to pack. */
function isPacked(project: Evaluation): boolean {
  const isBinding = existsSync(join(dirname(project.path), 'Generated', PROPS_FILE));
  return isBinding && project.property('IsPackable').toLowerCase() !== 'false';
}

function warnOfUnpacked(project: Evaluation, warn: Warn): void {
  const names = project.items('_JarbindUnpacked').map(({ Identity }) => Identity);
  if (names.length === 0) return;
  warn({
    code: 'not-packed',
    message: `The package of ${project.path} lacks ${names.join(', ')}.`,
    hint: 'Reference a .nupkg in place of a .dll. Android resources, assets and native files need `dotnet pack` with the workload.',
  });
}

function checkDistinct(made: readonly Made[]): void {
  for (const [first, second] of groupBy(made, ({ packed }) => packed.path.toLowerCase()).values()) {
    if (!first || !second) continue;
    throw new JarbindError(
      'package-id-taken',
      `Two projects make the package ${first.packed.id} ${first.packed.version}.`,
      'Set another PackageId in one .csproj.',
    );
  }
}

function write({ packed: { id, version, path }, bytes }: Made, warn: Warn): void {
  if (holds(path, bytes)) return;
  const existed = existsSync(path);
  writeFileAtomic(path, bytes);
  if (!existed) return;
  warn({
    code: 'package-replaced',
    message: `${path} was replaced, but a machine that has restored ${id} ${version} keeps the old one.`,
    hint: `Raise its version, or delete ${id.toLowerCase()}/${version.toLowerCase()} from NuGet's packages folder.`,
  });
}
