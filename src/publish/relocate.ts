import { type Coordinate, formatCoordinate, moduleKey } from '../maven/coordinate.js';
import { compareVersions } from '../maven/version.js';
import { UsageError, type Warn } from '../support/errors.js';
import type { FoundModule } from './folder-source.js';
import { type Move, updateGradleModule } from './gradle-module-editing.js';
import type { Publication } from './model.js';
import { parseOwnCoordinate } from './naming.js';
import { references, relocatePom, statedCoordinate } from './pom-editing.js';

/** Moves modules to `group:version`, and points the references between them at the new places. */
export function relocate(found: readonly FoundModule[], target: string, warn: Warn): Publication[] {
  const [group, version, ...rest] = target.split(':');
  if (!group || !version || rest.length > 0) {
    const hint = 'Write --relocate group:version, such as com.example.app:1.2.0.';
    throw new UsageError(`${JSON.stringify(target)} is not a group and a version.`, hint);
  }
  const home = parseOwnCoordinate(`${group}:ARTIFACT:${version}`);
  const modules = newestOfEach(found, warn);
  const targets = new Map<string, Coordinate>();
  for (const { publication } of modules) {
    const { id } = publication;
    const isShared = modules.some(({ publication: other }) => other.id !== id && sameName(other.id, id));
    const to = { ...home, artifact: isShared ? `${id.group}.${id.artifact}` : id.artifact };
    targets.set(moduleKey(id), to);
    if (!isShared) continue;
    const message = `${moduleKey(id)} becomes ${formatCoordinate(to)}, because another group has the same artifact name.`;
    warn({ code: 'relocate-renamed', message });
  }
  const move: Move = (from, artifact) => targets.get(moduleKey({ group: from, artifact }));
  for (const module of modules) warnOfOtherVersions(module, found, warn);

  return modules.map(({ publication, pom, gradleModule, expand }) => {
    const id = targets.get(moduleKey(publication.id)) ?? publication.id;
    const files = new Map(publication.files);
    files.set('.pom', relocatePom(pom, id, expand, move));
    if (gradleModule) files.set('.module', updateGradleModule(gradleModule, publication.id, id, files, move));
    files.delete('.pom.asc');
    files.delete('.module.asc');
    const needs = publication.needs.flatMap((key) => targets.get(key) ?? []).map(moduleKey);
    return { ...publication, id, files, needs };
  });
}

/** Letter case does not count, as on the disks of Windows and macOS. */
function sameName(a: Coordinate, b: Coordinate): boolean {
  return a.artifact.toLowerCase() === b.artifact.toLowerCase();
}

function newestOfEach(found: readonly FoundModule[], warn: Warn): FoundModule[] {
  const newest = new Map<string, FoundModule>();
  for (const module of found.toSorted((a, b) => compareVersions(b.publication.id.version, a.publication.id.version))) {
    const { id } = module.publication;
    const kept = newest.get(moduleKey(id))?.publication.id;
    if (!kept) newest.set(moduleKey(id), module);
    else {
      const message = `${formatCoordinate(id)} is left out: only the newest version, ${kept.version}, is relocated.`;
      warn({ code: 'relocate-older-version', message });
    }
  }
  return found.filter((module) => newest.get(moduleKey(module.publication.id)) === module);
}

function warnOfOtherVersions(
  { publication, pom, expand }: FoundModule,
  found: readonly FoundModule[],
  warn: Warn,
): void {
  for (const wanted of references(pom).map((reference) => statedCoordinate(reference, expand))) {
    const held = found.map((each) => each.publication.id).filter((id) => moduleKey(id) === moduleKey(wanted));
    if (held.length === 0 || !/^\w/.test(wanted.version) || held.some((id) => id.version === wanted.version)) continue;
    const asks = `${formatCoordinate(publication.id)} asks for ${formatCoordinate(wanted)}`;
    warn({ code: 'relocate-other-version', message: `${asks}, and will get the folder's other version of it.` });
  }
}
