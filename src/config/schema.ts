import * as v from 'valibot';
import { nugetEntries } from './nuget.js';
import { publishSection } from './publishing.js';
import { resolutionEntries } from './resolution.js';

export const CONFIG_VERSION = 1;

const text = v.pipe(v.string(), v.nonEmpty());
const texts = v.array(text);

function key<Output>(
  schema: v.GenericSchema<Output>,
  description: string,
): v.OptionalSchema<v.GenericSchema<Output>, undefined> {
  return v.optional(v.pipe(schema, v.description(description)));
}

const LIBRARIES = 'Maven coordinates, jars, aars, jmods, and folders of them or of class files.';

/** At the top level, these hold for every project. */
const projectEntries = {
  references: key(texts, 'A .dll or .nupkg that binds a dependency, or a .jar or .aar to ship without binding it.'),
  namespaces: key(v.record(text, text), 'C# namespaces by Java package. Each covers its sub-packages.'),
  transforms: key(
    texts,
    "Metadata.xml files and enum maps, or folders of them, besides a project's Transforms folder.",
  ),
  include: key(texts, 'Bind only these Java names, with * and **.'),
  exclude: key(texts, 'Leave out these Java names, with * and **.'),
  sources: key(texts, 'Sources or Javadoc jars, or folders of either, for parameter names and documentation.'),
};

const name = key(text, 'The assembly name. Default: from the first library.');

const project = v.strictObject({
  name,
  libraries: v.pipe(texts, v.minLength(1), v.description(LIBRARIES)),
  dependsOn: key(texts, 'The names of the projects in this file that this one builds on.'),
  ...projectEntries,
});

export const configSchema = v.strictObject({
  $schema: key(text, 'Where editors find this schema.'),
  version: key(v.literal(CONFIG_VERSION), 'The version of this format. Default: 1.'),
  out: key(text, 'The output folder. Default: bindings.'),
  target: key(v.picklist(['android', 'jvm']), 'Where the binding runs. Default: android.'),
  framework: key(text, 'The target framework. Default: net10.0-android, or net10.0 for the jvm target.'),
  androidRef: key(text, 'The folder of Mono.Android.dll and Java.Interop.dll.'),
  name,
  libraries: key(texts, LIBRARIES),
  ...projectEntries,
  projects: key(v.array(project), 'Several projects, in place of "name" and "libraries".'),
  ...resolutionEntries,
  ...nugetEntries,
  publish: v.optional(publishSection),
});

export type Settings = v.InferOutput<typeof configSchema>;
