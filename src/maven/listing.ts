import { elementsAt, parseXml, textAt, type XmlElement } from '../support/xml.js';
import { type Coordinate, isSafeSegment, type ModuleId, modulePath } from './coordinate.js';
import { descriptorPaths, ivyArtifactPaths } from './ivy-layout.js';
import { invalidMetadata } from './pom.js';
import type { Repository } from './repositories.js';
import { placeOf, type Search, type Transport } from './transport.js';

/** Stands for the version while a path is built, to show where versions appear in it. */
const ANY_VERSION = '{revision}';

/** The versions of a module that one repository offers. */
export async function listVersions(
  transport: Transport,
  repository: Repository,
  module: ModuleId,
  search: Search,
): Promise<string[]> {
  const { root, layout } = repository;
  const matching = async (path: string): Promise<string[]> => {
    const segments = path.split('/');
    const index = segments.findIndex((segment) => segment.includes(ANY_VERSION));
    if (index < 0) return [];
    const [before = '', after = ''] = segments[index]?.split(ANY_VERSION) ?? [];
    return (await transport.list(root, segments.slice(0, index).join('/'), search))
      .filter(
        (name) => name.startsWith(before) && name.endsWith(after) && !/^\.|^maven-metadata|\.properties$/.test(name),
      )
      .map((name) => name.slice(before.length, name.length - after.length))
      .filter(isSafeSegment);
  };
  const any = { ...module, version: ANY_VERSION };
  if (layout === 'flat') {
    const found = await Promise.all(
      ['jar', 'aar'].map((type) => matching(`${module.artifact}-${ANY_VERSION}.${type}`)),
    );
    return found.flat().filter((version) => /^\d/.test(version) && !/-(sources|javadoc)$/.test(version));
  }
  if (layout === 'ivy') {
    const paths = [...descriptorPaths(repository, any), ...ivyArtifactPaths(repository, any, {})];
    return (await Promise.all(paths.map(matching))).flat();
  }
  const path = `${modulePath(module)}/maven-metadata.xml`;
  const metadata = await transport.read(root, path, search, parseMavenMetadata);
  if (metadata) search.tried.add(placeOf(root, path));
  const listed = elementsAt(metadata, 'versioning', 'versions', 'version').map(({ text }) => text.trim());
  return listed.length > 0 ? listed.filter(isSafeSegment) : matching(`${modulePath(module)}/${ANY_VERSION}`);
}

/** The version in the names of a snapshot's newest files. */
export async function snapshotFileVersion(
  transport: Transport,
  { root }: Repository,
  coordinate: Coordinate,
  search: Search,
): Promise<string> {
  const { version } = coordinate;
  if (!version.endsWith('-SNAPSHOT') || !isSafeSegment(version)) return version;
  const path = `${modulePath(coordinate)}/${version}/maven-metadata.xml`;
  const metadata = await transport.read(root, path, search, parseMavenMetadata);
  const [timestamp, build] = ['timestamp', 'buildNumber'].map((name) =>
    textAt(metadata, 'versioning', 'snapshot', name),
  );
  return timestamp && build ? `${version.slice(0, -'SNAPSHOT'.length)}${timestamp}-${build}` : version;
}

function parseMavenMetadata(bytes: Buffer, place: string): XmlElement {
  const root = parseXml(bytes, place);
  if (root.name !== 'metadata') throw invalidMetadata(place, `its root element is <${root.name}>, not <metadata>`);
  return root;
}
