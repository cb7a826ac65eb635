import { dirname, resolve } from 'node:path';
import { type Coordinate, formatCoordinate } from '../maven/coordinate.js';
import { JarbindError, UsageError, type Warn } from '../support/errors.js';
import type { Progress } from '../support/progress.js';
import { withoutDebugBuilds } from './debug-builds.js';
import type { Destination } from './destinations/choose.js';
import { readModuleFolder } from './folder-source.js';
import { dependenciesFirst, isSnapshot, type Publication } from './model.js';
import { describeModules } from './module-source.js';
import { readNotes } from './notes.js';
import { relocate } from './relocate.js';
import type { Settings } from './settings.js';
import { cleanCommit, stamp } from './stamp.js';

export function destinationOf(id: Coordinate, { to, snapshotsTo }: Settings): Destination {
  const destination = isSnapshot(id) ? (snapshotsTo ?? to) : to;
  if (destination) return destination;
  throw new UsageError(`${formatCoordinate(id)} is a release, and only snapshots have a destination.`, 'Pass --to.');
}

/** Everything that is to be published, dependencies first, and all but signed. */
export async function gather(
  settings: Settings,
  scratch: string,
  warn: Warn,
  progress: Progress,
): Promise<Publication[]> {
  const takesDebug = (id: Coordinate): boolean => {
    const { kind } = destinationOf(id, settings);
    const isLocal = kind === 'local-maven' || (kind === 'folder' && !settings.commit && !settings.push);
    return isLocal || isSnapshot(id) || settings.allowDebug === true;
  };
  const destinations = [settings.to, settings.snapshotsTo].flatMap((each) => (each && 'path' in each ? each.path : []));
  const folder = settings.folder === undefined ? undefined : resolve(settings.folder);
  const all = await describeModules(settings, warn);
  if (folder !== undefined) {
    const found = await readModuleFolder(folder, destinations, warn, progress);
    const modules =
      settings.relocate === undefined
        ? found.map((each) => each.publication)
        : relocate(found, settings.relocate, warn);
    all.push(...modules);
  }
  checkDistinct(all);
  const notes = readNotes(settings, warn);
  const ordered = dependenciesFirst(withoutDebugBuilds(all, takesDebug, warn)).map((each) => ({
    ...each,
    notes: each.notes ?? notes,
  }));
  if (!settings.stamp) return ordered;

  const inputs = all
    .flatMap(({ files }) => [...files.values()])
    .flatMap(({ source }) => ('path' in source ? source.path : []));
  const poms = (settings.modules ?? []).flatMap(({ pom }) => pom ?? []);
  const outputs = [...inputs, ...poms, ...destinations, ...(folder === undefined ? [] : [folder])];
  const commit = await cleanCommit([dirname(resolve(inputs[0] ?? poms[0] ?? 'pom.xml')), process.cwd()], outputs);
  const stamped: Publication[] = [];
  for (const publication of ordered) stamped.push(await stamp(publication, commit, scratch));
  return stamped;
}

function checkDistinct(publications: readonly Publication[]): void {
  const twice = publications.map(({ id }) => formatCoordinate(id)).find((name, i, all) => all.indexOf(name) !== i);
  if (twice === undefined) return;
  throw new JarbindError('module-twice', `${twice} is listed twice.`, 'Give each module its own coordinate.');
}
