import * as v from 'valibot';
import { checkShape, parseJson } from './json-file.js';
import { invalidMetadata } from './pom.js';

const optionalText = v.optional(v.string());
const attributes = v.optional(
  v.record(v.string(), v.pipe(v.union([v.string(), v.number(), v.boolean()]), v.transform(String))),
  {},
);
const capabilities = v.optional(v.array(v.object({ group: v.string(), name: v.string() })), []);
const moduleId = { group: v.string(), module: v.string() };

const dependency = v.object({
  ...moduleId,
  version: v.optional(
    v.object({
      requires: optionalText,
      strictly: optionalText,
      prefers: optionalText,
      rejects: v.optional(v.array(v.string())),
    }),
    {},
  ),
  excludes: v.optional(v.array(v.object(moduleId)), []),
  attributes,
  requestedCapabilities: capabilities,
  endorseStrictVersions: v.optional(v.boolean()),
  thirdPartyCompatibility: v.optional(
    v.object({ artifactSelector: v.optional(v.object({ extension: optionalText, classifier: optionalText })) }),
  ),
});

const variant = v.object({
  name: v.string(),
  attributes,
  capabilities,
  'available-at': v.optional(v.object({ ...moduleId, version: v.string() })),
  dependencies: v.optional(v.array(dependency), []),
  dependencyConstraints: v.optional(v.array(dependency), []),
  files: v.optional(v.array(v.object({ url: v.string(), sha256: optionalText })), []),
});

export type ModuleDependency = v.InferOutput<typeof dependency>;
export type ModuleVariant = v.InferOutput<typeof variant>;

export interface GradleModule {
  readonly place: string;
  readonly variants: readonly ModuleVariant[];
}

/** Reads Gradle Module Metadata, a .module file. */
export function parseGradleModule(bytes: Buffer, place: string): GradleModule {
  const fail = (cause: string): Error => invalidMetadata(place, cause);
  const json = parseJson(bytes, fail);
  const { formatVersion } = checkShape(v.object({ formatVersion: v.string() }), json, fail);
  if (!/^[01]\./.test(formatVersion)) throw fail(`its format ${formatVersion} is newer than this jarbind can read`);
  return { place, ...checkShape(v.object({ variants: v.optional(v.array(variant), []) }), json, fail) };
}
