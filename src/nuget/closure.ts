import type { Framework } from './framework.js';
import { dependenciesFor, invalidPackage, type Nuspec, type PackageDependency } from './nuspec.js';
import type { PackageStore } from './store.js';
import { compareNuGetVersions, inRange, isPrerelease, parseRange } from './version.js';

/** Parts of .NET itself, which hold no Java types. */
const PLATFORM_PACKAGE = /^(system\.|runtime\.|microsoft\.(netcore|win32)\.|netstandard\.library$)/i;

/**
 * All that a package depends on, directly or not, nearest first. As in NuGet, each dependency asks for the lowest
 * version in its range, and the highest of these requests wins.
 */
export async function resolveClosure(store: PackageStore, root: Nuspec, target: Framework): Promise<Nuspec[]> {
  const rootKey = root.id.toLowerCase();
  const chosen = new Map([[rootKey, root]]);
  // Versions only ever rise, so this ends.
  for (;;) {
    const reached = new Map([[rootKey, root]]);
    let hasRisen = false;
    for (let level = [root]; level.length > 0; ) {
      const requests = level.flatMap((parent) =>
        dependenciesFor(parent, target)
          .filter(({ id }) => !PLATFORM_PACKAGE.test(id) && id.toLowerCase() !== rootKey)
          .map((dependency) => lowestInRange(store, dependency, parent)),
      );
      level = [];
      for (const requested of await Promise.all(requests)) {
        const key = requested.id.toLowerCase();
        const previous = chosen.get(key);
        const winner =
          previous && compareNuGetVersions(previous.version, requested.version) >= 0 ? previous : requested;
        chosen.set(key, winner);
        if (reached.has(key)) hasRisen ||= winner !== previous;
        else level.push(winner);
        reached.set(key, winner);
      }
    }
    if (!hasRisen) return [...reached.values()].slice(1);
  }
}

async function lowestInRange(store: PackageStore, dependency: PackageDependency, parent: Nuspec): Promise<Nuspec> {
  const { id } = dependency;
  const owner = `${parent.id} ${parent.version.text}`;
  const range = parseRange(dependency.range);
  if (!range) throw invalidPackage(owner, `it asks for ${id} ${JSON.stringify(dependency.range)}, which is no range`);
  const exact = range.min && range.includesMin ? await store.nuspec(id, range.min) : undefined;
  if (exact) return exact;
  const allowsPrerelease = [range.min, range.max].some((bound) => bound && isPrerelease(bound));
  const version = (await store.versions(id)).find(
    (each) => inRange(each, range) && (allowsPrerelease || !isPrerelease(each)),
  );
  const nuspec = version && (await store.nuspec(id, version));
  if (!nuspec) throw store.notFound(id, `${dependency.range || 'in any version'}, which ${owner} needs,`);
  return nuspec;
}
