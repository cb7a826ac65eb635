import { posix } from 'node:path';
import * as v from 'valibot';
import { type Coordinate, modulePath } from '../maven/coordinate.js';
import { checkShape, parseJson } from '../maven/json-file.js';
import { JarbindError } from '../support/errors.js';
import { type Content, inMemory } from './content.js';
import { fileEntry, formatJson, statusAttribute } from './gradle-module.js';

const reference = v.looseObject({ group: v.string(), module: v.string() });
const located = v.looseObject({ ...reference.entries, version: v.string(), url: v.optional(v.string()) });
const dependency = v.looseObject({
  ...reference.entries,
  version: v.optional(v.record(v.string(), v.unknown())),
  excludes: v.optional(v.array(reference)),
  thirdPartyCompatibility: v.optional(
    v.looseObject({ artifactSelector: v.optional(v.looseObject({ name: v.string() })) }),
  ),
});
const capability = v.looseObject({ group: v.string(), name: v.string(), version: v.nullish(v.string()) });
const attributes = v.optional(v.record(v.string(), v.unknown()));
const schema = v.looseObject({
  formatVersion: v.string(),
  component: v.looseObject({ ...located.entries, attributes }),
  variants: v.optional(
    v.array(
      v.looseObject({
        'available-at': v.optional(located),
        dependencies: v.optional(v.array(dependency)),
        dependencyConstraints: v.optional(v.array(dependency)),
        capabilities: v.optional(v.array(capability)),
        files: v.optional(v.array(v.looseObject({ url: v.string() }))),
      }),
    ),
  ),
});

export type GradleModule = v.InferOutput<typeof schema>;

/** Where a module goes, or undefined if it stays. */
export type Move = (group: string, artifact: string) => Coordinate | undefined;

export function readGradleModule(bytes: Buffer, fileName: string): GradleModule {
  const fail = (cause: string): JarbindError =>
    new JarbindError(
      'module-invalid',
      `${fileName} is not Gradle module metadata: ${cause}.`,
      'Build the module again.',
    );
  const json = parseJson(bytes, fail);
  checkShape(schema, json, fail);
  // The input keeps the order of its keys, which Gradle relies on.
  return json as GradleModule;
}

/** The `group:artifact` of every module that a `.module` file leads to. */
export function modulesNeeded({ variants = [] }: GradleModule): string[] {
  return variants
    .flatMap((variant) => [variant['available-at'] ?? [], variant.dependencies ?? []].flat())
    .map(({ group, module }) => `${group}:${module}`);
}

/** Brings a `.module` file in line with its module's new coordinate, its changed files and the modules that moved. */
export function updateGradleModule(
  module: GradleModule,
  from: Coordinate,
  to: Coordinate,
  files: ReadonlyMap<string, Content>,
  move: Move,
): Content {
  const moveLocated = (place: v.InferOutput<typeof located>): void => {
    const target = move(place.group, place.module);
    Object.assign(place, target && { group: target.group, module: target.artifact, version: target.version });
    if (place.url === undefined) return;
    const id = { group: place.group, artifact: place.module, version: place.version };
    const path = `/${modulePath(id)}/${id.version}/${id.artifact}-${id.version}.module`;
    place.url = posix.relative(`/${modulePath(to)}/${to.version}`, path);
  };
  // One target of a multiplatform library names the root module as its owner. Moved without it, it stands alone.
  const { component } = module;
  if (move(from.group, from.artifact) && !move(component.group, component.module)) {
    Object.assign(component, { group: from.group, module: from.artifact, url: undefined });
  }
  moveLocated(component);
  component.attributes = { ...component.attributes, ...statusAttribute(to) };
  for (const variant of module.variants ?? []) {
    if (variant['available-at']) moveLocated(variant['available-at']);
    for (const each of [variant.dependencies ?? [], variant.dependencyConstraints ?? []].flat()) {
      moveDependency(each, move);
    }
    for (const each of variant.capabilities ?? []) {
      const target = move(each.group, each.name);
      Object.assign(each, target && { group: target.group, name: target.artifact, version: target.version });
    }
    for (const file of variant.files ?? []) {
      const suffix = suffixOf(file.url, from) ?? '';
      const content = files.get(suffix);
      Object.assign(file, content && fileEntry(to, suffix, content));
    }
  }
  return inMemory(formatJson(module));
}

/** Drops the variants that hold any of the chosen files. */
export function withoutFiles(module: GradleModule, id: Coordinate, isChosen: (suffix: string) => boolean): Content {
  const variants = module.variants?.filter(({ files }) => !files?.some(({ url }) => isChosen(suffixOf(url, id) ?? '')));
  return inMemory(formatJson({ ...module, variants }));
}

/** What follows `artifact-version` in a file's name, where a snapshot's version may be a timestamp. */
export function suffixOf(fileName: string, { artifact, version }: Coordinate): string | undefined {
  const base = `${artifact}-${version.replace(/-SNAPSHOT$/, '')}`;
  if (!fileName.startsWith(base)) return undefined;
  const pattern = version.endsWith('-SNAPSHOT') ? /^-(?:SNAPSHOT|\d{8}\.\d{6}-\d+)([.-].+)$/ : /^([.-].+)$/;
  return pattern.exec(fileName.slice(base.length))?.[1];
}

function moveDependency(entry: v.InferOutput<typeof dependency>, move: Move): void {
  const excluded = (entry.excludes ?? []).flatMap(({ group, module }) => move(group, module) ?? []);
  entry.excludes?.push(...excluded.map(({ group, artifact }) => ({ group, module: artifact })));
  const target = move(entry.group, entry.module);
  if (!target) return;
  Object.assign(entry, { group: target.group, module: target.artifact, version: { requires: target.version } });
  const selector = entry.thirdPartyCompatibility?.artifactSelector;
  if (selector) selector.name = target.artifact;
}
