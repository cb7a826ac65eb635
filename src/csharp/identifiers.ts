const KEYWORDS = new Set(
  `abstract as base bool break byte case catch char checked class const continue decimal default delegate do double else
  enum event explicit extern false finally fixed float for foreach goto if implicit in int interface internal is lock long
  namespace new null object operator out override params private protected public readonly ref return sbyte sealed short
  sizeof stackalloc static string struct switch this throw true try typeof uint ulong unchecked unsafe ushort using virtual
  void volatile while __arglist __makeref __reftype __refvalue await`.split(/\s+/),
);

const PLAIN = /^[A-Za-z_]\w*$/;
// C# reads an identifier one UTF-16 unit at a time, so no letter beyond the basic plane can be part of one.
const ILLEGAL = /[^\p{L}\p{Nl}\p{Nd}\p{Mn}\p{Mc}_]|[\u{10000}-\u{10ffff}]/gu;
const LEGAL_START = /^[\p{L}\p{Nl}_]/u;
/** Metadata holds 1,023 bytes of a name, and callbacks and nested types add to it. */
const MAX_LENGTH = 120;

/** Any text as a C# name, without the `@` that a keyword needs. */
export function toIdentifier(text: string): string {
  if (text.length <= MAX_LENGTH && PLAIN.test(text)) return text;
  const legal = text.replace(ILLEGAL, '_');
  const name = LEGAL_START.test(legal) ? legal : `_${legal}`;
  return name.length > MAX_LENGTH ? `${name.slice(0, MAX_LENGTH - 7)}_${shortHash(text)}` : name;
}

export function escapeName(name: string): string {
  return KEYWORDS.has(name) ? `@${name}` : name;
}

const LOWER_SEGMENT = /(^|\.)[a-z_]/;

export function escapeQualified(name: string): string {
  return LOWER_SEGMENT.test(name) ? name.split('.').map(escapeName).join('.') : name;
}

export function capitalize(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

/** `URLLoader` gives `urlLoader`. */
export function camelCase(name: string): string {
  return name.replace(/^[A-Z]+(?![a-z])|^./, (start) => start.toLowerCase());
}

/** Six characters that depend on the text alone (FNV-1a). They are part of released names, so they never change. */
export function shortHash(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 1).toString(36).padStart(6, '0');
}

export function lastSegment(qualifiedName: string): string {
  return qualifiedName.slice(qualifiedName.lastIndexOf('.') + 1);
}

export function qualify(scope: string, name: string): string {
  return scope === '' ? name : `${scope}.${name}`;
}
