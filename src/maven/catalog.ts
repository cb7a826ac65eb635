import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { parse, TomlError } from 'smol-toml';
import * as v from 'valibot';
import { JarbindError } from '../support/errors.js';
import { readInput } from '../support/files.js';
import { decodeUnicode } from '../support/text.js';
import { parseRequest } from './coordinate.js';
import { checkShape } from './json-file.js';
import type { Dependency, VersionRequest } from './metadata.js';
import { parseVersionRequest } from './selector.js';

const text = v.optional(v.string());
const version = v.union([
  v.string(),
  v.strictObject({
    ref: text,
    require: text,
    strictly: text,
    prefer: text,
    reject: v.optional(v.array(v.string())),
    rejectAll: v.optional(v.boolean()),
  }),
]);
const library = v.union([
  v.string(),
  v.object({ module: text, group: text, name: text, version: v.optional(version) }),
]);
const schema = v.object({
  versions: v.optional(v.record(v.string(), version), {}),
  libraries: v.optional(v.record(v.string(), library), {}),
  bundles: v.optional(v.record(v.string(), v.array(v.string())), {}),
});

/** A Gradle version catalog, libs.versions.toml. */
export class Catalog {
  private readonly content: v.InferOutput<typeof schema>;

  constructor(private readonly file: string) {
    try {
      const toml = decodeUnicode(readInput(file), (cause) => this.invalid(cause, 'Save the file as UTF-8.'));
      this.content = checkShape(schema, parse(toml), (cause) => this.invalid(cause));
    } catch (error) {
      if (!(error instanceof TomlError)) throw error;
      const cause = error.message.split('\n')[0]?.replace('Invalid TOML document: ', '') ?? '';
      throw this.invalid(`line ${error.line}, column ${error.column} is not valid TOML (${cause})`);
    }
  }

  static find(directory: string, file?: string): Catalog {
    const usual = 'gradle/libs.versions.toml';
    const found = [usual, 'libs.versions.toml'].find((each) => existsSync(resolve(directory, each)));
    return new Catalog(resolve(directory, file ?? found ?? usual));
  }

  all(): Dependency[] {
    return Object.keys(this.content.libraries).map((alias) => this.library(alias));
  }

  /** Takes a name as a build script writes it: `libs.okhttp.core` or `libs.bundles.network`. */
  named(accessor: string): Dependency[] {
    const alias = accessor.slice('libs.'.length);
    if (!alias.startsWith('bundles.')) return [this.library(alias)];
    return this.entry('bundle', this.content.bundles, alias.slice('bundles.'.length)).map((each) => this.library(each));
  }

  private library(alias: string): Dependency {
    const entry = this.entry('library', this.content.libraries, alias);
    const notation = typeof entry === 'string' ? entry : (entry.module ?? `${entry.group ?? ''}:${entry.name ?? ''}`);
    if (!/^[^:]+:[^:]+/.test(notation)) throw this.invalid(`the library "${alias}" lacks a group or a name`);
    const { group, artifact, version: inline } = parseRequest(notation);
    const request = this.version((typeof entry === 'string' ? undefined : entry.version) ?? inline);
    return { group, artifact, version: request, scope: 'api' };
  }

  private version(written: v.InferOutput<typeof version>): VersionRequest {
    const value =
      typeof written === 'object' && written.ref ? this.entry('version', this.content.versions, written.ref) : written;
    if (typeof value === 'string') return parseVersionRequest(value);
    const { require, strictly, prefer, reject, rejectAll } = value;
    return { require: strictly ?? require, strict: strictly !== undefined, prefer, reject: rejectAll ? ['+'] : reject };
  }

  /** In an alias, `-`, `_` and `.` are the same. */
  private entry<T>(kind: string, table: Readonly<Record<string, T>>, alias: string): T {
    const normal = (name: string): string => name.replace(/[-_]/g, '.');
    const found = Object.entries(table).find(([name]) => normal(name) === normal(alias));
    if (found) return found[1];
    const hint = `It has: ${Object.keys(table).join(', ') || 'none'}.`;
    throw new JarbindError('catalog-invalid', `${this.file} has no ${kind} named "${alias}".`, hint);
  }

  private invalid(cause: string, hint = 'Correct the file. A version is text, so it needs quotes.'): JarbindError {
    return new JarbindError('catalog-invalid', `${this.file} is not a version catalog: ${cause}.`, hint);
  }
}
