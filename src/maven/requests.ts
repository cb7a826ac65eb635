import { resolve } from 'node:path';
import type { ResolutionSettings } from '../config/resolution.js';
import { UsageError } from '../support/errors.js';
import { looksLikeCatalogEntry, moduleKey, parseCoordinate, parseRequest } from './coordinate.js';
import type { Dependency } from './metadata.js';
import { parseVersionRequest } from './selector.js';
import type { Rules } from './traversal.js';

/** What the user asks for, as the dependencies of the graph's root. */
export async function rootDependencies(
  libraries: readonly string[],
  settings: ResolutionSettings,
  directory: string,
): Promise<Dependency[]> {
  const read = async (text: string): Promise<Dependency[]> => {
    if (!looksLikeCatalogEntry(text)) return [fromNotation(text)];
    const { Catalog } = await import('./catalog.js');
    if (text.endsWith('.toml')) return new Catalog(resolve(directory, text)).all();
    return Catalog.find(directory, settings.catalog).named(text);
  };
  const readAll = async (texts: readonly string[] = []): Promise<Dependency[]> =>
    (await Promise.all(texts.map(read))).flat();
  const asPlatform = (bom: Dependency): Dependency => ({
    ...bom,
    variant: { platform: true },
    endorsesStrictVersions: true,
  });
  // A catalog lists BOMs among its libraries, with nothing but the name to tell them by.
  const named = (await readAll(libraries)).map((each) => (/(^|-)bom$/.test(each.artifact) ? asPlatform(each) : each));
  return [...(await readAll(settings.platforms)).map(asPlatform), ...named];
}

export function rulesOf({ forceVersions = [], excludeDependencies = [] }: ResolutionSettings): Rules {
  const wrong = excludeDependencies.find((pattern) => !/^[^:\s]+(:[^:\s]+)?$/.test(pattern));
  if (wrong !== undefined) {
    throw new UsageError(
      `${JSON.stringify(wrong)} cannot be excluded.`,
      'Write group or group:artifact, with no version.',
    );
  }
  const forced = forceVersions.map(parseCoordinate).map((each) => [moduleKey(each), each.version] as const);
  return { forced: new Map(forced), excluded: excludeDependencies };
}

/** As in Gradle, `@aar` asks for that one file and no dependencies. */
function fromNotation(text: string): Dependency {
  const { group, artifact, version, classifier, extension } = parseRequest(text);
  return {
    group,
    artifact,
    version: parseVersionRequest(version),
    scope: 'api',
    artifacts: (classifier ?? extension) ? [{ classifier, extension }] : undefined,
    intransitive: extension === undefined ? undefined : true,
  };
}
