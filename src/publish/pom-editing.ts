import { type Coordinate, formatCoordinate } from '../maven/coordinate.js';
import { JarbindError } from '../support/errors.js';
import { type Content, inMemory } from './content.js';
import type { Move } from './gradle-module-editing.js';
import {
  child,
  ensureChild,
  field,
  readDocument,
  setText,
  type Tag,
  tag,
  tagsAt,
  tagText,
  writeDocument,
} from './xml-document.js';

/** Replaces the `${...}` properties that are known, and leaves the others. */
export type Expand = (text: string) => string;

export function readPom(bytes: Buffer, fileName: string): Tag {
  const project = readDocument(bytes, fileName);
  if (project.name === 'project' && tagText(project, 'artifactId')) return project;
  const message = `${fileName} is not a POM: it has no <project> with an <artifactId>.`;
  throw new JarbindError('pom-invalid', message, 'Give the pom.xml or .pom file that the build wrote.');
}

/** The coordinate that a POM, a parent or a dependency states. A part that it lacks is empty. */
export function statedCoordinate(node: Tag, expand: Expand = (text) => text): Coordinate {
  const part = (name: string): string => expand(tagText(node, name) ?? tagText(node, 'parent', name) ?? '');
  return { group: part('groupId'), artifact: part('artifactId'), version: part('version') };
}

/** A POM and then its ancestors, as far as `poms` holds them. */
export function lineage(pom: Tag, poms: ReadonlyMap<string, Tag>): [Tag, ...Tag[]] {
  const found: [Tag, ...Tag[]] = [pom];
  for (const each of found) {
    const reference = child(each, 'parent');
    const parent = reference && poms.get(formatCoordinate(statedCoordinate(reference)));
    if (parent && !found.includes(parent)) found.push(parent);
  }
  return found;
}

export function propertyExpander(chain: readonly [Tag, ...Tag[]]): Expand {
  const values = new Map<string, string>();
  for (const pom of chain.toReversed()) {
    for (const { name } of tagsAt(pom, 'properties', '*')) values.set(name, tagText(pom, 'properties', name) ?? '');
  }
  const parent = child(chain[0], 'parent');
  for (const [scope, node] of [['', chain[0]] as const, ...(parent ? [['parent.', parent] as const] : [])]) {
    const { group, artifact, version } = statedCoordinate(node);
    for (const prefix of ['project.', 'pom.', '']) {
      for (const [name, value] of Object.entries({ groupId: group, artifactId: artifact, version })) {
        if (prefix !== '' || !values.has(scope + name)) values.set(prefix + scope + name, value);
      }
    }
  }
  const expand = (text: string, within: readonly string[]): string =>
    text.replace(/\$\{([^}]+)\}/g, (whole, name: string) => {
      const value = values.get(name);
      return value === undefined || within.includes(name) ? whole : expand(value, [...within, name]);
    });
  return (text) => expand(text, []);
}

/** The parent and the dependencies, managed or not, in profiles too. What only the build needs is left out. */
export function references(project: Tag): Tag[] {
  const owners = [project, ...tagsAt(project, 'profiles', 'profile')];
  return [
    ...tagsAt(project, 'parent'),
    ...owners.flatMap((owner) => tagsAt(owner, 'dependencies', 'dependency')),
    ...owners.flatMap((owner) => tagsAt(owner, 'dependencyManagement', 'dependencies', 'dependency')),
  ];
}

export function relocatePom(project: Tag, to: Coordinate, expand: Expand, move: Move): Content {
  // These would name the new coordinate, though they were written for the old one.
  const freeze = (owner: Tag, name: string): void => {
    const text = tagText(owner, name) ?? '';
    const frozen = text.replace(/\$\{(project\.|pom\.)?(parent\.)?(groupId|artifactId|version)\}/g, expand);
    if (frozen !== text) setText(owner, name, frozen);
  };
  for (const properties of tagsAt(project, 'properties')) {
    for (const { name } of tagsAt(properties, '*')) freeze(properties, name);
  }
  for (const reference of [...references(project), ...tagsAt(project, 'distributionManagement', 'relocation')]) {
    const { group, artifact } = statedCoordinate(reference, expand);
    const target = move(group, artifact);
    if (target) setCoordinate(reference, target);
    else for (const name of ['groupId', 'artifactId', 'version']) freeze(reference, name);
    for (const exclusions of tagsAt(reference, 'exclusions')) excludeMovedToo(exclusions, expand, move);
  }
  setCoordinate(project, to);
  return inMemory(writeDocument(project));
}

/** The old name stays, since modules that did not move may still bring it in. */
function excludeMovedToo(exclusions: Tag, expand: Expand, move: Move): void {
  for (const exclusion of tagsAt(exclusions, 'exclusion')) {
    const { group, artifact } = statedCoordinate(exclusion, expand);
    const target = move(group, artifact);
    if (!target) continue;
    exclusions.content.push(tag('exclusion', [field('groupId', target.group), field('artifactId', target.artifact)]));
  }
}

function setCoordinate(node: Tag, { group, artifact, version }: Coordinate): void {
  setText(node, 'groupId', group);
  setText(node, 'artifactId', artifact);
  setText(node, 'version', version);
}

export function stampPom(project: Tag, commit: string): Content {
  setText(ensureChild(project, 'properties'), 'jarbind.commit', commit);
  const scm = child(project, 'scm');
  if (scm && (tagText(scm, 'tag') ?? 'HEAD') === 'HEAD') setText(scm, 'tag', commit);
  return inMemory(writeDocument(project));
}
