import { JarbindError } from '../support/errors.js';

/** A library, whatever its version. */
export interface ModuleId {
  readonly group: string;
  readonly artifact: string;
}

export interface Coordinate extends ModuleId {
  /** One version, or in a request also a range, `1.+` or `latest.release`. */
  readonly version: string;
  readonly classifier?: string;
  readonly extension?: string;
}

const FORM = 'Write group:artifact:version, with an optional :classifier and @extension.';

/** Tells a coordinate from a file name, `C:\libs\a.jar` included. */
export function looksLikeCoordinate(text: string): boolean {
  return /^[^\\/:]+:[^\\/:]+(:[^\\/]*)?$/.test(text) && !/^[a-z]:[^:]*$/i.test(text);
}

/** Reads Gradle's notation, `group:artifact:version[:classifier][@extension]`. An absent version is `''`. */
export function parseRequest(text: string): Coordinate {
  const [name = '', extension, ...extra] = text.trim().split('@');
  const [group = '', artifact = '', version = '', classifier, ...rest] = name.split(':').map((part) => part.trim());
  const names = [group, artifact, classifier ?? 'none', extension ?? 'jar'];
  if (extra.length + rest.length > 0 || !names.every(isSafeSegment) || !group.split('.').every(isSafeSegment)) {
    throw new JarbindError('coordinate-invalid', `${JSON.stringify(text)} is not a Maven coordinate.`, FORM);
  }
  return { group, artifact, version, ...(classifier && { classifier }), ...(extension && { extension }) };
}

/** Like `parseRequest`, for a coordinate that must have a version. */
export function parseCoordinate(text: string): Coordinate {
  const coordinate = parseRequest(text);
  if (coordinate.version === '' || /[\\/]|^\.+$/.test(coordinate.version)) {
    throw new JarbindError('coordinate-invalid', `${JSON.stringify(text)} has no usable version.`, FORM);
  }
  return coordinate;
}

/** `group:artifact` */
export function moduleKey({ group, artifact }: ModuleId): string {
  return `${group}:${artifact}`;
}

export function formatCoordinate(coordinate: Coordinate): string {
  const { version, classifier, extension } = coordinate;
  return [moduleKey(coordinate), version, classifier].filter(Boolean).join(':') + (extension ? `@${extension}` : '');
}

/** Whether text is one file or folder name on every system, and so cannot lead out of a folder. */
export function isSafeSegment(text: string): boolean {
  return /^[^\\/:*?"<>|\p{Cc}]{1,200}$/u.test(text) && !/^[. ]+$/.test(text);
}

/** Joins names into a path within a repository, and refuses any that could lead elsewhere. */
export function repositoryPath(owner: string, segments: readonly string[]): string {
  const unsafe = segments.find((segment) => !isSafeSegment(segment));
  if (unsafe === undefined) return segments.join('/');
  throw new JarbindError(
    'coordinate-invalid',
    `${JSON.stringify(owner)} cannot be in a repository: ${JSON.stringify(unsafe)} is not a file or folder name.`,
    'Correct the coordinate. If another library asks for it, leave it out with --exclude-dependency.',
  );
}

/** `com/example/lib`, the folder of maven-metadata.xml. */
export function modulePath(module: ModuleId): string {
  return repositoryPath(moduleKey(module), [...module.group.split('.'), module.artifact]);
}

/** `com/example/lib/1.0/lib-1.0-sources.jar`. A timestamped snapshot lies in its `-SNAPSHOT` folder. */
export function artifactPath(coordinate: Coordinate, fileVersion = coordinate.version): string {
  const { artifact, version, classifier, extension = 'jar' } = coordinate;
  const folder = version.replace(/-\d{8}\.\d{6}-\d+$/, '-SNAPSHOT');
  const file = `${artifact}-${fileVersion}${classifier ? `-${classifier}` : ''}.${extension}`;
  return `${modulePath(coordinate)}/${repositoryPath(formatCoordinate(coordinate), [folder, file])}`;
}

/** Whether text names entries of a version catalog: `libs.okhttp`, or a whole .toml file. */
export function looksLikeCatalogEntry(text: string): boolean {
  return (
    text.endsWith('.toml') || (/^libs(\.[\w-]+)+$/.test(text) && !/\.(jar|aar|jmod|csproj|dll|nupkg)$/i.test(text))
  );
}
