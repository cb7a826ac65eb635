import { addType, emptyRoot, type SourceFile, type SourceParameter, type SourceType } from './declarations.js';
import { readFileHeader } from './file-header.js';
import {
  before,
  nameOf,
  readQualifiedName,
  skipAngles,
  splitAt,
  type Token,
  tokenize,
  withoutAngles,
} from './tokens.js';

const MODIFIERS = new Set(
  `public protected private internal open final abstract sealed override const lateinit inner data value inline enum
  annotation companion expect actual external infix operator suspend tailrec vararg noinline crossinline`.split(/\s+/),
);
const KEYWORDS = new Set(['class', 'interface', 'object', 'fun', 'val', 'var', 'constructor', 'init', 'typealias']);

interface Declaration {
  /** The annotations and modifiers. */
  readonly prefix: readonly Token[];
  readonly keyword: string;
  readonly comment: string | undefined;
  /** All that follows the keyword, up to the next declaration. */
  readonly rest: Token[];
}

/** Outlines a Kotlin file. It looks only at declarations, so the syntax inside functions does not matter. */
export function scanKotlin(source: string): SourceFile {
  const tokens = tokenize(source, 'kotlin');
  const root = emptyRoot();
  scanBody(tokens, root);
  return { ...readFileHeader(tokens), root };
}

function scanBody(tokens: readonly Token[], type: SourceType): void {
  for (const declaration of splitDeclarations(tokens)) {
    const { keyword, comment, rest } = declaration;
    if (isType(keyword)) scanType(declaration, type);
    else if (keyword === 'fun' || keyword === 'val' || keyword === 'var') scanCallable(declaration, type);
    else if (keyword === 'constructor') {
      type.members.push({ kind: 'constructor', name: '<init>', comment, parameters: readParameters(rest[0]) });
    }
  }
}

function isType(keyword: string): boolean {
  return keyword === 'class' || keyword === 'interface' || keyword === 'object';
}

/** Nothing marks the end of a declaration, so each runs until a line starts another. */
function splitDeclarations(tokens: readonly Token[]): Declaration[] {
  const declarations: Declaration[] = [];
  for (let at = 0; at < tokens.length; ) {
    const previous = tokens[at - 1]?.text ?? ';';
    const canStart = previous === ';' || previous === '{' || (tokens[at]?.startsLine === true && previous !== '=');
    const end = canStart ? skipPrefix(tokens, at) : at;
    const keyword = tokens[end]?.text ?? '';
    const last = declarations.at(-1);
    const isPrimaryConstructor =
      keyword === 'constructor' && last?.keyword === 'class' && skipAngles(last.rest, 1) === last.rest.length;
    const taken = tokens.slice(at, end + 1);
    if (canStart && KEYWORDS.has(keyword) && !isPrimaryConstructor) {
      const comment = taken.findLast((token) => token.comment !== undefined)?.comment;
      declarations.push({ prefix: taken, keyword, comment, rest: [] });
    } else {
      last?.rest.push(...taken);
    }
    at = end + 1;
  }
  return declarations;
}

function skipPrefix(tokens: readonly Token[], start: number): number {
  for (let at = start; ; ) {
    const text = tokens[at]?.text ?? '';
    const next = tokens[at + 1]?.text;
    if (text === '@') {
      const name = at + (tokens[at + 2]?.text === ':' ? 3 : 1);
      at = skipAngles(tokens, readQualifiedName(tokens, name)[1]);
      if (tokens[at]?.text === '(') at++;
    } else if (text === 'context' && next === '(') at += 2;
    else if ((MODIFIERS.has(text) && next !== ':') || (text === 'fun' && next === 'interface')) at++;
    else return at;
  }
}

function has(tokens: readonly Token[], text: string): boolean {
  return tokens.some((token) => token.text === text);
}

function scanType({ prefix, comment, rest }: Declaration, outer: SourceType): void {
  const isCompanion = has(prefix, 'companion');
  const isNamed = rest[0]?.isWord === true && !rest[0].startsLine;
  if (!isNamed && !isCompanion) return;
  const type = addType(outer, isNamed ? nameOf(rest[0]) : 'Companion', comment, isCompanion);
  const afterName = skipAngles(rest, 1);
  const keyword = skipPrefix(rest, afterName);
  const list = rest[keyword + (rest[keyword]?.text === 'constructor' ? 1 : 0)];
  if (list?.text === '(') {
    const parameters = readParameters(list);
    const own = rest[afterName]?.comment;
    type.members.push({ kind: 'constructor', name: '<init>', comment: own, parameters, isPrimary: true });
    for (const parameter of parameters.filter((each) => each.isProperty)) {
      type.members.push({ ...parameter, kind: 'property', parameters: [] });
    }
  }
  let body = rest.find((token) => token.text === '{')?.children ?? [];
  if (has(prefix, 'enum')) {
    const entries = before(body, ';');
    for (const entry of splitAt(entries, ',')) {
      const name = nameOf(entry[skipPrefix(entry, 0)] ?? entry[0]);
      type.members.push({ kind: 'field', name, comment: entry[0]?.comment, parameters: [] });
    }
    body = body.slice(entries.length);
  }
  scanBody(body, type);
}

function scanCallable({ prefix, keyword, comment, rest }: Declaration, type: SourceType): void {
  const start = skipPrefix(rest, skipAngles(rest, 0));
  let name = start;
  for (;;) {
    let end = skipAngles(rest, name + 1);
    if (rest[end]?.text === '?') end++;
    if (rest[end]?.text !== '.') break;
    name = end + 1;
  }
  // A modifier is a name too, as in `fun open()` or `val data = 1`.
  const isModifierName = start > 0 && MODIFIERS.has(rest[start - 1]?.text ?? '');
  if (isModifierName) name = start - 1;
  type.members.push({
    kind: keyword === 'fun' ? 'method' : 'property',
    name: nameOf(rest[name]),
    comment,
    parameters: keyword === 'fun' ? readParameters(rest[name + 1]) : [],
    receiver: name > start ? typeName(rest.slice(start, name - 1)) : undefined,
    jvmNames: jvmNamesIn(keyword === 'fun' ? prefix : [...prefix, ...rest]),
    isSuspend: has(prefix, 'suspend'),
  });
}

function jvmNamesIn(tokens: readonly Token[]): string[] {
  return tokens.flatMap(({ text }, at) => {
    const literal = text === 'JvmName' ? tokens[at + 1]?.children.at(-1) : undefined;
    return literal ? [literal.text.slice(1, -1)] : [];
  });
}

function readParameters(
  list: Token | undefined,
): (SourceParameter & { comment: string | undefined; isProperty: boolean; jvmNames: string[] })[] {
  const parameters: Token[][] = [];
  const nameIndex = (tokens: readonly Token[]): number => {
    const at = skipPrefix(tokens, 0);
    return /^va[lr]$/.test(tokens[at]?.text ?? '') ? at + 1 : at;
  };
  // A comma between type arguments is told from one between parameters by the `name:` that follows the latter.
  for (const part of splitAt(list?.children ?? [], ',')) {
    if (part[nameIndex(part) + 1]?.text === ':') parameters.push(part);
    else parameters.at(-1)?.push(...part);
  }
  return parameters.map((tokens) => {
    const at = nameIndex(tokens);
    const prefix = tokens.slice(0, at);
    return {
      name: nameOf(tokens[at]),
      type: has(prefix, 'vararg') ? 'Array' : typeName(before(tokens.slice(at + 2), '=')),
      comment: tokens.slice(0, at + 1).find((token) => token.comment !== undefined)?.comment,
      hasDefault: has(tokens, '='),
      isProperty: has(prefix, 'val') || has(prefix, 'var'),
      jvmNames: jvmNamesIn(prefix),
    };
  });
}

/** The simple name, or `Function` for a function type. */
function typeName(tokens: readonly Token[]): string {
  const plain = withoutAngles(tokens);
  if (has(plain, '->')) return 'Function';
  if (plain[0]?.text === '(') return typeName(plain[0].children);
  return nameOf(before(plain, '&').findLast((token) => token.isWord));
}
