/** The copies that fill a new project's `Transforms/` and `Additions/`. */
import { basename, extname, isAbsolute, relative } from 'node:path';
import { compareText } from '../support/collections.js';
import { JarbindError } from '../support/errors.js';
import { readInput } from '../support/files.js';
import { escapeXml } from '../support/xml.js';
import type { Item, MSBuildProject } from './msbuild.js';

export interface StarterFile {
  /** Where it comes from, for messages. */
  readonly path: string;
  /** Its path inside the new project. */
  readonly label: string;
  readonly bytes: Uint8Array;
}

/** The .NET SDK writes both of these itself. */
const MADE_BY_BUILD = /(^|[\\/])(AssemblyInfo|Resource\.designer)\.cs$/i;

/** The order in which the files of a folder run. */
export function compareRuleFiles(a: string, b: string): number {
  return compareText(a.toLowerCase(), b.toLowerCase()) || compareText(a, b);
}

export function starterFiles(project: MSBuildProject, pathOf: (item: Item) => string): StarterFile[] {
  const copy = (folder: string) => (path: string) => {
    const inside = relative(project.folder, path).replaceAll('\\', '/');
    const name = inside.startsWith('../') || isAbsolute(inside) ? basename(path) : inside;
    return { path, label: name.replace(new RegExp(`^${folder}/`, 'i'), ''), bytes: readInput(path) };
  };
  const code = project
    .itemsOf('Compile')
    .filter(({ include }) => !MADE_BY_BUILD.test(include))
    .map(pathOf);
  const additions = code.filter((path) => !MADE_BY_BUILD.test(path)).map(copy('Additions'));
  const transforms = [
    ...project.itemsOf('TransformFile').map(pathOf).map(copy('Transforms')),
    ...settingsAsRules(project),
  ];
  return [...placed('Additions', additions, '.cs'), ...placed('Transforms', inRunningOrder(transforms), '.xml')];
}

/** Numbers the files if their names would run them in another order. Enum maps run last wherever they are. */
function inRunningOrder(files: readonly StarterFile[]): readonly StarterFile[] {
  const names = files.map(({ label }) => label).filter((label) => !/^Enum(Fields|Methods)\.xml$/i.test(label));
  if (names.every((name, i) => compareRuleFiles(names[i - 1] ?? '', name) < 0)) return files;
  const width = String(files.length).length;
  return files.map((file, i) => ({ ...file, label: `${String(i + 1).padStart(width, '0')}-${basename(file.label)}` }));
}

function placed(folder: string, files: readonly StarterFile[], extension: string): StarterFile[] {
  const taken = new Set<string>();
  return files.map((file) => {
    const stem = extname(file.label).toLowerCase() === extension ? file.label.slice(0, -extension.length) : file.label;
    let name = stem;
    for (let n = 2; taken.has(name.toLowerCase()); n++) name = `${stem}.${n}`;
    taken.add(name.toLowerCase());
    return { ...file, label: `${folder}/${name}${extension}` };
  });
}

const OUTER = "substring-before(@name, '.')";
const AFTER_OUTER = "substring-after(@name, '.')";
const IN_INTERFACE = [
  `not(contains(${AFTER_OUTER}, '.')) and ${OUTER} = ../interface/@name`,
  `concat(${OUTER}, '.', substring-before(${AFTER_OUTER}, '.')) = ../interface/@name`,
].join('\n    or ');

function settingsAsRules(project: MSBuildProject): StarterFile[] {
  const lines = project.itemsOf('AndroidNamespaceReplacement').map(({ include, metadata, place }) => {
    const replacement = metadata.get('replacement');
    if (replacement !== undefined)
      return `<ns-replace source="${escapeXml(include)}" replacement="${escapeXml(replacement)}" />`;
    throw new JarbindError(
      'project-invalid',
      `${place}: ${include} has no Replacement.`,
      'Add Replacement="…" to the item.',
    );
  });
  const nests = project.property('AndroidBoundInterfacesContainTypes')?.toLowerCase() ?? String(project.isSdkStyle);
  if (nests === 'false') {
    lines.push(
      '<!-- The old project put the types of an interface beside it: IOuterInner rather than IOuter.IInner. -->',
      `<attr name="unnest" path="/api/package/*[contains(@name, '.') and not(@unnest)][\n    ${IN_INTERFACE}]">true</attr>`,
    );
  }
  if (lines.length === 0) return [];
  const text = `<metadata>\n${lines.map((line) => `  ${line}\n`).join('')}</metadata>\n`;
  return [{ path: project.file, label: 'ProjectSettings.xml', bytes: Buffer.from(text) }];
}
