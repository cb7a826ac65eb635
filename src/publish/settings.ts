import { resolve } from 'node:path';
import { loadConfig } from '../config/load.js';
import { UsageError } from '../support/errors.js';
import { type Destination, parseDestination } from './destinations/choose.js';
import type { ModuleSettings, PublishOptions, PublishSettings } from './options.js';

export interface Settings extends Omit<PublishSettings, 'to' | 'snapshotsTo'> {
  readonly to?: Destination;
  readonly snapshotsTo?: Destination;
}

/** The options over jarbind.json, with every path resolved. */
export async function resolveSettings(options: PublishOptions): Promise<Settings> {
  const config = await loadConfig(options.config);
  const given = withPaths(options, (path) => path);
  const stored = config?.settings.publish ? withPaths(config.settings.publish, config.path) : {};
  // These belong together: a --to for a trial must not leave snapshots going to the team's server.
  const replaced: Settings = {
    ...(given.to && { snapshotsTo: undefined, commit: undefined, push: undefined }),
    ...((given.modules ?? given.folder) && { modules: undefined, folder: undefined, relocate: undefined }),
    ...((given.notes ?? given.notesFile) && { notes: undefined, notesFile: undefined }),
  };
  const stated = Object.entries(given).filter(([, value]) => value !== undefined);
  const settings: Settings = { ...stored, ...replaced, ...Object.fromEntries(stated) };
  if (!settings.modules?.length && settings.folder === undefined) {
    const hint = 'Run `jarbind publish FILE --as group:artifact:version --to URL`, or list "modules" in jarbind.json.';
    throw new UsageError('There is nothing to publish.', hint);
  }
  if (!settings.to && !settings.snapshotsTo) {
    throw new UsageError('There is no destination.', 'Pass --to with a URL or a folder, or set "to" in jarbind.json.');
  }
  if (settings.relocate !== undefined && settings.folder === undefined) {
    throw new UsageError('Only a folder of modules can be relocated.', 'Name one file with --as instead.');
  }
  return settings;
}

function withPaths(settings: PublishSettings, locate: (written: string) => string): Settings {
  const path = (written: string | undefined): string | undefined =>
    written === undefined ? undefined : locate(written);
  const destination = (given: PublishSettings['to']): Destination | undefined =>
    given === undefined ? undefined : parseDestination(given, (written) => resolve(locate(written)));
  const module = (each: ModuleSettings): ModuleSettings => ({
    ...each,
    file: path(each.file),
    pom: path(each.pom),
    sources: path(each.sources),
    javadoc: path(each.javadoc),
    notesFile: path(each.notesFile),
    variants: each.variants?.map((variant) => ({ ...variant, file: locate(variant.file) })),
  });
  return {
    ...settings,
    to: destination(settings.to),
    snapshotsTo: destination(settings.snapshotsTo),
    folder: path(settings.folder),
    signingKey: path(settings.signingKey),
    notesFile: path(settings.notesFile),
    modules: settings.modules?.map(module),
  };
}
