import { splitOutsideBrackets } from '../project/declaration.js';
import { dotted, lastSegment } from './java-names.js';

export interface Query {
  /** Dotted. A constructor's last segment is `<init>`. */
  readonly name: string;
  /** What stood between the parentheses: simple type names, or the start of a descriptor. */
  readonly parameters: { readonly types: readonly string[]; readonly descriptor: string } | undefined;
}

/** Reads a name as Java, JNI, Javadoc, a stack trace, C# or a documentation id would write it. */
export function parseQuery(text: string): Query {
  const [, head = text, list] = /^([^(]*)\((.*)\)[^()]*$/s.exec(text) ?? [];
  const isNew = /^\s*new\s/.test(head);
  const word = withoutTypeArguments(head.trim().replace(/[.#:]*(<init>|[.#]ctor|::new)$/, '.\0'))
    .trim()
    .replace(/^.*\s/s, '')
    .replace(/^['"]|['"]$/g, '')
    .replace(/^[TMPFE]:(?!:)|^global::|@|`+\d+|[?[\]]+$|\.\*+$/g, '')
    .replace(/^\[*L(.*);(?=$|->)/, '$1')
    .replace(/(?<=[^:]):[^:]+$|\.class$|(?<=\/[^./]*)\.(java|kt)$/, '')
    .replace(/::|->|[#+\\]/g, '.');
  const name = dotted(word)
    .replace('\0', '<init>')
    .replace(/^\.|\.$/g, '');
  const types = splitOutsideBrackets(list ?? '', ',').map(simpleTypeName);
  return {
    name: isNew ? `${name}.<init>` : name,
    parameters: list === undefined ? undefined : { types, descriptor: `(${list})` },
  };
}

/** `List[]` for `final java.util.List<T>... items`. */
export function simpleTypeName(parameter: string): string {
  const [type = ''] = withoutTypeArguments(parameter)
    .replace(/^(final|params)\s+/, '')
    .replace('...', '[] ')
    .split(/\s/);
  return lastSegment(dotted(type)).replaceAll('?', '').toLowerCase();
}

function withoutTypeArguments(text: string): string {
  const shorter = text.replace(/<[^<>]*>/g, '');
  return shorter === text ? text : withoutTypeArguments(shorter);
}
