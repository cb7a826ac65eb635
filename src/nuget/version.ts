/** NuGet's versions and ranges: SemVer 2 with an optional fourth number, compared without regard to case. */

export interface NuGetVersion {
  /** Always four. */
  readonly numbers: readonly number[];
  /** The parts of the pre-release label; none for a release. */
  readonly labels: readonly string[];
  /** The normalised form, without build metadata. In lower case it names folders and URLs. */
  readonly text: string;
}

export interface VersionRange {
  readonly min: NuGetVersion | undefined;
  readonly max: NuGetVersion | undefined;
  readonly includesMin: boolean;
  readonly includesMax: boolean;
}

export const LARGEST_NUMBER = 2 ** 31 - 1;

const VERSION = /^(\d+(?:\.\d+){0,3})(?:-([\da-z-]+(?:\.[\da-z-]+)*))?(?:\+[\da-z-]+(?:\.[\da-z-]+)*)?$/i;

export function parseVersion(text: string): NuGetVersion | undefined {
  const [, core, label] = VERSION.exec(text.trim()) ?? [];
  if (core === undefined) return undefined;
  const numbers = [...core.split('.').map(Number), 0, 0, 0].slice(0, 4);
  const labels = label?.split('.') ?? [];
  if (numbers.some((number) => number > LARGEST_NUMBER) || labels.some((part) => /^0\d+$/.test(part))) return undefined;
  return { numbers, labels, text: numbers.slice(0, numbers[3] ? 4 : 3).join('.') + (label ? `-${label}` : '') };
}

export function isPrerelease(version: NuGetVersion): boolean {
  return version.labels.length > 0;
}

export function compareNuGetVersions(left: NuGetVersion, right: NuGetVersion): number {
  for (const [index, number] of left.numbers.entries()) {
    const difference = number - (right.numbers[index] ?? 0);
    if (difference !== 0) return Math.sign(difference);
  }
  if (!isPrerelease(left) || !isPrerelease(right)) return Math.sign(right.labels.length - left.labels.length);
  for (const [index, label] of left.labels.entries()) {
    const other = right.labels[index];
    const order = other === undefined ? 1 : compareLabels(label, other);
    if (order !== 0) return order;
  }
  return Math.sign(left.labels.length - right.labels.length);
}

/** The valid versions among some texts, each once, lowest first. */
export function sortedVersions(texts: readonly string[]): NuGetVersion[] {
  const versions = texts.flatMap((text) => parseVersion(text) ?? []);
  return [...new Map(versions.map((each) => [each.text.toLowerCase(), each])).values()].sort(compareNuGetVersions);
}

function compareLabels(left: string, right: string): number {
  const [a, b] = [numberOf(left), numberOf(right)];
  if (a !== undefined && b !== undefined) return Math.sign(a - b);
  if (a !== undefined || b !== undefined) return a === undefined ? 1 : -1;
  const [x, y] = [left.toUpperCase(), right.toUpperCase()];
  return x === y ? 0 : x < y ? -1 : 1;
}

/** NuGet takes for a number whatever fits a signed 32-bit integer. */
function numberOf(label: string): number | undefined {
  return /^-?\d+$/.test(label) && Number(label) === (Number(label) | 0) ? Number(label) : undefined;
}

/** A bare version means that one or any higher, and no text means any version. */
export function parseRange(text: string): VersionRange | undefined {
  const range = text.trim();
  if (range === '' || range === '*') return { min: undefined, max: undefined, includesMin: false, includesMax: false };
  const [, open, low, high, close] = /^([[(])([^,]*)(?:,([^,]*))?([\])])$/.exec(range) ?? [];
  if (low === undefined) {
    const min = parseVersion(range);
    return min && { min, max: undefined, includesMin: true, includesMax: false };
  }
  const [minText, maxText] = [low.trim(), (high ?? low).trim()];
  const [min, max] = [parseVersion(minText), parseVersion(maxText)];
  if ((minText && !min) || (maxText && !max)) return undefined;
  const [includesMin, includesMax] = [open === '[', close === ']'];
  if (high === undefined && !(min && includesMin && includesMax)) return undefined;
  const order = min && max ? compareNuGetVersions(min, max) : -1;
  return order > 0 || (order === 0 && includesMin !== includesMax) ? undefined : { min, max, includesMin, includesMax };
}

export function inRange(version: NuGetVersion, { min, max, includesMin, includesMax }: VersionRange): boolean {
  if (min && compareNuGetVersions(version, min) < (includesMin ? 0 : 1)) return false;
  return !max || compareNuGetVersions(max, version) >= (includesMax ? 0 : 1);
}
