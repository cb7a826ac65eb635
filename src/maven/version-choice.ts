import { JarbindError } from '../support/errors.js';
import { type ModuleId, moduleKey } from './coordinate.js';
import type { Finder } from './finder.js';
import { type Edge, type Module, type Node, pathTo, reachable } from './graph.js';
import { NotFoundError } from './not-found.js';
import { formatVersionRequest, isSnapshot, parseSelector, type Selector } from './selector.js';
import { baseVersion, compareVersions } from './version.js';

const STATUSES = ['integration', 'milestone', 'release'];

/** The highest version that a text such as `1.0`, `[1,2)` or `latest.release` allows. */
export async function versionFor(
  finder: Finder,
  module: ModuleId,
  text: string,
  allowed: (version: string) => boolean = () => true,
): Promise<string> {
  const selector = parseSelector(text);
  if (selector.kind === 'exact') return selector.value;
  const { versions, tried } = await finder.listing(module);
  for (const version of versions.filter((each) => selector.accepts(each) && allowed(each))) {
    if (selector.kind !== 'latest') return version;
    const wanted = STATUSES.indexOf(selector.value);
    if (wanted < 0) break;
    if (wanted > 0 && isSnapshot(version)) continue;
    if (wanted === 0 || STATUSES.indexOf((await finder.component(module, version)).status) >= wanted) return version;
  }
  const offered = versions.length > 0 ? ` (the highest versions are ${versions.slice(0, 5).join(', ')})` : '';
  throw new NotFoundError(`A version of ${moduleKey(module)} that matches ${text}${offered}`, tried);
}

/** Gradle's conflict rule: the highest base version wins; among its equals, one without a qualifier, then a release. */
export function conflictWinner(versions: readonly string[]): string | undefined {
  const isPlain = (version: string): number => Number(baseVersion(version) === version);
  const isRelease = (version: string): number => Number(!isSnapshot(version));
  return versions.toSorted(
    (a, b) =>
      compareVersions(baseVersion(b), baseVersion(a)) ||
      isPlain(b) - isPlain(a) ||
      isRelease(b) - isRelease(a) ||
      compareVersions(b, a),
  )[0];
}

/** Chooses among requests of which some are strict, preferred or rejected. Throws if they cannot all be met. */
export async function richChoice(finder: Finder, root: Node, module: Module): Promise<string | undefined> {
  const edges = bindingEdges(root, module);
  const rejects = edges.flatMap(({ request }) => request.reject ?? []).map(parseSelector);
  const required = edges.flatMap(({ request }) => request.require ?? []);
  const limits = edges.flatMap(({ request }) => (request.strict ? (request.require ?? []) : [])).map(parseSelector);
  const allowed = (version: string): boolean =>
    limits.every((limit) => limit.accepts(version)) && !rejects.some((reject) => reject.accepts(version));
  const selectors = required.map(parseSelector);
  const fitsAll = (version: string): boolean => allowed(version) && selectors.every((each) => each.accepts(version));
  const exact = conflictWinner(selectors.filter(({ kind }) => kind === 'exact').map(({ value }) => value));
  const preferences = await Promise.all(
    edges.flatMap(({ request }) => request.prefer ?? []).map((text) => versionFor(finder, module.id, text)),
  );
  const anchor = exact ?? conflictWinner(preferences.filter(fitsAll));
  const isContent = (selector: Selector): boolean =>
    anchor !== undefined &&
    (selector.kind === 'exact' || ((selector.kind === 'range' || !exact) && selector.accepts(anchor)));
  const others = required
    .filter((text) => !isContent(parseSelector(text)))
    .map((text) =>
      versionFor(finder, module.id, text, fitsAll)
        .catch(() => versionFor(finder, module.id, text, allowed))
        .catch(() => versionFor(finder, module.id, text)),
    );
  const winner =
    conflictWinner([...(anchor === undefined ? [] : [anchor]), ...(await Promise.all(others))]) ??
    conflictWinner(preferences);
  if (winner === undefined || allowed(winner)) return winner;
  throw versionConflict(root, module, edges);
}

export function versionConflict(root: Node, module: Module, edges: Iterable<Edge>): JarbindError {
  const parents = reachable(root);
  const lines = [...edges].map(
    ({ from, request }) => `\n  ${pathTo(from, parents)} asks for ${formatVersionRequest(request) || 'any version'}`,
  );
  const key = moduleKey(module.id);
  const message = `No version of ${key} meets every request:${[...new Set(lines)].join('')}`;
  return new JarbindError('version-conflict', message, `Choose one with --force-version ${key}:VERSION.`);
}

/** A strict version overrules the requests that can only be reached through the node that declares it. */
function bindingEdges(root: Node, module: Module): Edge[] {
  const isStrict = (edge: Edge): boolean => edge.module === module && edge.request.strict === true;
  const endorsed = ({ outgoing }: Node): Edge[] =>
    outgoing.flatMap(({ dependency, target }) => (dependency.endorsesStrictVersions ? (target?.outgoing ?? []) : []));
  const stricts = (node: Node): Edge[] => [...node.outgoing, ...endorsed(node)].filter(isStrict);
  const nodes = [...reachable(root, (node) => stricts(node).length > 0).keys()];
  return nodes.flatMap((node) => {
    const own = node.outgoing.filter((edge) => edge.module === module);
    return own.some(isStrict) ? own : [...own, ...stricts(node)];
  });
}
