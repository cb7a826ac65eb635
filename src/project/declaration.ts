/** Reads back the C# declarations of the report. */

export interface Parameter {
  readonly type: string;
  readonly name: string;
  readonly isParams: boolean;
  readonly isOptional: boolean;
}

export interface Declaration {
  readonly modifiers: ReadonlySet<string>;
  /** A member's type, or a type's kind, such as `class`. Empty for a constructor. */
  readonly type: string;
  readonly name: string;
  /** Absent unless it is a method, a constructor or an indexer. */
  readonly parameters: readonly Parameter[] | undefined;
  /** Such as `get` and `protected set`. */
  readonly accessors: readonly string[];
  /** A type's base class and interfaces. */
  readonly bases: readonly string[];
}

const MODIFIERS =
  /^(public|protected|internal|static|virtual|abstract|override|sealed|new|const|readonly|event|partial|unsafe|async)$/;

export function parseDeclaration(text: string): Declaration {
  const [withoutValue = ''] = splitOutsideBrackets(
    text.replaceAll('global::', '').replace(/ where \w+ : .*|;$/, ''),
    ' = ',
  );
  const [head = '', bases = ''] = splitOutsideBrackets(withoutValue, ' : ');
  const [, signature = head, accessors = ''] = /^(.*?) ?\{(.*)\}$/.exec(head) ?? [];
  const [, start = signature, list] = /^(.*?)\((.*)\)$/.exec(signature) ?? /^(.* this)\[(.*)\]$/.exec(signature) ?? [];
  const words = splitOutsideBrackets(start, ' ');
  const name = words.pop() ?? '';
  return {
    modifiers: new Set(words.filter((word) => MODIFIERS.test(word))),
    type: words.filter((word) => !MODIFIERS.test(word)).join(' '),
    name: name.replace(/^@/, ''),
    parameters: list === undefined ? undefined : splitOutsideBrackets(list, ',').map(parseParameter),
    accessors: splitOutsideBrackets(accessors, ';'),
    bases: splitOutsideBrackets(bases, ','),
  };
}

function parseParameter(text: string): Parameter {
  const [declared = '', value] = splitOutsideBrackets(text, ' = ');
  const words = splitOutsideBrackets(declared, ' ');
  const name = words.pop() ?? '';
  const type = words.filter((word) => word !== 'params' && !word.startsWith('[')).join(' ');
  return { type, name, isParams: words.includes('params'), isOptional: value !== undefined };
}

/** The parts, trimmed, without empty ones. */
export function splitOutsideBrackets(text: string, separator: string): string[] {
  const parts: string[] = [];
  let [depth, start] = [0, 0];
  for (let i = 0; i < text.length; i++) {
    if ('<(['.includes(text.charAt(i))) depth++;
    else if ('>)]'.includes(text.charAt(i))) depth--;
    else if (depth === 0 && i >= start && text.startsWith(separator, i)) {
      parts.push(text.slice(start, i));
      start = i + separator.length;
    }
  }
  return [...parts, text.slice(start)].map((part) => part.trim()).filter((part) => part !== '');
}
