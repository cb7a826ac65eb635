import { type Node, type ParseError, findNodeAtLocation, parseTree, printParseErrorCode } from 'jsonc-parser';
import * as v from 'valibot';
import { JarbindError } from '../support/errors.js';
import { nearestNames } from '../support/text.js';
import { CONFIG_VERSION, type Settings, configSchema } from './schema.js';

type Path = readonly (string | number)[];
type Fail = (offset: number, message: string, hint: string, code?: string) => never;

const SEE_DOCS = 'docs/configuration.md in the jarbind package lists the keys.';
const BACKSLASH_HINT = 'Write paths with /, or double each backslash.';
const SYNTAX_PROBLEMS: Readonly<Record<string, string>> = {
  InvalidSymbol: 'unexpected text; keys and strings need straight double quotes',
  InvalidEscapeCharacter: 'a backslash starts no valid escape',
  InvalidUnicode: 'a backslash starts no valid escape',
  PropertyNameExpected: 'expected a key in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected a colon',
  CommaExpected: 'expected a comma',
  CloseBraceExpected: 'expected }',
  CloseBracketExpected: 'expected ]',
  EndOfFileExpected: 'expected the end of the file',
  UnexpectedEndOfComment: 'a comment is not closed',
  UnexpectedEndOfString: 'a string is not closed',
};

/** Parses and checks the text of a jarbind.json. */
export function parseSettings(text: string, file: string): Settings {
  const fail: Fail = (offset, message, hint, code = 'config-invalid') => {
    const lines = text.slice(0, offset).split(/\r\n?|\n/);
    throw new JarbindError(code, `${file}:${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}: ${message}.`, hint);
  };

  const errors: ParseError[] = [];
  let root: Node | undefined;
  try {
    root = parseTree(text, errors, { allowTrailingComma: true });
  } catch {
    // The parser recurses, and throws only when it runs out of stack.
    fail(0, 'it is nested too deeply', SEE_DOCS, 'config-syntax');
  }
  const [error] = errors;
  if (error !== undefined || root === undefined) {
    const problem = SYNTAX_PROBLEMS[error ? printParseErrorCode(error.error) : ''] ?? 'this is not valid JSON';
    const hint = problem.includes('backslash') ? BACKSLASH_HINT : 'The file is JSON, with comments allowed.';
    fail(error?.offset ?? 0, problem, hint, 'config-syntax');
  }
  if (root.type !== 'object') fail(root.offset, 'expected an object', SEE_DOCS);

  const version = findNodeAtLocation(root, ['version']);
  if (version?.type === 'number' && Number(version.value) > CONFIG_VERSION) {
    const message = `version ${String(version.value)} of the format is newer than this jarbind reads`;
    fail(version.offset, message, 'Update jarbind.', 'config-too-new');
  }

  const result = v.safeParse(configSchema, valueOf(root, fail, 0));
  return result.success ? result.output : report(result.issues, [], root, fail);
}

function valueOf(node: Node, fail: Fail, depth: number): unknown {
  if (depth > 32) fail(node.offset, 'it is nested too deeply', SEE_DOCS, 'config-syntax');
  if (node.type === 'array') return (node.children ?? []).map((child) => valueOf(child, fail, depth + 1));
  if (node.type !== 'object') {
    // "libs\tools" is valid JSON, with a tab in it. Tabs and line ends have a use in prose alone.
    const isProse = /^(description|notes)$/.test(String(node.parent?.children?.[0]?.value));
    if (typeof node.value === 'string' && (isProse ? /[\b\f]/ : /[\b\f]|[\t\n\r]\S/).test(node.value.trimStart())) {
      fail(node.offset, 'a backslash in this string stands for a control character', BACKSLASH_HINT);
    }
    return typeof node.value === 'string' ? node.value.trim() : node.value;
  }
  const entries = new Map<string, unknown>();
  for (const [key, value] of (node.children ?? []).map((property) => property.children ?? [])) {
    if (key === undefined || value === undefined) continue;
    const name = String(key.value);
    if (entries.has(name)) fail(key.offset, `"${name}" is given twice`, 'Merge the two, or remove one.');
    entries.set(name, valueOf(value, fail, depth + 1));
  }
  return Object.fromEntries(entries);
}

function isUnknownKey(issue: v.GenericIssue): boolean {
  return issue.type === 'strict_object' && issue.expected === 'never';
}

/** Never prints a value, which may be a password written in the wrong place. */
function report(issues: readonly [v.GenericIssue, ...v.GenericIssue[]], above: Path, root: Node, fail: Fail): never {
  // A misspelt key also shows as a missing one, which helps less.
  const issue = issues.find(isUnknownKey) ?? issues[0];
  const path = [...above, ...(issue.path ?? []).map(({ key }) => key as string | number)];
  const hasOwnMessage = !issue.message.startsWith('Invalid ');
  const [inner, ...others] = hasOwnMessage ? [] : (issue.issues ?? []).filter((option) => option.path !== undefined);
  if (inner !== undefined) report([inner, ...others], path, root, fail);

  const node = findNodeAtLocation(root, [...path]);
  const name = path.map((step, i) => (typeof step === 'number' ? `[${step}]` : i > 0 ? `.${step}` : step)).join('');
  if (node === undefined) {
    fail(findNodeAtLocation(root, path.slice(0, -1))?.offset ?? 0, `"${name}" is missing`, SEE_DOCS);
  }
  if (isUnknownKey(issue)) {
    const hint = suggest(String(path.at(-1)), keysAt(configSchema, path.slice(0, -1)));
    fail(node.parent?.offset ?? 0, `unknown key "${name}"`, hint, 'config-unknown-key');
  }
  if (hasOwnMessage) fail(node.offset, `"${name}": ${issue.message}`, SEE_DOCS);
  const empty = issue.type === 'non_empty' || issue.type === 'min_length';
  fail(node.offset, `"${name}" ${empty ? 'cannot be empty' : `should be ${inWords(issue.expected)}`}`, SEE_DOCS);
}

function inWords(expected: string | null): string {
  const words: Record<string, string> = {
    Array: 'a list',
    Object: 'an object',
    string: 'a string',
    boolean: 'true or false',
  };
  const options = (expected ?? 'something else').replace(/^\((.*)\)$/, '$1').split(' | ');
  return options.map((option) => words[option] ?? option).join(' or ');
}

function suggest(key: string, known: readonly string[]): string {
  // Flags are singular and shorter: --repo is "repositories", and --android-ref is "androidRef".
  const stem = key.toLowerCase().replace(/[-_]/g, '').replace(/[sy]$/, '');
  const [near] = nearestNames(key, known, 1);
  const meant =
    near ?? known.find((name) => stem.startsWith(name.toLowerCase()) || name.toLowerCase().startsWith(stem));
  return meant === undefined ? `The keys here are: ${known.join(', ')}.` : `Did you mean "${meant}"?`;
}

/** The parts of valibot's schemas that lead to other schemas. */
interface SchemaParts {
  readonly type: string;
  readonly entries?: Readonly<Record<string, SchemaParts>>;
  readonly wrapped?: SchemaParts;
  readonly item?: SchemaParts;
  readonly value?: SchemaParts;
  /** Of a union, schemas. Of a list of choices, its values. */
  readonly options?: readonly unknown[];
}

function keysAt(schema: SchemaParts | undefined, path: Path): string[] {
  if (schema === undefined) return [];
  if (schema.wrapped) return keysAt(schema.wrapped, path);
  if (schema.type === 'union')
    return [...new Set(schema.options?.flatMap((option) => keysAt(option as SchemaParts, path)))];
  const [step, ...rest] = path;
  if (step === undefined) return Object.keys(schema.entries ?? {});
  return keysAt(schema.entries?.[step] ?? schema.item ?? schema.value, rest);
}
