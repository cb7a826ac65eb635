import type { FileTree } from '../archive/file-tree.js';
import type { Warn } from '../support/errors.js';
import { decodeText } from '../support/text.js';
import type { SourceFile } from './declarations.js';
import { scanJava } from './java-scanner.js';
import { pageToJava } from './javadoc-page.js';
import { scanKotlin } from './kotlin-scanner.js';
import type { Language } from './tokens.js';

export type SourceKind = Language | 'page';

interface Entry {
  readonly tree: FileTree;
  readonly name: string;
}

const KINDS = new Map<string, SourceKind>([
  ['java', 'java'],
  ['kt', 'kotlin'],
  ['html', 'page'],
]);
/** Classes are mostly asked about one after another, so few files need to stay in memory. */
const CACHED_FILES = 200;

/** Source files and Javadoc pages by name. Each is read when first wanted. */
export class SourceIndex {
  readonly #entries = new Map<string, Entry[]>();
  readonly #files = new Map<Entry, SourceFile | undefined>();
  readonly #warned = new Set<FileTree>();

  constructor(private readonly warn: Warn) {}

  add(tree: FileTree): void {
    let isEmpty = true;
    for (const { name } of tree.entries) {
      const [, stem = '', extension = ''] = /([^/]+)\.(\w+)$/.exec(name) ?? [];
      const kind = KINDS.get(extension);
      if (kind === undefined || /(?:^|\/)(?:__MACOSX|class-use|src-html)\//.test(name)) continue;
      const key = keyOf(kind, stem);
      const entries = this.#entries.get(key) ?? [];
      this.#entries.set(key, entries);
      entries.push({ tree, name });
      isEmpty = false;
    }
    if (isEmpty) {
      this.warn({
        code: 'sources-empty',
        message: `${tree.label} holds no Java or Kotlin source and no Javadoc page.`,
        hint: 'Give the -sources.jar or -javadoc.jar of the library, or the folder of its source code.',
      });
    }
  }

  /** The files of one package that are called `stem`. Kotlin's need not be in their package's folder. */
  find(kind: SourceKind, packageName: string, stem: string): SourceFile[] {
    const named = this.#entries.get(keyOf(kind, stem)) ?? [];
    const folder = packageName === '' ? '/' : `/${packageName.replaceAll('.', '/')}/`;
    const inFolder = named.filter(({ name }) => `/${name}`.replace(/[^/]*$/, '').endsWith(folder));
    const entries = kind === 'page' || (kind === 'java' && inFolder.length > 0) ? inFolder : named;
    return entries
      .map((entry) => this.#read(entry, kind, packageName, stem))
      .filter((file): file is SourceFile => file?.packageName === packageName);
  }

  #read(entry: Entry, kind: SourceKind, packageName: string, stem: string): SourceFile | undefined {
    if (this.#files.has(entry)) return this.#files.get(entry);
    let file: SourceFile | undefined;
    try {
      const text = decodeText(entry.tree.read(entry.name) ?? new Uint8Array());
      if (kind === 'kotlin') file = scanKotlin(text);
      else file = scanJava(kind === 'page' ? pageToJava(text, packageName, stem.split('.')) : text);
    } catch (error) {
      this.#reportUnreadable(entry, error);
    }
    const [oldest] = this.#files.keys();
    if (oldest && this.#files.size >= CACHED_FILES) this.#files.delete(oldest);
    this.#files.set(entry, file);
    return file;
  }

  #reportUnreadable({ tree, name }: Entry, error: unknown): void {
    if (this.#warned.has(tree)) return;
    this.#warned.add(tree);
    const cause = (error instanceof Error ? error.message : String(error)).replace(/\.$/, '');
    this.warn({
      code: 'sources-unreadable',
      message: `${tree.label}: cannot read ${name} (${cause}). It and any file like it give no documentation.`,
      hint: 'The binding is complete otherwise. To have the documentation, correct the file or get another copy.',
    });
  }
}

/**
 * A multiplatform library documents the `expect` in `Clock.kt` or `Clock.common.kt`, and compiles the `actual` in
 * `ClockJvm.kt` or `Clock.android.kt`, so those count as one name.
 */
function keyOf(kind: SourceKind, stem: string): string {
  const letters = stem.toLowerCase().replace(/[^\p{L}\d]/gu, '');
  return `${kind} ${kind === 'kotlin' ? letters.replace(/(?<=.)(?:jvm|android|common)$/, '') : stem.normalize()}`;
}
