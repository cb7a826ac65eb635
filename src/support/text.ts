import { isUtf8 } from 'node:buffer';
import { compareText } from './collections.js';

// What Windows-1252 puts at 0x80 to 0x9f. Windows editors save it under the name Latin-1.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const UTF8_RUN_OR_STRAY = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/**
 * Decodes UTF-8 or UTF-16, with or without a byte-order mark. What is not Unicode is read as Windows-1252: the stray
 * bytes of a text that is mostly UTF-8, or else all of it.
 */
export function decodeText(bytes: Uint8Array): string {
  const buffer = asBuffer(bytes);
  return (fromUnicode(buffer) ?? fromMixed(buffer)).replace(/^\ufeff+/, '');
}

/** For formats that must be Unicode, such as JSON and TOML. `fail` is given the cause, and makes the error to throw. */
export function decodeUnicode(bytes: Uint8Array, fail: (cause: string) => Error): string {
  const line = firstLineNotUnicode(bytes);
  if (line !== undefined) throw fail(`line ${line} is not UTF-8`);
  return decodeText(bytes);
}

export function firstLineNotUnicode(bytes: Uint8Array): number | undefined {
  const buffer = asBuffer(bytes);
  if (byteOrder(buffer) !== undefined || isUtf8(buffer)) return undefined;
  return (
    buffer
      .toString('latin1')
      .split(/\r\n?|\n/)
      .findIndex((line) => !isUtf8(Buffer.from(line, 'latin1'))) + 1
  );
}

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Without a mark, UTF-16 shows by the zero half of an ASCII first character. */
function byteOrder([first, second]: Buffer): 'little' | 'big' | undefined {
  if (second === undefined) return undefined;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'little';
  return (first === 0xfe && second === 0xff) || (first === 0 && second !== 0) ? 'big' : undefined;
}

function fromUnicode(bytes: Buffer): string | undefined {
  const order = byteOrder(bytes);
  if (order === undefined) return isUtf8(bytes) ? bytes.toString('utf8') : undefined;
  const even = bytes.subarray(0, bytes.length & ~1);
  return (order === 'little' ? even : Buffer.from(even).swap16()).toString('utf16le');
}

function fromMixed(bytes: Buffer): string {
  const text = bytes.toString('latin1');
  const isCharacter = (run: string): boolean => isUtf8(Buffer.from(run, 'latin1'));
  const runs = text.match(UTF8_RUN_OR_STRAY) ?? [];
  const isMostlyUtf8 = text.startsWith('\xef\xbb\xbf') || 2 * runs.filter(isCharacter).length >= runs.length;
  return text.replace(UTF8_RUN_OR_STRAY, (run) =>
    isMostlyUtf8 && isCharacter(run)
      ? Buffer.from(run, 'latin1').toString()
      : run.replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252.charAt(c.charCodeAt(0) - 0x80)),
  );
}

/** `1 type`, `1,200 types`. */
export function plural(count: number, one: string, many = `${one}s`): string {
  return `${groupDigits(count)} ${count === 1 ? one : many}`;
}

/** `1,200`. `toLocaleString` would load locale data, which takes longer than binding a small library. */
export function groupDigits(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** The candidates that `word` may be a misspelling of, nearest first. Letter case does not count. */
export function nearestNames(word: string, candidates: Iterable<string>, limit = 3): string[] {
  const wanted = word.toLowerCase();
  const allowed = Math.min(4, Math.max(1, Math.floor(wanted.length / 3)));
  const near: { name: string; distance: number }[] = [];
  for (const name of new Set(candidates)) {
    if (Math.abs(name.length - wanted.length) > allowed) continue;
    const distance = editDistance(wanted, name.toLowerCase());
    if (distance <= allowed) near.push({ name, distance });
  }
  near.sort((a, b) => a.distance - b.distance || compareText(a.name, b.name));
  return near.slice(0, limit).map(({ name }) => name);
}

/** Counts insertions, deletions, replacements and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const replace = (previous[j - 1] ?? 0) + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? (older[j - 2] ?? 0) + 1 : replace;
      row.push(Math.min(replace, swap, (previous[j] ?? 0) + 1, (row[j - 1] ?? 0) + 1));
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length] ?? 0;
}
