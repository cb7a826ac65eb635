/** Finds what hand-written C# declares. It reads declarations only, and makes what it can of code that does not compile. */
import type { HandWritten, HandWrittenMember } from '../link/rules.js';
import { qualify, tokenize } from '../verify/csharp-tokens.js';
import { activeCode } from './conditional-code.js';

const TYPE_KEYWORDS = new Set(['class', 'interface', 'struct', 'record', 'enum']);
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}', '<': '>' };
const IS_NAME = /^[\p{L}_]/u;
const NATIVE_DELEGATE = /^_JniMarshal_PP[A-Za-z]*_[A-Za-z]$/;
const KEYWORD_TYPES = new Map(
  Object.entries({
    Boolean: 'bool',
    SByte: 'sbyte',
    Char: 'char',
    Int16: 'short',
    Int32: 'int',
    Int64: 'long',
    Single: 'float',
    IntPtr: 'nint',
  }),
);

interface ScannedType {
  isEnum: boolean;
  readonly members: HandWrittenMember[];
}

export function scanAdditions(sources: readonly string[], isAndroid: boolean): HandWritten {
  const isDefined = (symbol: string): boolean =>
    /^(NET|NETCOREAPP|NET\w+_OR_GREATER)$/.test(symbol) ||
    (isAndroid && /^(__)?ANDROID(_\d+|\w+_OR_GREATER)?(__)?$/.test(symbol));
  const types = new Map<string, ScannedType>();
  const classRefOwners = new Set<string>();
  const delegates = new Set<string>();
  const declaredDelegates = new Set<string>();
  for (const source of sources) {
    const tokens = tokenize(activeCode(source, isDefined));
    const texts = tokens.map(({ text }) => text);
    new Scanner(texts, types).scanBlock('', undefined);
    tokens.forEach(({ text, scope }, i) => {
      if (NATIVE_DELEGATE.test(text)) (texts[i - 2] === 'delegate' ? declaredDelegates : delegates).add(text);
      // A nested type can mean that of a type around it.
      if (text === 'class_ref')
        for (const name of texts[i - 1] === '.' ? [texts[i - 2] ?? ''] : scope.split('.')) classRefOwners.add(name);
    });
  }
  return {
    types,
    classRefOwners,
    nativeDelegates: [...delegates].filter((name) => !declaredDelegates.has(name)).sort(),
  };
}

class Scanner {
  private position = 0;
  private readonly aliases = new Map<string, string>();

  constructor(
    private readonly tokens: readonly string[],
    private readonly types: Map<string, ScannedType>,
  ) {}

  /** Reads declarations up to the brace that closes the block. */
  scanBlock(outerScope: string, owner: ScannedType | undefined): void {
    let scope = outerScope;
    while (this.position < this.tokens.length) {
      const { head, end } = this.readHead();
      if (end === '}') return;
      const kind = head.findIndex(
        (token, i) => TYPE_KEYWORDS.has(token) && !head.slice(0, i).includes('(') && IS_NAME.test(head[i + 1] ?? ''),
      );
      if (head[0] === 'namespace') {
        const name = qualify(scope, head.slice(1).join(''));
        if (end === '{') this.scanBlock(name, undefined);
        else scope = name;
      } else if (kind >= 0) this.scanType(head.slice(kind), end, scope, owner);
      else if (head.includes('using') && end === '=')
        this.aliases.set(head.at(-1) ?? '', this.readHead().head.join(''));
      else {
        owner?.members.push(...this.membersOf(head, scope));
        this.skipBody(end);
      }
    }
  }

  /** The tokens of a declaration up to its body, value or end, without its attributes. */
  private readHead(): { head: string[]; end: string } {
    const head: string[] = [];
    for (let token = this.next(); token !== undefined; token = this.next()) {
      if ('{};='.includes(token) && !isOperatorSign(head)) return { head, end: token };
      if (token !== '(' && token !== '[') head.push(token);
      else {
        const group = this.readGroup(token);
        if (token === '(' || head.length > 0) head.push(token, ...group, CLOSERS[token] ?? '');
      }
    }
    return { head, end: '}' };
  }

  private scanType(
    [keyword, ...rest]: readonly string[],
    end: string,
    scope: string,
    owner: ScannedType | undefined,
  ): void {
    const [name = '', after] = TYPE_KEYWORDS.has(rest[0] ?? '') ? rest.slice(1) : rest;
    // A generic type is another type than the bound one of its name.
    const fullName = qualify(scope, after === '<' ? `${name}\`` : name);
    const type = this.types.get(fullName) ?? { isEnum: keyword === 'enum', members: [] };
    this.types.set(fullName, type);
    if (after !== '<') owner?.members.push({ name, parameters: undefined, implemented: undefined, isPrivate: true });
    if (end === '{' && !type.isEnum) this.scanBlock(fullName, type);
    else this.skipBody(end);
  }

  private membersOf(head: readonly string[], scope: string): HandWrittenMember[] {
    const open = parameterListAt(head);
    const lead = open < 0 ? head : head.slice(0, open);
    const name = lead.at(-1) ?? '';
    if (!IS_NAME.test(name) || ['operator', '~', 'partial'].some((token) => lead.includes(token))) return [];
    const isPrivate = !['public', 'protected', 'internal'].some((token) => lead.includes(token));
    let start = lead.length - 1;
    while (lead[start - 1] === '.') start -= 2;
    const implemented = start < lead.length - 1 ? this.typeText(lead.slice(start, -2)) : undefined;
    if (open < 0 || lead.includes('delegate')) {
      const names = split(lead).map((part) => part.at(-1) ?? '');
      return names.map((each) => ({ name: each, parameters: undefined, implemented, isPrivate }));
    }
    const isConstructor = implemented === undefined && name === scope.slice(scope.lastIndexOf('.') + 1);
    if (isConstructor && lead.includes('static')) return [];
    const parameters = split(head.slice(open + 1, closerOf(head, open))).map((parameter) =>
      this.parameterType(parameter),
    );
    return [{ name: isConstructor ? '.ctor' : name, parameters, implemented, isPrivate }];
  }

  private parameterType(parameter: readonly string[]): string {
    let start = 0;
    while (parameter[start] === '[') start = closerOf(parameter, start) + 1;
    const end = parameter.indexOf('=', start);
    const declared = parameter.slice(start, end < 0 ? undefined : end).slice(0, -1);
    return this.typeText(declared.filter((token) => token !== 'params'));
  }

  private typeText(tokens: readonly string[]): string {
    const text = tokens
      .map((token, i) => (tokens[i - 1] === '.' ? token : (this.aliases.get(token) ?? token)))
      .join('');
    return text
      .replaceAll('global::', '')
      .replace(
        /(?<![\w.])(?:System\.)?(Boolean|SByte|Char|Int16|Int32|Int64|Single|IntPtr)\b|\bSystem\.(String|Object)\b/g,
        (match, name?: string, other?: string) => KEYWORD_TYPES.get(name ?? '') ?? other?.toLowerCase() ?? match,
      );
  }

  private skipBody(end: string): void {
    if (end === '{') this.readGroup('{');
    if (end === ';' || (end === '{' && this.tokens[this.position] !== '=')) return;
    for (let token = this.next(); token !== undefined && token !== ';'; token = this.next())
      if ('({['.includes(token)) this.readGroup(token);
  }

  /** What stands between the bracket just read and its partner. */
  private readGroup(opener: string): string[] {
    const start = this.position;
    const end = closerOf(this.tokens, start - 1, opener);
    this.position = end + 1;
    return this.tokens.slice(start, end);
  }

  private next(): string | undefined {
    return this.tokens[this.position++];
  }
}

function isOperatorSign(head: readonly string[]): boolean {
  return head.includes('operator') && !head.includes('(');
}

/** The bracket that follows a method's name. One that follows a modifier or nothing starts a tuple type. */
function parameterListAt(head: readonly string[]): number {
  const isModifier =
    /^(public|protected|internal|private|static|virtual|override|abstract|sealed|new|unsafe|async|readonly|[<,])$/;
  return head.findIndex((token, i) => token === '(' && i > 0 && !isModifier.test(head[i - 1] ?? ''));
}

function closerOf(tokens: readonly string[], open: number, opener = tokens[open] ?? ''): number {
  let depth = 0;
  for (let i = open; i < tokens.length; i++) {
    if (tokens[i] === opener) depth++;
    else if (tokens[i] === CLOSERS[opener] && --depth === 0) return i;
  }
  return tokens.length;
}

/** Splits at the commas outside all brackets. */
function split(tokens: readonly string[]): string[][] {
  const parts: string[][] = tokens.length === 0 ? [] : [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += Number('([{<'.includes(token)) - Number(')]}>'.includes(token));
    if (token === ',' && depth === 0) parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts;
}
