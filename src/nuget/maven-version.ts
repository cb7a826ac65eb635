import { createHash } from 'node:crypto';
import { LARGEST_NUMBER } from './version.js';

/** nuget.org's limit. */
const MAX_LENGTH = 64;
const HASH_LENGTH = 8;
const RELEASE_WORD = /[._-]?(?<![a-z])(final|ga|release)$/;
const SNAPSHOT_TIMESTAMP = /-(?=\d{8}\.\d{6}-\d+$)/;
/** A rebuild or service pack, which comes after its release. */
const REVISION = /^(?:[._-]?sp[._-]?|[_+-])(\d{1,9})$/;
/** Maven's abbreviations, spelled so that the alphabet puts them in Maven's order. */
const SYNONYMS = new Map(Object.entries({ a: 'alpha', b: 'beta', m: 'milestone', cr: 'rc' }));

/**
 * A valid NuGet version for any Maven version. Up to four leading numbers carry over, and the rest becomes a pre-release
 * label whose numbers are parts of their own, so that `beta10` still follows `beta2`.
 */
export function nugetVersionOf(mavenVersion: string): string {
  let rest = mavenVersion
    .trim()
    .toLowerCase()
    .replace(/^v(?=\d)/, '');
  rest = rest.replace(RELEASE_WORD, '').replace(SNAPSHOT_TIMESTAMP, '-snapshot-');
  const numbers: number[] = [];
  while (numbers.length < 4) {
    const [text, digits] = (numbers.length === 0 ? /^(\d+)/ : /^\.(\d+)/).exec(rest) ?? [];
    if (text === undefined) break;
    numbers.push(Math.min(Number(digits), LARGEST_NUMBER));
    // A number that is too large stays for the label, where it tells such versions apart.
    if (Number(digits) > LARGEST_NUMBER) break;
    rest = rest.slice(text.length);
  }
  while (numbers.length < 3) numbers.push(0);
  const revision = numbers.length === 3 ? REVISION.exec(rest)?.[1] : undefined;
  if (revision !== undefined) numbers.push(Number(revision));
  if (numbers[3] === 0) numbers.pop();

  const parts = revision === undefined ? (rest.match(/\d+|[a-z]+/g) ?? []) : [];
  const label = parts.map((part, index) => {
    const isAbbreviation = part === 'cr' || /^\d/.test(parts[index + 1] ?? '');
    return (isAbbreviation ? SYNONYMS.get(part) : undefined) ?? part.replace(/^0+(?=\d)/, '');
  });
  const version = numbers.join('.') + (label.length > 0 ? `-${label.join('.')}` : '');
  if (version.length <= MAX_LENGTH) return version;
  const hash = createHash('sha256').update(mavenVersion).digest('hex').slice(0, HASH_LENGTH);
  return `${version.slice(0, MAX_LENGTH - HASH_LENGTH - 1)}x${hash}`;
}
