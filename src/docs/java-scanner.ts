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

/** The first bound of each type variable in scope, as written. */
type Bounds = ReadonlyMap<string, string>;

const MODIFIERS = new Set(
  'public protected private static final abstract default native synchronized transient volatile strictfp'.split(' '),
);

/** Outlines a Java file. It looks only at declarations, so the syntax inside methods does not matter. */
export function scanJava(source: string): SourceFile {
  const tokens = tokenize(decodeEscapes(source), 'java');
  const root = emptyRoot();
  scanBody(tokens, root, new Map());
  return { ...readFileHeader(tokens), root };
}

/** Only beyond ASCII: an escaped quote or line break is rare outside the literals, where it is harmless as it is. */
function decodeEscapes(source: string): string {
  return source.replace(/\\(?:\\|u+([\da-fA-F]{4}))/g, (escape, hex: string | undefined) => {
    const code = Number.parseInt(hex ?? '0', 16);
    return code > 0x7f ? String.fromCharCode(code) : escape;
  });
}

function scanBody(tokens: readonly Token[], type: SourceType, bounds: Bounds): void {
  let start = 0;
  let isInitialized = false;
  tokens.forEach(({ text }, at) => {
    isInitialized ||= text === '=';
    if (text !== ';' && (text !== '{' || isInitialized)) return;
    const declaration = tokens.slice(start, at + 1);
    const comment = declaration.find((token) => token.comment !== undefined)?.comment;
    const plain = withoutAnnotations(declaration).filter((token) => !MODIFIERS.has(token.text));
    if (!scanType(plain, comment, type, bounds) && type.outer) scanMember(plain, comment, type, bounds);
    start = at + 1;
    isInitialized = false;
  });
}

function withoutAnnotations(tokens: readonly Token[]): Token[] {
  const kept: Token[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    if (token && token.text !== '@') kept.push(token);
    else if (tokens[at + 1]?.text !== 'interface') {
      const [, end] = readQualifiedName(tokens, at + 1);
      at = tokens[end]?.text === '(' ? end : end - 1;
    }
  }
  return kept;
}

function scanType(
  tokens: readonly Token[],
  comment: string | undefined,
  outer: SourceType,
  outerBounds: Bounds,
): boolean {
  const head = before(tokens, '=', '(');
  const at = head.findIndex(({ text }, i) => /^(class|interface|enum|record)$/.test(text) && head[i + 1]?.isWord);
  if (at < 0) return false;
  const type = addType(outer, nameOf(tokens[at + 1]), comment);
  const bounds = withTypeParameters(tokens, at + 2, outerBounds);
  let body = tokens.at(-1)?.children ?? [];
  if (tokens[at]?.text === 'enum') {
    const constants = before(body, ';');
    for (const constant of splitAt(constants, ',')) {
      const name = nameOf(withoutAnnotations(constant)[0]);
      type.members.push({ kind: 'field', name, comment: constant[0]?.comment, parameters: [] });
    }
    body = body.slice(constants.length);
  } else if (tokens[at]?.text === 'record') {
    const parameters = readParameters(tokens[skipAngles(tokens, at + 2)], bounds);
    type.members.push({ kind: 'constructor', name: '<init>', comment: undefined, parameters, isPrimary: true });
    for (const { name } of parameters)
      type.members.push({ kind: 'property', name, comment: undefined, parameters: [] });
  }
  scanBody(body, type, bounds);
  return true;
}

function scanMember(
  tokens: readonly Token[],
  comment: string | undefined,
  type: SourceType,
  outerBounds: Bounds,
): void {
  const head = withoutAngles(before(tokens, '=', ';', '{'));
  const open = head.findIndex((token) => token.text === '(');
  if (open > 0) {
    const parameters = readParameters(head[open], withTypeParameters(tokens, 0, outerBounds));
    if (open === 1) type.members.unshift({ kind: 'constructor', name: '<init>', comment, parameters });
    else type.members.unshift({ kind: 'method', name: nameOf(head[open - 1]), comment, parameters });
  } else if (tokens.at(-1)?.text === '{') {
    const canonical = type.members.find((member) => member.isPrimary);
    if (canonical && head.length === 1) type.members.unshift({ ...canonical, comment });
  } else if (head.length > 1) {
    const initializers = tokens.slice(before(tokens, '=').length);
    const later = splitAt(initializers, ',').slice(1);
    for (const declarator of [...splitAt(head, ','), ...later]) {
      const name = before(declarator, '=', ';').findLast((token) => token.isWord);
      if (name) type.members.push({ kind: 'field', name: name.text, comment: name.comment ?? comment, parameters: [] });
    }
  }
}

function withTypeParameters(tokens: readonly Token[], at: number, outer: Bounds): Bounds {
  const end = skipAngles(tokens, at);
  if (end === at) return outer;
  const own = splitAt(withoutAngles(tokens.slice(at + 1, end - 1)), ',');
  const bounds = new Map(outer);
  for (const parameter of own) {
    bounds.set(nameOf(parameter[0]), parameter.length > 2 ? readQualifiedName(parameter, 2)[0] : 'Object');
  }
  return bounds;
}

function readParameters(list: Token | undefined, bounds: Bounds): SourceParameter[] {
  const tokens = withoutAngles(withoutAnnotations(list?.children ?? [])).filter((token) => token.text !== 'final');
  return splitAt(tokens, ',')
    .map((parameter) => {
      const dimensions = parameter.filter(({ text }) => text === '[' || text === '...').length;
      const type = erase(readQualifiedName(parameter, 0)[0], bounds) + '[]'.repeat(dimensions);
      return { name: nameOf(parameter.findLast((token) => token.isWord)), type };
    })
    .filter(({ name }) => name !== 'this');
}

function erase(name: string, bounds: Bounds): string {
  let erased = name;
  for (let steps = bounds.size; steps > 0; steps--) erased = bounds.get(erased) ?? erased;
  return erased;
}
