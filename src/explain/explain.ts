import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { loadConfig } from '../config/load.js';
import { REPORT_FILE, findReport, readReport } from '../project/report.js';
import { JarbindError, UsageError } from '../support/errors.js';
import { writeFileAtomic } from '../support/files.js';
import { type Explanation, typeEntries } from './entries.js';
import { parseQuery } from './query.js';
import { search, suggestions } from './search.js';

export interface ExplainOptions {
  /** A Java or C# type, member, package or namespace. The end of a name is enough. */
  readonly name?: string | undefined;
  /** The folder that `bind` wrote, or its report. Default: `out` of jarbind.json, or `bindings`. */
  readonly out?: string | undefined;
  /** Where to write a searchable page of the whole mapping. */
  readonly html?: string | undefined;
}

export interface ExplainResult {
  readonly matches: readonly Explanation[];
  /** The members of the match, when that is a single type. */
  readonly members: readonly Explanation[];
  /** The page, if one was written. */
  readonly html?: string | undefined;
}

/** Tells what became of a Java type or member. A name that matches nothing rejects with a `JarbindError`. */
export async function explain(options: ExplainOptions): Promise<ExplainResult> {
  const { name, html } = options;
  const query = name === undefined ? undefined : parseQuery(name);
  if (query?.name === '' || (query === undefined && !html)) {
    throw new UsageError('There is nothing to explain.', 'Give a Java or C# name, or --html FILE.');
  }
  const path = findReport(options.out ?? (await defaultFolder()));
  const { projects } = readReport(path);
  const entries = typeEntries(dirname(path), projects);

  const found = query && search(entries, query);
  if (query && found?.matches.length === 0) {
    const near = suggestions(entries, query);
    throw new JarbindError(
      'name-not-found',
      `${path} has no type or member named ${query.name}.`,
      near.length > 0
        ? `Did you mean ${near.join(' or ')}?`
        : 'The report has the public and protected API of the bound libraries, and nothing of their dependencies.',
    );
  }
  if (html) {
    const { mappingPage } = await import('./page.js');
    writeFileAtomic(html, mappingPage(projects, entries));
  }
  return { matches: found?.matches ?? [], members: found?.type?.explainContent() ?? [], html };
}

async function defaultFolder(): Promise<string> {
  if (existsSync(REPORT_FILE)) return '.';
  const config = await loadConfig();
  return config?.path(config.settings.out ?? 'bindings') ?? 'bindings';
}
