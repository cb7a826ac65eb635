import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { BindOptions } from '../bind/settings.js';
import type { TypeReport } from '../binding/model.js';
import { readReport, reportOfFolder } from '../project/report.js';
import type { Diagnostic, Warn } from '../support/errors.js';
import { isSameFile } from '../support/paths.js';
import { compareApi } from './compare.js';
import type { ApiChange } from './model.js';

/** The options that it shares with `bind` apply to a side that is a library. */
export interface DiffOptions extends Omit<BindOptions, 'libraries' | 'out' | 'name' | 'locked' | 'lockFile'> {
  /** An output folder, a project in one, a jarbind-report.json, or a library to bind in memory. */
  readonly old: string;
  readonly new: string;
}

export interface DiffResult {
  readonly added: number;
  readonly removed: number;
  readonly changed: number;
  /** How many of all the changes are breaking. */
  readonly breaking: number;
  /** An added or removed type counts once, whatever its members. */
  readonly changes: readonly ApiChange[];
  readonly warnings: readonly Diagnostic[];
}

/** Compares the C# API of two bindings. */
export async function diff(options: DiffOptions): Promise<DiffResult> {
  const warnings: Diagnostic[] = [];
  const warn: Warn = (warning) => {
    warnings.push(warning);
    options.onWarning?.(warning);
  };
  const changes = compareApi(await apiOf(options.old, options, warn), await apiOf(options.new, options, warn));
  const count = (kind: ApiChange['change']): number => changes.filter(({ change }) => change === kind).length;
  const breaking = changes.filter((change) => change.breaking).length;
  return { added: count('added'), removed: count('removed'), changed: count('changed'), breaking, changes, warnings };
}

async function apiOf(path: string, options: DiffOptions, warn: Warn): Promise<TypeReport[]> {
  const report = /\.json$/i.test(path) ? path : reportOfFolder(path);
  if (report !== undefined) {
    const { projects } = readReport(report);
    const isProjectFolder = existsSync(resolve(path, 'Generated', 'jarbind.props'));
    return projects
      .filter(({ name }) => !isProjectFolder || isSameFile(resolve(path, '..', name), path))
      .flatMap(({ types }) => types);
  }
  const [{ loadConfig }, { settingsWithOldProjects }, { expandCoordinates }, { planProjects }] = await Promise.all([
    import('../config/load.js'),
    import('../bind/old-projects.js'),
    import('../bind/coordinates.js'),
    import('../bind/projects.js'),
  ]);
  const config = await loadConfig(options.config);
  const settings = await settingsWithOldProjects({ ...options, libraries: [path] }, config, warn);
  const graph = await expandCoordinates(settings, { options, config, keepsLock: false, warn });
  const { projects } = await planProjects({ ...settings, projects: graph.projects }, warn, options.onProgress);
  return projects.filter(({ name }) => graph.named.includes(name)).flatMap(({ binding }) => binding.report.types);
}
