import * as v from 'valibot';

const text = v.pipe(v.string(), v.nonEmpty());

function described<Schema extends v.GenericSchema>(
  schema: Schema,
  description: string,
): v.OptionalSchema<v.GenericSchema<v.InferInput<Schema>, v.InferOutput<Schema>>, undefined> {
  return v.optional(v.pipe(schema, v.description(description)));
}

const secret = v.union(
  [v.strictObject({ env: text }), v.strictObject({ gradleProperty: text })],
  'A secret is never written here. Refer to it with { "env": "NAME" } or { "gradleProperty": "name" }',
);

/** Says where a repository's credentials are kept. */
export const credentialsReference = v.union(
  [
    v.strictObject({ username: v.union([text, secret]), password: secret }),
    v.strictObject({ token: secret }),
    v.strictObject({ header: text, value: secret }),
    v.strictObject({ mavenServer: text }),
  ],
  'Expected "username" and "password", "token", "header" and "value", or "mavenServer". ' +
    'A secret is never written here: refer to it with { "env": "NAME" } or { "gradleProperty": "name" }',
);

const repository = v.strictObject({
  url: v.pipe(text, v.description('A URL, a folder, or a short name such as google, central, jitpack or local.')),
  name: described(text, 'Finds credentials in the environment, gradle.properties and settings.xml.'),
  layout: described(v.picklist(['maven', 'ivy', 'flat']), 'Default: maven, or ivy when patterns are given.'),
  credentials: described(credentialsReference, 'Where the credentials are kept.'),
  include: described(v.array(text), 'Ask only for these: group[:artifact[:version]], with *.'),
  exclude: described(v.array(text), 'Never ask for these: group[:artifact[:version]], with *.'),
  exclusive: described(v.boolean(), 'Ask no other repository for what "include" matches.'),
  artifactUrls: described(v.array(text), 'More places for the jars and aars whose POMs are here.'),
  ivyPatterns: described(v.array(text), 'Where ivy.xml lies, such as [organisation]/[module]/[revision]/ivy.xml.'),
  artifactPatterns: described(v.array(text), 'Where an Ivy artifact lies.'),
  m2compatible: described(v.boolean(), 'Turn the dots of [organisation] into folders.'),
  allowHttp: described(v.boolean(), 'Allow plain HTTP for this repository.'),
});

/** The keys of jarbind.json that say how coordinates are resolved. */
export const resolutionEntries = {
  repositories: described(v.array(v.union([text, repository])), 'Searched in order, before the default ones.'),
  defaultRepositories: described(v.boolean(), "Also search Google's repository and Maven Central. Default: true."),
  offline: described(v.boolean(), 'Use only the cache and folders.'),
  locked: described(v.boolean(), 'Use only what the lock file says.'),
  lockFile: described(text, 'Where versions and checksums are recorded.'),
  allowHttp: described(v.boolean(), 'Allow plain HTTP beyond this machine.'),
  catalog: described(text, 'The version catalog that libs.* names come from. Default: gradle/libs.versions.toml.'),
  platforms: described(v.array(text), 'BOMs that supply and raise versions: group:artifact:version.'),
  forceVersions: described(v.array(text), 'Versions that win every conflict: group:artifact:version.'),
  excludeDependencies: described(v.array(text), 'Left out of the graph: group[:artifact], with *.'),
  attributes: described(v.record(text, text), 'Gradle attributes that pick a variant, such as a product flavour.'),
};

export type CredentialsReference = v.InferOutput<typeof credentialsReference>;
export type RepositorySettings = v.InferOutput<typeof repository>;
export type ResolutionSettings = v.InferOutput<v.StrictObjectSchema<typeof resolutionEntries, undefined>>;
