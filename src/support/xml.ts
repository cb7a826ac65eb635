import { isUtf8 } from 'node:buffer';
import { SaxesParser } from 'saxes';
import { JarbindError } from './errors.js';
import { htmlEntities } from './html-entities.js';
import { decodeText } from './text.js';

export interface XmlElement {
  /** As written, with any namespace prefix. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: readonly XmlElement[];
  /** The text and CDATA directly inside, untrimmed. */
  readonly text: string;
  /** The children and the text between them, in document order. */
  readonly content: readonly (XmlElement | string)[];
  /** Where the element's `<` stands, counted from 1. */
  readonly line: number;
  readonly column: number;
}

interface OpenElement extends XmlElement {
  readonly children: XmlElement[];
  readonly content: (XmlElement | string)[];
  text: string;
}

const ENTITIES = htmlEntities();
/** Those who walk the tree recurse. */
const MAX_DEPTH = 256;

/** Returns the root element. Comments are dropped, and a DTD's entities are never expanded or fetched. */
export function parseXml(bytes: Uint8Array, fileName: string): XmlElement {
  const source = blankDeclaration(decodeXml(bytes, fileName));
  const locate = locator(source);
  const parser = new SaxesParser({ position: true, xmlns: false } as const);
  Object.assign(parser.ENTITIES, ENTITIES);
  const open: OpenElement[] = [];
  let root: XmlElement | undefined;
  const fail = (cause: string): JarbindError =>
    new JarbindError(
      'xml-malformed',
      `${fileName}:${parser.line}:${Math.max(parser.column, 1)}: this is not well-formed XML: ${cause}`,
      'Correct the file at that place, or get an undamaged copy of it.',
    );
  const addText = (text: string): void => {
    const parent = open.at(-1);
    if (!parent) return;
    parent.text += text;
    parent.content.push(text);
  };
  parser.on('error', (error) => {
    throw fail(error.message.replace(/^\d+:\d+: /, ''));
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', ({ name, attributes }) => {
    const { line, column } = locate(source.lastIndexOf('<', parser.position - 1));
    if (open.length === MAX_DEPTH) {
      const message = `${fileName}:${line}:${column}: elements are nested more than ${MAX_DEPTH} deep.`;
      throw new JarbindError('xml-malformed', message, 'Look for elements that are never closed.');
    }
    const element: OpenElement = { name, attributes, children: [], content: [], text: '', line, column };
    open.at(-1)?.children.push(element);
    open.at(-1)?.content.push(element);
    root ??= element;
    open.push(element);
  });
  parser.on('closetag', () => open.pop());
  parser.write(source).close();
  if (!root) throw fail('it has no root element.');
  return root;
}

/** The elements at the end of a path of names, such as `dependencies`, `dependency`. */
export function elementsAt(parent: XmlElement | undefined, ...path: string[]): XmlElement[] {
  let found = parent ? [parent] : [];
  for (const name of path) found = found.flatMap((element) => element.children.filter((child) => child.name === name));
  return found;
}

/** The trimmed text of the first element at a path, unless it is absent or blank. */
export function textAt(parent: XmlElement | undefined, ...path: string[]): string | undefined {
  const text = elementsAt(parent, ...path)[0]?.text.trim();
  return text === '' ? undefined : text;
}

const ESCAPES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const NOT_XML = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

/** Makes text safe inside an element or a double-quoted attribute. What XML cannot hold becomes U+FFFD. */
export function escapeXml(text: string): string {
  return text.replace(NOT_XML, '\uFFFD').replace(/[&<>"]/g, (character) => ESCAPES[character] ?? character);
}

/** The bytes outrank the declaration, which editors leave stale when they save in another encoding. */
function decodeXml(bytes: Uint8Array, fileName: string): string {
  const head = Buffer.from(bytes.subarray(0, 200)).toString('latin1');
  const declared = /^\s*<\?xml[^>]*?encoding\s*=\s*["']([^"']+)/.exec(head)?.[1];
  if (declared === undefined || /^utf/i.test(declared) || isUtf8(bytes)) return decodeText(bytes);
  try {
    // Without `stream`, Node 20 decodes windows-1252 as ISO 8859-1 and loses the euro sign and curly quotes.
    return new TextDecoder(declared).decode(bytes, { stream: true });
  } catch {
    throw new JarbindError(
      'xml-encoding',
      `${fileName}:1:1: the encoding "${declared}" is not supported.`,
      'Save the file as UTF-8.',
    );
  }
}

/** Hand-edited files often have blank lines before the declaration, which XML forbids. Positions stay as they are. */
function blankDeclaration(source: string): string {
  return source.replace(/^[\s\uFEFF]*<\?xml\s[^>]*\?>/, (declaration) => declaration.replace(/[^\r\n]/g, ' '));
}

/** Turns ascending offsets into lines and columns, in one pass over the source. */
function locator(source: string): (offset: number) => { line: number; column: number } {
  const lineBreaks = /\r\n?|\n/g;
  let line = 1;
  let lineStart = 0;
  let next = lineBreaks.exec(source);
  return (offset) => {
    while (next && next.index < offset) {
      line++;
      lineStart = lineBreaks.lastIndex;
      next = lineBreaks.exec(source);
    }
    return { line, column: offset - lineStart + 1 };
  };
}
