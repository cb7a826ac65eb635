/** Words with a rank of their own. Every other word ranks 0, and is ordered by its characters. */
const RANKS = new Map(Object.entries({ dev: -1, rc: 1, snapshot: 2, final: 3, ga: 4, release: 5, sp: 6 }));
const LARGEST_LONG = 2n ** 63n - 1n;

/** Gradle's order, which decides conflicts and ranges. `1.0` and `1-0` compare as equal. */
export function compareVersions(left: string, right: string): number {
  const [leftParts, rightParts] = [partsOf(left), partsOf(right)];
  for (let index = 0; ; index++) {
    const [a, b] = [leftParts[index], rightParts[index]];
    // One more number makes a version higher (1.0.1), and one more word makes it lower (1.0-beta).
    if (a === undefined) return b === undefined ? 0 : numberOf(b) === undefined ? 1 : -1;
    if (b === undefined) return numberOf(a) === undefined ? -1 : 1;
    // The first parts that are spelled differently decide, even where they rank the same, as `rc` and `RC` do.
    if (a !== b) return compareParts(a, b);
  }
}

/** The version up to its first separator that is not a dot: `1.2` of `1.2-beta-3` and of `1.2b`. */
export function baseVersion(version: string): string {
  const end = /[-_+]|(?<=\d)[^\d.]|(?<=[^\d.])\d/.exec(version)?.index;
  return end ? version.slice(0, end) : version;
}

function partsOf(version: string): string[] {
  const parts = version.split(/[-._+]|(?<=\d)(?=[^-._+\d])|(?<=[^-._+\d])(?=\d)/);
  if (parts.at(-1) === '') parts.pop();
  return parts;
}

/** Gradle treats digits that overflow a long as a word. */
function numberOf(part: string): bigint | undefined {
  return /^\d+$/.test(part) && BigInt(part) <= LARGEST_LONG ? BigInt(part) : undefined;
}

function compareParts(a: string, b: string): number {
  const [x, y] = [numberOf(a), numberOf(b)];
  if (x !== undefined && y !== undefined) return Math.sign(Number(x - y));
  if (x !== undefined || y !== undefined) return x === undefined ? -1 : 1;
  const [aRank, bRank] = [RANKS.get(a.toLowerCase()), RANKS.get(b.toLowerCase())];
  if (aRank !== undefined || bRank !== undefined) return Math.sign((aRank ?? 0) - (bRank ?? 0));
  return a < b ? -1 : 1;
}
