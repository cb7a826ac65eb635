import { parse } from 'dot-properties';
import * as v from 'valibot';
import { readZip } from '../../archive/zip.js';
import { writeZip } from '../../archive/zip-writer.js';
import { checkShape, parseJson } from '../../maven/json-file.js';
import { compareVersions } from '../../maven/version.js';
import { JarbindError, type Warn } from '../../support/errors.js';
import { decodeText } from '../../support/text.js';
import { STAMP_ENTRY } from '../stamp.js';
import { readDocument, tag, tagsAt, writeDocument } from '../xml-document.js';
import { distinctByPath, type Input, locate, type Piece, piecesOf } from './inputs.js';

export type Files = Map<string, Buffer | string>;
type Copies = readonly [Piece, ...Piece[]];

/** They describe a jar that no longer exists, and a signature would no longer match. */
const JAR_METADATA = /^META-INF\/(MANIFEST\.MF|INDEX\.LIST|[^/]+\.(SF|RSA|DSA|EC))$|(^|\/)module-info\.class$/i;
const RULES_IN_JAR = /^META-INF\/(proguard|com\.android\.tools)\//;
const LEGAL = /^(META-INF\/)?(LICEN[CS]E|NOTICE|COPYING|DEPENDENCIES|AL2\.0|LGPL2\.1)[^/]*$/i;
/** Gradle compiles against an aar's api.jar in place of its classes, so one library's would hide all the others. */
const COMPILE_STUBS = 'api.jar';
const MERGED_ELSEWHERE = /^(res\/|aapt\/|(R|public|proguard)\.txt$)/;

/** The content of the one classes.jar. `replaced` has R classes that the output gets in another way. */
export function mergeClassPath(inputs: readonly Input[], replaced: (path: string) => boolean, warn: Warn): Files {
  const pieces = inputs
    .flatMap(({ classPath }) => classPath)
    .filter(({ path }) => !JAR_METADATA.test(path) && !RULES_IN_JAR.test(path) && !replaced(path));
  const files: Files = new Map();
  for (const [path, copies] of checkedCopies(pieces)) {
    if (path.startsWith('META-INF/services/') && copies.length > 1) files.set(path, mergeServices(copies));
    else if (path.endsWith('.kotlin_module')) {
      // Kotlin reads every such file, whatever its name, to find a library's top-level functions.
      copies.forEach(({ bytes }, i) => files.set(i ? path.replace(/\.\w+$/, `.${i + 1}$&`) : path, bytes));
    } else files.set(path, mergeOther(copies, warn));
  }
  return files;
}

/** Assets, native libraries, and whatever else an aar holds that needs no merger of its own. */
export function mergeAarFiles(inputs: readonly Input[], warn: Warn): Files {
  const pieces = inputs
    .flatMap(({ files }) => files)
    .filter(({ path }) => path !== COMPILE_STUBS && !MERGED_ELSEWHERE.test(path));
  const files: Files = new Map();
  for (const [path, copies] of checkedCopies(pieces)) {
    if (copies.length === 1) files.set(path, copies[0].bytes);
    else if (path === 'annotations.zip') files.set(path, mergeAnnotations(copies));
    else if (path === 'baseline-prof.txt') files.set(path, joinLines(copies.flatMap(linesOf)));
    else if (path === 'navigation.json') files.set(path, mergeNavigation(copies));
    else if (path.endsWith('/aar-metadata.properties')) files.set(path, mergeRequirements(copies));
    else files.set(path, mergeOther(copies, warn));
  }
  return files;
}

/** Android's build reads an aar's rules from proguard.txt, so those inside jars move there. */
export function mergeConsumerRules(inputs: readonly Input[]): string {
  const seen = new Set<string>();
  const sections = inputs.flatMap(({ name, files, classPath }) => {
    const forR8 = classPath.filter(({ path }) => /^META-INF\/com\.android\.tools\/r8(-from-[^/]+)?\//.test(path));
    const current = forR8.filter(({ path }) => !path.includes('-upto-'));
    const embedded =
      current.length > 0 ? current : classPath.filter(({ path }) => path.startsWith('META-INF/proguard/'));
    return [...files.filter(({ path }) => path === 'proguard.txt'), ...embedded].flatMap((piece) => {
      const rules = linesOf(piece).join('\n').trim();
      if (rules === '' || seen.has(rules)) return [];
      seen.add(rules);
      return `# From ${name.replace(/\p{Cc}/gu, ' ')}\n${rules}\n`;
    });
  });
  return sections.join('\n');
}

export function linesOf({ bytes }: Piece): string[] {
  return decodeText(bytes).split(/\r\n?|\n/);
}

function checkedCopies(pieces: readonly Piece[]): Map<string, Copies> {
  const byPath = distinctByPath(pieces.filter(({ path }) => path !== STAMP_ENTRY));
  const clashes = [...byPath].filter(([path, copies]) => copies.length > 1 && /\.(class|so)$|^jni\//.test(path));
  if (clashes.length === 0) return byPath;
  const isClass = clashes.some(([path]) => path.endsWith('.class'));
  const lines = clashes
    .slice(0, 10)
    .map(([path, copies]) => `- ${path} in ${copies.map((each) => each.origin).join(' and in ')}`);
  if (clashes.length > lines.length) lines.push(`- and ${clashes.length - lines.length} more`);
  throw new JarbindError(
    isClass ? 'merge-duplicate-class' : 'merge-duplicate-native',
    `There are different copies of the same ${isClass ? 'class' : 'native library'}:\n${lines.join('\n')}`,
    'An app can load only one. Leave one of the libraries out, or build both with the same version of what they share.',
  );
}

function mergeOther(copies: Copies, warn: Warn): Buffer | string {
  const [first, ...others] = copies;
  if (others.length === 0) return first.bytes;
  if (LEGAL.test(first.path)) return copies.map((piece) => linesOf(piece).join('\n').trimEnd()).join('\n\n') + '\n';
  const losers = others.map(({ origin }) => origin).join(', ');
  warn({ code: 'merge-file-overridden', message: `${locate(first)} takes the place of a different one in ${losers}.` });
  return first.bytes;
}

function mergeServices(copies: Copies): string {
  const providers = copies.flatMap(linesOf).map((line) => line.replace(/#.*/, '').trim());
  return joinLines(providers);
}

function joinLines(lines: readonly string[]): string {
  return [...new Set(lines.filter(Boolean))].map((line) => `${line}\n`).join('');
}

/** The app's build looks up here each navigation graph that a manifest names, to add its deep links. */
function mergeNavigation(copies: Copies): string {
  const graphs = copies.flatMap((piece) => {
    const fail = (cause: string): JarbindError =>
      new JarbindError(
        'merge-navigation-invalid',
        `${locate(piece)} is not a list of navigation graphs: ${cause}.`,
        'Use the aar that the Android build wrote.',
      );
    return checkShape(v.array(v.looseObject({ name: v.string() })), parseJson(piece.bytes, fail), fail);
  });
  return JSON.stringify(graphs.filter((graph) => graphs.find(({ name }) => name === graph.name) === graph));
}

/** The merged library needs what the most demanding part needs. */
function mergeRequirements(copies: Copies): string {
  const all = copies.map(({ bytes }) => parse(decodeText(bytes)) as Record<string, string>);
  const merged = new Map<string, string>();
  for (const [key, value] of all.flatMap((properties) => Object.entries(properties))) {
    const earlier = merged.get(key);
    const isMore = /^\d/.test(value) ? compareVersions(value, earlier ?? '0') > 0 : value === 'true';
    if (earlier === undefined || isMore) merged.set(key, value);
  }
  return [...merged].map(([key, value]) => `${key}=${value}\n`).join('');
}

function mergeAnnotations(zips: Copies): Buffer {
  const files: Files = new Map();
  for (const [path, copies] of distinctByPath(zips.flatMap((zip) => piecesOf(readZip(zip.bytes, locate(zip)))))) {
    if (copies.length === 1 || !path.endsWith('.xml')) files.set(path, copies[0].bytes);
    else {
      const items = copies.flatMap((piece) => tagsAt(readDocument(piece.bytes, locate(piece)), '*'));
      files.set(path, writeDocument(tag('root', items)));
    }
  }
  return writeZip(files);
}
