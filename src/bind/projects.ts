import type { Library } from '../archive/library.js';
import type { BoundAssembly } from '../assembly/model.js';
import type { BindingReport, BindingRequest } from '../binding/model.js';
import type { Documentation } from '../docs/documentation.js';
import type { Project, ShippedLibrary } from '../project/model.js';
import { withOrigins } from '../project/msbuild.js';
import { lazy } from '../support/collections.js';
import { JarbindError, type Warn } from '../support/errors.js';
import type { Progress } from '../support/progress.js';
import { customize } from './customization.js';
import { openLibraries, shippedForm } from './libraries.js';
import { type Platform, loadPlatform } from './platform.js';
import { readBindings } from './references.js';
import type { BindSettings, ProjectSettings } from './settings.js';
import { streamedBinding } from './streamed-binding.js';

/** A project, and all that it offers to those that depend on it, its own dependencies' share included. */
interface Planned {
  readonly project: Project;
  readonly support: readonly Project[];
  readonly classPath: readonly Library[];
  assemblies(): readonly BoundAssembly[];
  readonly shipped: readonly ShippedLibrary[];
}

export interface PlannedProjects {
  readonly projects: readonly Project[];
  /** What the target needs built besides, such as the desktop runtime. */
  readonly support: readonly Project[];
  /** All that the projects bind or build on. */
  readonly libraries: readonly Library[];
}

interface Run {
  readonly settings: BindSettings;
  readonly warn: Warn;
  readonly progress: Progress | undefined;
}

/** Reads the inputs and binds them. It writes no output. */
export async function planProjects(settings: BindSettings, warn: Warn, progress?: Progress): Promise<PlannedProjects> {
  const platform = await loadPlatform(settings, warn, progress);
  const planned = new Map<string, Planned>();
  for (const project of settings.projects) {
    const dependencies = project.dependsOn.flatMap((name) => planned.get(name) ?? []);
    planned.set(project.name, await planProject(project, dependencies, platform, { settings, warn, progress }));
  }
  const all = [...planned.values()];
  return {
    projects: all.map(({ project }) => project),
    support: [...new Set(all.flatMap(({ support }) => support))],
    libraries: [...new Set(all.flatMap(({ classPath }) => classPath))],
  };
}

async function planProject(
  { name, namespaces, include, exclude, dependsOn, resolved, ...inputs }: ProjectSettings,
  dependencies: readonly Planned[],
  platform: Platform,
  { settings, warn, progress }: Run,
): Promise<Planned> {
  const { out, target, framework } = settings;
  const old = settings.oldProjects?.get(name);
  const { create, rulePaths } = await customize({ name, ...inputs }, settings, warn);
  progress?.(`Reading the libraries of ${name}`);
  const isBinding = (path: string): boolean => /\.(dll|nupkg)$/i.test(path);
  const open = (paths: readonly string[]): Library[] =>
    openLibraries(paths, out, { javaRelease: platform.javaRelease, warn });
  const libraries = open(inputs.libraries);
  const unbound = open(inputs.references.filter((path) => !isBinding(path)));
  // These stay off the class path, so that the C# is the same wherever an assembly lies.
  const brought = open(inputs.references.filter((path) => /\.dll$/i.test(path)).flatMap((dll) => platform.jarsOf(dll)));

  const shippedByOthers = [...new Set(dependencies.flatMap(({ shipped }) => shipped))];
  const shipped: ShippedLibrary[] = [];
  for (const library of [...libraries, ...unbound, ...brought].filter(
    ({ path }) => !resolved?.supplied.has(path) && !old?.unshipped.has(path),
  )) {
    // A class that an app gets twice fails its build.
    const file = { ...(await shippedForm(library, out)), ...resolved?.origins.get(library.path) };
    if (![...shippedByOthers, ...shipped].some(({ bytes }) => Buffer.compare(bytes, file.bytes) === 0))
      shipped.push(file);
  }

  const bindings = await readBindings(inputs.references.filter(isBinding), framework, shipped);
  const assemblies = [
    ...new Set([
      ...dependencies.flatMap((planned) => planned.assemblies()),
      ...bindings.bound,
      ...(resolved?.assemblies ?? []),
      ...(old?.assemblies ?? []),
    ]),
  ];
  const classPath = [...new Set([...unbound, ...dependencies.flatMap((planned) => planned.classPath)])];
  const base = platform.support([...libraries, ...classPath, ...brought]);
  const references = [...assemblies, ...base.assemblies];
  if (references.some((assembly) => assembly.name.toLowerCase() === name.toLowerCase())) {
    throw new JarbindError(
      'name-taken',
      `The project and one of its references are both named ${name}.`,
      'Choose another --name.',
    );
  }

  const request: BindingRequest = {
    assemblyName: name,
    target,
    libraries,
    classPath,
    references,
    namespaces,
    include,
    exclude,
    documentation: await readDocumentation(inputs.sources, warn),
    warn,
  };
  const checkReport = ({ bound }: BindingReport): void => {
    if (bound > 0 || libraries.length === 0) return;
    warn({
      code: 'nothing-bound',
      message: `${name} has no C# API: ${inputs.libraries.join(', ')} gave no public type to bind.`,
      hint: 'Check --include and --exclude. The library is shipped all the same.',
    });
  };
  const binding = streamedBinding(() => {
    progress?.(`Binding ${name}`);
    // In a graph, the plan reads its own copy of the libraries, so that the parsed classes go when it does.
    return create(resolved ? { ...request, libraries: open(inputs.libraries) } : request);
  }, checkReport);
  return {
    project: {
      name,
      target,
      framework,
      binding,
      shipped,
      dependsOn: [...dependsOn, ...base.projects.map((project) => project.name)],
      ...bindings.dependencies,
      packages: [...bindings.dependencies.packages, ...(resolved?.packages ?? []), ...(old?.packages ?? [])],
      starter: old,
      rulePaths,
      targetContent: (files) => withOrigins(base.content(name, files), resolved?.content, files),
    },
    support: base.projects,
    classPath: [...libraries, ...classPath],
    // A second binding, which plans only the types that dependent projects use.
    assemblies: lazy(() => [create({ ...request, warn: () => undefined }).assembly, ...assemblies]),
    shipped: [...shippedByOthers, ...shipped],
  };
}

async function readDocumentation(paths: readonly string[], warn: Warn): Promise<Documentation | undefined> {
  if (paths.length === 0) return undefined;
  const { openDocumentation } = await import('../docs/documentation.js');
  return openDocumentation(paths, warn);
}
