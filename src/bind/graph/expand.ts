/** From coordinates to projects: resolve, reuse packages, settle duplicates, find what the API exposes, lay out. */
import { resolve } from 'node:path';
import type { Library } from '../../archive/library.js';
import type { Config } from '../../config/load.js';
import { ClassIndex } from '../../link/class-index.js';
import { NO_RULES } from '../../link/rules.js';
import { moduleKey } from '../../maven/coordinate.js';
import { DEFAULT_LOCK_FILE } from '../../maven/lock-file.js';
import { type ResolutionOptions, withConfig } from '../../maven/options.js';
import { rootDependencies } from '../../maven/requests.js';
import { resolveGraph } from '../../maven/resolve.js';
import { compareVersions } from '../../maven/version.js';
import { memoize } from '../../support/collections.js';
import type { Warn } from '../../support/errors.js';
import { openLibraries } from '../libraries.js';
import type { BindOptions, BindSettings, ProjectSettings } from '../settings.js';
import { markBound } from './exposure.js';
import { type Group, layOut } from './layout.js';
import { type ArtifactUse, inUse, type Part, reachedFrom, type Supplier } from './model.js';
import { findPackages } from './nuget-reuse.js';
import { createParts, type Entry, isBindingFile } from './parts.js';
import { projectsOf } from './projects.js';
import { settleProviders } from './providers.js';
import { supplierInFile } from './suppliers.js';

export interface GraphRun {
  readonly options: BindOptions;
  readonly config: Config | undefined;
  /** Whether the run has a lock file even if none is named. */
  readonly keepsLock: boolean;
  readonly warn: Warn;
}

export interface ExpandedGraph {
  /** Each comes after those that it depends on. */
  readonly projects: readonly ProjectSettings[];
  /** The projects of the libraries that the user named. */
  readonly named: readonly string[];
  readonly artifacts: readonly ArtifactUse[];
}

export async function expandGraph(settings: BindSettings, run: GraphRun): Promise<ExpandedGraph> {
  const { target, framework, out } = settings;
  const { options, config, warn } = run;
  const resolution = { ...resolutionOf(run), onWarning: warn, onProgress: options.onProgress };
  const libraries = [...new Set(settings.projects.flatMap(({ coordinates }) => coordinates))];
  const graph = await resolveGraph({ ...resolution, libraries, target });

  options.onProgress?.('Reading the libraries');
  const modules = new Map<ProjectSettings, string[]>();
  for (const project of settings.projects) {
    const dependencies = await rootDependencies(project.coordinates, resolution, resolution.directory);
    modules.set(project, dependencies.map(moduleKey));
  }
  const open = (paths: readonly string[]): Library[] => openLibraries(paths, out, {});
  const { parts, entries } = createParts(settings.projects, { graph, modules, open, warn });

  const references = new Set(settings.projects.flatMap((project) => project.references.filter(isBindingFile)));
  const given = [...references].map((path) => supplierInFile(path, framework));
  const reusable = parts.filter((part) => part.files.length > 0 && !entries.some(({ head }) => head === part));
  for (const part of reusable) part.supplier = given.find((supplier) => versionIn(supplier, part) !== undefined);
  const packages = await findPackages(
    reusable.flatMap(({ artifact, supplier }) => (!supplier && artifact) || []),
    {
      ...resolution,
      framework,
      out,
      entries,
      nuget: options.nuget ?? config?.settings.nuget,
      nugetPackages: { ...config?.settings.nugetPackages, ...options.nugetPackages },
    },
  );
  for (const part of reusable) part.supplier ??= packages.get(part.label);

  const suppliers = [...new Set([...given, ...[...packages.values()].flatMap((each) => [each, ...each.closure])])];
  const opened = memoize((part: Part) => open(part.files));
  const classFile = (part: Part, name: string): Buffer =>
    opened(part).flatMap((library) => library.readClassFile(name) ?? [])[0] ?? Buffer.alloc(0);
  settleProviders(parts, suppliers, {
    target,
    sameClassFile: (a, b, name) => classFile(a, name).equals(classFile(b, name)),
    warn,
  });
  for (const part of parts) checkVersion(part, warn);
  // A named library that a package ships has no project to hang from.
  for (const { head, named } of entries) {
    for (const part of named) if (inUse(part).supplier) inUse(head).needs.add(part);
  }
  for (const { head } of entries) if (inUse(head).supplier) inUse(head).isBound = true;

  const settingsOf = settingsByPart(entries);
  const indexOf = (part: Part): ClassIndex =>
    new ClassIndex({
      libraries: open(part.files),
      classPath: [],
      references: [],
      include: settingsOf(part).include,
      exclude: settingsOf(part).exclude,
      rules: NO_RULES,
      // Binding reads the same classes, and warns then.
      warn: () => undefined,
    });
  markBound(
    parts,
    indexOf,
    given.flatMap(({ assemblies }) => assemblies),
  );

  const groups = layOut(parts.filter(usedBy(entries)));
  const sources = await graph.fetchSources(parts.filter(({ isBound }) => isBound).map(({ label }) => label));
  const projects = projectsOf(groups, { entries, artifacts: graph.artifacts, sources, settingsOf });
  const projectOf = (part: Part): string | undefined =>
    [...projects].find(([group]) => holds(group, inUse(part)))?.[1].name;
  return {
    projects: [...projects.values()],
    named: [...new Set(entries.flatMap(({ named }) => named.flatMap((part) => projectOf(part) ?? [])))],
    artifacts: parts.flatMap((part) => useOf(part, projectOf(part)) ?? []),
  };
}

function resolutionOf({ options, config, keepsLock }: GraphRun): ResolutionOptions & { readonly directory: string } {
  const merged = withConfig(options, config);
  const directory = resolve(merged.directory ?? '.');
  const usesLock = keepsLock || options.lockFile !== undefined || options.locked;
  return {
    ...merged,
    directory,
    locked: usesLock && merged.locked,
    lockFile: usesLock ? resolve(directory, merged.lockFile ?? DEFAULT_LOCK_FILE) : undefined,
  };
}

/** The settings of the project that names a part. Other parts follow the first that needs them, without what is meant for its own libraries. */
function settingsByPart(entries: readonly Entry[]): (part: Part) => ProjectSettings {
  const owners = new Map<Part, ProjectSettings>();
  const claim = (part: Part, settings: ProjectSettings): void => {
    if (!owners.has(part)) owners.set(part, settings);
  };
  for (const { head, settings } of entries) claim(inUse(head), settings);
  for (const { named, settings } of entries) for (const part of named) claim(inUse(part), settings);
  for (const { named, settings } of entries)
    for (const part of reachedFrom(named)) claim(part, { ...settings, include: [], sources: [], transforms: [] });
  return (part) => {
    const settings = owners.get(part) ?? entries[0]?.settings;
    if (!settings) throw new Error('A graph has at least one project.');
    return settings;
  };
}

function usedBy(entries: readonly Entry[]): (part: Part) => boolean {
  const used = reachedFrom(entries.flatMap(({ named }) => named));
  return (part) => used.has(part);
}

function versionIn({ artifacts }: Supplier, { artifact }: Part): string | undefined {
  return artifact && artifacts.find((each) => moduleKey(each) === moduleKey(artifact))?.version;
}

function checkVersion(part: Part, warn: Warn): void {
  const { artifact, supplier } = part;
  const version = supplier && versionIn(supplier, part);
  if (!artifact || !supplier || version === undefined || compareVersions(version, artifact.version) >= 0) return;
  warn({
    code: 'reused-version-older',
    message: `${supplier.label} holds version ${version} of ${moduleKey(artifact)}, and the graph needs ${artifact.version}.`,
    hint: 'Code that uses the newer API will fail when it runs. Use a newer package, or older libraries.',
  });
}

function holds({ members, carried }: Group, part: Part): boolean {
  return members.includes(part) || carried.includes(part);
}

function useOf(part: Part, project: string | undefined): ArtifactUse | undefined {
  const { artifact, label: id, replacement, supplier, isBound } = part;
  if (!artifact) return undefined;
  if (replacement) return { id, use: 'replaced', by: inUse(part).label };
  if (supplier && !isBound) return { id, use: 'reused', by: supplier.label };
  return project === undefined ? undefined : { id, use: isBound ? 'bound' : 'shipped', by: project };
}
