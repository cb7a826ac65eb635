import { createHash } from 'node:crypto';
import { type ModuleId, moduleKey } from '../../maven/coordinate.js';
import { defaultAssemblyName } from '../../project/names.js';

/** Leaves room for a hash and a suffix within NuGet's limit of 100. */
const MAX_LENGTH = 80;
const DOMAIN_START = /^(?:com|org|net|app|dev|info|[a-z]{2})\.(?:(?:github|gitlab)\.)?/;

/**
 * The group without its top-level domain, then the artifact without the words that repeat the group:
 * `com.acme.maps:maps-core` gives `Acme.Maps.Core`. Other artifacts have no say, so that the name survives upgrades.
 */
export function projectNameOf({ group, artifact }: ModuleId): string {
  const owner = wordsOf(group.toLowerCase().replace(DOMAIN_START, ''));
  const words = wordsOf(artifact.replace(/-jvm$/, ''));
  const firstNew = words.findIndex((word) => !owner.includes(word.toLowerCase()));
  return nameOf([...owner, ...(firstNew < 0 ? [] : words.slice(firstNew))]);
}

/** For a module whose usual name another project has. */
export function uniqueNameOf(module: ModuleId): string {
  const hash = createHash('sha256').update(moduleKey(module)).digest('hex').slice(0, 6);
  return `${projectNameOf(module)}_${hash}`;
}

function wordsOf(text: string): string[] {
  return text.match(/[a-z\d]+/gi) ?? [];
}

function nameOf(words: readonly string[]): string {
  const name = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('.');
  // The extension keeps a last word such as `Jar` from being taken for one.
  return defaultAssemblyName(`${name.slice(0, MAX_LENGTH)}.jar`);
}
