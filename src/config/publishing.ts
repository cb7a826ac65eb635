import * as v from 'valibot';
import { credentialsReference } from './resolution.js';

function text(description: string): v.GenericSchema<string> {
  return v.pipe(v.string(), v.nonEmpty(), v.description(description));
}

function flag(description: string): v.GenericSchema<boolean> {
  return v.pipe(v.boolean(), v.description(description));
}

const destination = v.union([
  text('A URL, NAME=URL, a folder, local for local Maven, or a .zip file for a Maven Central bundle'),
  v.strictObject({
    url: text('The address of the repository'),
    name: v.optional(text('Finds credentials in the environment, gradle.properties and settings.xml')),
    credentials: v.optional(credentialsReference),
  }),
]);

const dependency = v.union([
  text('group:artifact:version, as for --depends'),
  v.strictObject({
    coordinate: text('group:artifact:version, with :classifier and @extension where needed'),
    scope: v.optional(v.picklist(['compile', 'runtime', 'provided'])),
    optional: v.optional(flag('Users do not get it unless they ask for it')),
    exclude: v.optional(v.array(text('group:artifact, where either may be *'))),
  }),
]);

const license = v.union([
  text('An SPDX identifier, such as Apache-2.0'),
  v.strictObject({ name: text('The name of the licence'), url: v.optional(text('Where its text is')) }),
]);

const developer = v.strictObject({
  id: v.optional(text('A user name')),
  name: text('A person or a team'),
  email: v.optional(text('An address for questions')),
  organization: v.optional(text('The company or project')),
  url: v.optional(text('A home page')),
});

/** What a module may state for itself or take from the section. */
const shared = {
  description: v.optional(text('What the library does')),
  url: v.optional(text('The home page of the project')),
  licenses: v.optional(v.array(license)),
  developers: v.optional(v.array(developer)),
  scm: v.optional(
    v.strictObject({
      url: text('Where the source can be browsed'),
      connection: v.optional(text('Such as scm:git:https://example.com/library.git')),
      developerConnection: v.optional(text('The connection with write access')),
    }),
  ),
  notes: v.optional(text('Release notes, as plain text')),
  notesFile: v.optional(text('A text file with the release notes')),
};

const variant = v.strictObject({
  file: text('The aar or jar of this variant'),
  buildType: text('Such as release or debug'),
  flavors: v.optional(v.record(v.string(), text('The flavour in this dimension'))),
  depends: v.optional(v.array(dependency)),
});

const module = v.strictObject({
  as: v.optional(text('group:artifact:version, or just the artifact when the section has group and version')),
  file: v.optional(text('The jar or aar')),
  buildType: v.optional(text('The build type of file, where its name does not tell')),
  variants: v.optional(v.array(variant)),
  pom: v.optional(text('An existing POM, to publish in place of a generated one')),
  sources: v.optional(text('The sources jar')),
  javadoc: v.optional(text('The Javadoc jar')),
  depends: v.optional(v.array(dependency)),
  name: v.optional(text('The display name')),
  ...shared,
});

/** The `publish` key of jarbind.json. Paths are relative to that file. */
export const publishSection = v.strictObject({
  to: v.optional(destination),
  snapshotsTo: v.optional(destination),
  allowHttp: v.optional(flag('Allow plain HTTP beyond this machine')),
  group: v.optional(text('The group of the modules that name none')),
  version: v.optional(text('The version of the modules that name none')),
  modules: v.optional(v.array(module)),
  folder: v.optional(text('A folder of modules in the Maven layout, to upload whole')),
  relocate: v.optional(text('group:version to move the modules of the folder to')),
  sign: v.optional(flag('Add PGP signatures')),
  signingKey: v.optional(text('A file with the secret PGP key. Default: the text of JARBIND_SIGNING_KEY')),
  stamp: v.optional(flag('Put the git commit in the archives and the POM')),
  allowDebug: v.optional(flag('Let debug builds into a release repository')),
  history: v.optional(flag('Keep a history page beside each module. Default: true')),
  commit: v.optional(flag('The destination is in a git clone: commit what is published')),
  push: v.optional(flag('Commit, and push to the upstream branch')),
  ...shared,
});
