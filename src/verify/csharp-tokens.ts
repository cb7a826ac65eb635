export interface Token {
  /** `"` for a string literal. An identifier has no `@`. */
  readonly text: string;
  /** The text of a plain or verbatim string literal. */
  readonly value: string | undefined;
  readonly line: number;
  /** The full name of the innermost type around it, or else its namespace. */
  readonly scope: string;
}

const lexeme = new RegExp(
  [
    String.raw`(?<skipped>\/\/.*|\/\*[^]*?\*\/|#.*|'(?:\\.|[^'\\\n])+')`,
    String.raw`(?<opaque>\$*(?<fence>"{3,})[^]*?\k<fence>|\$"(?:\\.|[^"\\\n])*"|(?:\$@|@\$)"(?:""|[^"])*")`,
    String.raw`@"(?<verbatim>(?:""|[^"])*)"`,
    String.raw`"(?<plain>(?:\\.|[^"\\\n])*)"`,
    String.raw`@?[\p{L}\p{N}\p{M}_]+|\S`,
  ].join('|'),
  'gu',
);

const typeKeywords = new Set(['class', 'interface', 'struct', 'record']);

/** As much of C# as finding JNI ids needs. The text is known to compile. */
export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  const outerScopes: string[] = [];
  let scope = '';
  let declared: string | undefined;
  let previous = '';
  let line = 1;
  let nextBreak = source.indexOf('\n');
  for (const { 0: raw, index, groups = {} } of source.matchAll(lexeme)) {
    if (groups.skipped !== undefined) continue;
    for (; nextBreak >= 0 && nextBreak < index; nextBreak = source.indexOf('\n', nextBreak + 1)) line++;
    const value = groups.plain === undefined ? groups.verbatim?.replaceAll('""', '"') : unescape(groups.plain);
    const text = value !== undefined || groups.opaque !== undefined ? '"' : raw.replace(/^@/, '');
    tokens.push({ text, value, line, scope });

    const isName = /^[\p{L}_]/u.test(text) && !typeKeywords.has(raw) && raw !== 'where';
    if (isName && (previous === 'namespace' || typeKeywords.has(previous))) declared = qualify(scope, text);
    else if (isName && previous === '.' && declared !== undefined && isNamespaceName(tokens)) declared += `.${text}`;
    else if (text === '{') {
      outerScopes.push(scope);
      [scope, declared] = [declared ?? scope, undefined];
    } else if (text === '}') scope = outerScopes.pop() ?? '';
    else if (text === ';') {
      if (declared !== undefined && isNamespaceName(tokens.slice(0, -1))) scope = declared;
      declared = undefined;
    }
    previous = raw;
  }
  return tokens;
}

export function qualify(scope: string, name: string): string {
  return scope === '' ? name : `${scope}.${name}`;
}

/** Whether the tokens end in `namespace A.B.C`. */
function isNamespaceName(tokens: readonly Token[]): boolean {
  let index = tokens.length - 2;
  while (tokens[index]?.text === '.') index -= 2;
  return tokens[index]?.text === 'namespace';
}

const escapes: Readonly<Record<string, string>> = {
  0: '\0',
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

function unescape(literal: string): string {
  return literal.replace(/\\(u[\da-fA-F]{4}|U[\da-fA-F]{8}|x[\da-fA-F]{1,4}|.)/g, (_, escape: string) =>
    escape.length > 1 ? String.fromCodePoint(Number.parseInt(escape.slice(1), 16)) : (escapes[escape] ?? escape),
  );
}
