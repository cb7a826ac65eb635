/** A number, a qualifier, or the list that a hyphen opens. */
type Item = bigint | string | Item[];

const QUALIFIERS = ['alpha', 'beta', 'milestone', 'rc', 'snapshot', '', 'sp'];
const ALIASES = new Map(Object.entries({ ga: '', final: '', release: '', cr: 'rc' }));
const BEFORE_A_NUMBER = new Map(Object.entries({ a: 'alpha', b: 'beta', m: 'milestone' }));

/** Maven's order, which maven-metadata.xml and the range of a parent POM follow. */
export function compareMavenVersions(left: string, right: string): number {
  return compareItems(parse(left), parse(right));
}

function parse(version: string): Item[] {
  let list: Item[] = [];
  const lists = [list];
  const openList = (): void => {
    const inner: Item[] = [];
    list.push(inner);
    lists.push(inner);
    list = inner;
  };
  for (const [, token = '', separator] of version.toLowerCase().matchAll(/(?!$)(\d+|[^\d.-]*)(?:([.-]|$)|)/g)) {
    const isWord = /^\D/.test(token);
    // A closing qualifier counts the same after a dot as after a hyphen: 1.0.RC1 is 1.0-RC1.
    if (isWord && list.length > 0 && !separator) openList();
    const word = (separator === undefined ? BEFORE_A_NUMBER.get(token) : undefined) ?? ALIASES.get(token) ?? token;
    list.push(isWord ? word : BigInt(token));
    if (separator === '-' || separator === undefined) openList();
  }
  for (const items of lists.toReversed()) dropTrailingZeros(items);
  return lists[0] ?? [];
}

function dropTrailingZeros(items: Item[]): void {
  for (let index = items.length - 1; index >= 0; index--) {
    const item = items[index];
    if (item === 0n || item === '' || (Array.isArray(item) && item.length === 0)) items.splice(index, 1);
    else if (!Array.isArray(item)) return;
  }
}

function compareItems(a: Item | undefined, b: Item | undefined): number {
  if (a === undefined) return b === undefined ? 0 : 0 - compareItems(b, a);
  const other = b ?? (typeof a === 'bigint' ? 0n : typeof a === 'string' ? '' : []);
  if (typeof a === 'bigint' && typeof other === 'bigint') return Math.sign(Number(a - other));
  if (typeof a === 'string' && typeof other === 'string') {
    const [x, y] = [qualifierKey(a), qualifierKey(other)];
    return x === y ? 0 : x < y ? -1 : 1;
  }
  if (!Array.isArray(a) || !Array.isArray(other)) return Math.sign(kindRank(a) - kindRank(other));
  for (let index = 0; index < Math.max(a.length, other.length); index++) {
    const order = compareItems(a[index], other[index]);
    if (order !== 0) return order;
  }
  return 0;
}

function qualifierKey(qualifier: string): string {
  const index = QUALIFIERS.indexOf(qualifier);
  return index < 0 ? `${QUALIFIERS.length}-${qualifier}` : String(index);
}

function kindRank(item: Item): number {
  return typeof item === 'string' ? 0 : Array.isArray(item) ? 1 : 2;
}
