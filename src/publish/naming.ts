import { type Coordinate, parseCoordinate } from '../maven/coordinate.js';
import { JarbindError } from '../support/errors.js';
import { isDeviceName } from '../support/paths.js';
import type { Dependency } from './model.js';
import type { DependencySettings } from './options.js';

const NAME = /^[\w-]+(\.[\w-]+)*$/;
const VERSION = /^\w(?:[\w.+~-]*[\w~])?$/;
const SCOPES = ['compile', 'runtime', 'provided'] as const;

/** Stricter than a coordinate that is read: every client, server and file system must accept a new one. */
export function parseOwnCoordinate(text: string): Coordinate {
  const id = parseCoordinate(text);
  const refuse = (cause: string, hint: string): JarbindError =>
    new JarbindError('coordinate-invalid', `${JSON.stringify(text)} cannot be published: ${cause}.`, hint);
  if (id.classifier ?? id.extension)
    throw refuse('it has a classifier or an extension', 'Write group:artifact:version.');
  if (!NAME.test(id.group) || !NAME.test(id.artifact)) {
    throw refuse('Maven does not allow that group or artifact', 'Use letters, digits, "-" and "_", with dots between.');
  }
  if (!VERSION.test(id.version) || /^(LATEST|RELEASE|latest\.\w+)$|-\d{8}\.\d{6}-\d+$/.test(id.version)) {
    throw refuse('clients would not read that as one version', 'Use a version such as 1.2.0 or 1.2.0-SNAPSHOT.');
  }
  if (/snapshot$/i.test(id.version) && !id.version.endsWith('-SNAPSHOT')) {
    throw refuse(
      'clients disagree on whether that is a snapshot',
      'End a snapshot version with -SNAPSHOT, in capitals.',
    );
  }
  const device = [...id.group.split('.'), id.artifact, id.version].find(isDeviceName);
  if (device) throw refuse(`Windows cannot have a folder named ${device}`, 'Choose another name.');
  return id;
}

/** The text form is a coordinate and then words: `g:a:v runtime optional exclude=g:a`. */
export function parseDependency(
  given: DependencySettings,
  sibling?: (artifact: string) => Coordinate | undefined,
): Dependency {
  const {
    coordinate,
    scope = 'compile',
    optional = false,
    exclude = [],
  } = typeof given === 'string' ? fromWords(given) : given;
  const exclusions = exclude.map((pattern) => {
    const [, group, artifact = '*'] = /^([\w.-]+|\*)(?::([\w.-]+|\*))?$/.exec(pattern) ?? [];
    if (group !== undefined) return { group, artifact };
    const message = `${JSON.stringify(pattern)} is not something that ${coordinate} can exclude.`;
    throw new JarbindError('dependency-invalid', message, 'Write group:artifact, where either may be *.');
  });
  return { ...(sibling?.(coordinate) ?? parseCoordinate(coordinate)), scope, optional, exclusions };
}

function fromWords(text: string): Exclude<DependencySettings, string> {
  const [coordinate = '', ...words] = text.trim().replace(/,\s+/g, ',').split(/\s+/);
  const settings = { coordinate, scope: 'compile' as Dependency['scope'], optional: false, exclude: [] as string[] };
  for (const word of words) {
    const scope = SCOPES.find((each) => each === word);
    if (scope) settings.scope = scope;
    else if (word === 'optional') settings.optional = true;
    else if (word.startsWith('exclude=')) settings.exclude.push(...word.slice('exclude='.length).split(','));
    else {
      const hint = 'After the coordinate, write any of: compile, runtime, provided, optional, exclude=group:artifact.';
      throw new JarbindError('dependency-invalid', `${JSON.stringify(word)} has no meaning after ${coordinate}.`, hint);
    }
  }
  return settings;
}
