import type { Config } from '../config/load.js';
import type { Warn } from '../support/errors.js';
import { type BindOptions, type BindSettings, resolveSettings } from './settings.js';

export function isProjectFile(path: string): boolean {
  return /\.csproj$/i.test(path);
}

/** The settings, with each existing binding project among the libraries replaced by what it holds. */
export async function settingsWithOldProjects(
  options: BindOptions,
  config: Config | undefined,
  warn: Warn,
): Promise<BindSettings> {
  const settings = resolveSettings(options, config);
  if (!settings.projects.some(({ libraries }) => libraries.some(isProjectFile))) return settings;
  const { convertProjects } = await import('./conversion.js');
  return convertProjects(settings, { options, config, warn });
}
