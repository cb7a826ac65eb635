export type Language = 'java' | 'kotlin';

/** A word, a literal, a sign, or a pair of brackets with all that is between them. */
export interface Token {
  /** The opening bracket, for a pair. A Kotlin name keeps its backticks, so that it is never taken for a keyword. */
  readonly text: string;
  readonly isWord: boolean;
  readonly startsLine: boolean;
  /** The documentation comment before it. */
  readonly comment: string | undefined;
  readonly children: readonly Token[];
}

const WORD = /[\p{ID_Continue}\p{Sc}]+|`[^`\n]+`/uy;
const SIGN = /->|::|\.\.\.|'(?:\\.[^'\n]{0,9}|[^'\\\n]{1,2})'|[^]/y;
const LINE_COMMENTS = /\/\/\/(?!\/).*(?:\n[ \t]*\/\/\/.*)*/y;
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };
const NONE: readonly Token[] = [];

/** Throws when a bracket, comment or string is left open. */
export function tokenize(source: string, language: Language): readonly Token[] {
  return new Tokenizer(source.replace(/\r\n?/g, '\n'), language).readUntil(undefined);
}

class Tokenizer {
  #at = 0;

  constructor(
    private readonly source: string,
    private readonly language: Language,
  ) {}

  readUntil(closer: string | undefined): Token[] {
    const { source } = this;
    const tokens: Token[] = [];
    const opening = this.#at;
    let startsLine = true;
    let comment: string | undefined;
    while (this.#at < source.length) {
      const start = this.#at;
      const character = source.charAt(start);
      if (character <= ' ' || (character > '~' && character.trim() === '')) {
        startsLine ||= character === '\n';
        this.#at++;
      } else if (source.startsWith('//', start)) {
        const markdown = this.language === 'java' && startsLine ? this.#match(LINE_COMMENTS) : undefined;
        if (!comment?.startsWith('/**')) comment = markdown ?? comment;
        const end = source.indexOf('\n', this.#at);
        this.#at = end < 0 ? source.length : end;
      } else if (source.startsWith('/*', start)) {
        this.#skipComment();
        if (source[start + 2] === '*' && this.#at > start + 4) comment = source.slice(start, this.#at);
      } else if (character === ')' || character === ']' || character === '}') {
        if (character !== closer) throw this.#error(start, `"${character}" closes nothing`);
        this.#at++;
        return tokens;
      } else {
        const word = this.#match(WORD);
        const text = word ?? (character === '"' ? this.#readString() : (this.#match(SIGN) ?? character));
        const inner = word === undefined ? CLOSERS[text] : undefined;
        const children = inner === undefined ? NONE : this.readUntil(inner);
        tokens.push({ text, isWord: word !== undefined, startsLine, comment, children });
        startsLine = false;
        comment = undefined;
      }
    }
    if (closer !== undefined) throw this.#error(opening, `"${closer}" is missing`);
    return tokens;
  }

  #match(pattern: RegExp): string | undefined {
    const start = this.#at;
    pattern.lastIndex = start;
    if (!pattern.test(this.source)) return undefined;
    this.#at = pattern.lastIndex;
    return this.source.slice(start, this.#at);
  }

  /** Kotlin's comments nest, and Java's do not. */
  #skipComment(): void {
    const marks = this.language === 'kotlin' ? /\/\*|\*\//g : /\*\//g;
    marks.lastIndex = this.#at + 2;
    for (let depth = 1; depth > 0; ) {
      const mark = marks.exec(this.source);
      if (mark === null) throw this.#error(this.#at, 'a comment is not closed');
      depth += mark[0] === '/*' ? 1 : -1;
    }
    this.#at = marks.lastIndex;
  }

  #readString(): string {
    const { source } = this;
    const start = this.#at;
    const quote = source.startsWith('"""', start) ? '"""' : '"';
    const isRaw = this.language === 'kotlin' && quote !== '"';
    // In `$$"..."`, a template starts with as many dollars as stand before the quote.
    let dollars = 0;
    while (source[start - dollars - 1] === '$') dollars++;
    const template = `${'$'.repeat(Math.max(dollars, 1))}{`;
    for (this.#at += quote.length; !source.startsWith(quote, this.#at); ) {
      const character = source[this.#at];
      if (character === undefined || (character === '\n' && quote === '"')) {
        throw this.#error(start, 'a string is not closed');
      }
      if (this.language === 'kotlin' && source.startsWith(template, this.#at)) {
        this.#at += template.length;
        this.readUntil('}');
      } else {
        this.#at += character === '\\' && !isRaw ? 2 : 1;
      }
    }
    this.#at += quote.length;
    while (isRaw && source[this.#at] === '"') this.#at++;
    return source.slice(start, this.#at);
  }

  #error(offset: number, cause: string): Error {
    return new Error(`line ${this.source.slice(0, offset).split('\n').length}: ${cause}`);
  }
}

/** The index after the type arguments or parameters that start at `at`, or `at` itself if none do. */
export function skipAngles(tokens: readonly Token[], at: number): number {
  if (tokens[at]?.text !== '<') return at;
  let depth = 0;
  let end = at;
  do {
    const text = tokens[end++]?.text;
    if (text === '<') depth++;
    else if (text === '>') depth--;
  } while (depth > 0 && end < tokens.length);
  return end;
}

export function withoutAngles(tokens: readonly Token[]): Token[] {
  const kept: Token[] = [];
  for (let at = 0; at < tokens.length; ) {
    const token = tokens[at];
    if (token && token.text !== '<') kept.push(token);
    at = Math.max(at + 1, skipAngles(tokens, at));
  }
  return kept;
}

export function splitAt(tokens: readonly Token[], separator: string): Token[][] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (token.text === separator) parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts.filter((part) => part.length > 0);
}

export function before(tokens: readonly Token[], ...texts: string[]): readonly Token[] {
  const end = tokens.findIndex((token) => texts.includes(token.text));
  return end < 0 ? tokens : tokens.slice(0, end);
}

export function nameOf(token: Token | undefined): string {
  return token?.text.replaceAll('`', '') ?? '';
}

/** Reads `a.b.C` or `a.b.*`, and gives it with the index after it. */
export function readQualifiedName(tokens: readonly Token[], at: number): [name: string, end: number] {
  let name = nameOf(tokens[at]);
  let end = at + 1;
  for (; tokens[end]?.text === '.'; end += 2) name += `.${nameOf(tokens[end + 1])}`;
  return [name, end];
}
