import { posix } from 'node:path';
import { JarbindError, type Warn } from '../support/errors.js';
import { moduleKey } from './coordinate.js';
import type { Downloader, FetchedFile } from './downloader.js';
import { type Edge, type Node, nodeId, pathTo, reachable } from './graph.js';
import type { LockedArtifact, LockedGraph } from './lock-file.js';
import type { FileChoice } from './metadata.js';
import { formatVersionRequest } from './selector.js';

export interface CollectedArtifact {
  readonly record: LockedArtifact;
  readonly files: readonly FetchedFile[];
}

export interface CollectedGraph {
  readonly roots: LockedGraph['roots'];
  readonly artifacts: readonly CollectedArtifact[];
}

interface Failure {
  readonly error: JarbindError;
  readonly neededBy: Node;
}

type Parents = ReadonlyMap<Node, Node | undefined>;

/** Turns the traversal's nodes into one record for each module, dependencies first, and gets their files. */
export async function collect(root: Node, downloader: Downloader, warn: Warn): Promise<CollectedGraph> {
  const parents = reachable(root);
  const edges = [...parents.keys()].flatMap(({ outgoing }) => outgoing);
  throwFailures(edges.flatMap(failureOf), parents);
  const nodesById = new Map<string, Node[]>();
  for (const node of parents.keys()) nodesById.set(nodeId(node), [...(nodesById.get(nodeId(node)) ?? []), node]);
  warnOfGaps(root, [...parents.keys()], warn);
  const links = (id: string): LockedGraph['roots'] => linksOf(nodesById.get(id) ?? [], nodesById);
  const order = new Set<string>();
  const entered = new Set<string>();
  const enter = (id: string): void => {
    if (entered.has(id)) return;
    entered.add(id);
    for (const link of links(id)) if (link.kind !== 'constraint') enter(link.id);
    order.add(id);
  };
  enter('');

  const outcomes = await Promise.all(
    [...order].map(async (id): Promise<(CollectedArtifact | Failure)[]> => {
      const nodes = nodesById.get(id) ?? [];
      const [first] = nodes;
      if (!first?.origin) return [];
      const { module, version, component } = first.origin;
      const coordinate = { ...module.id, version };
      try {
        const fetched = await Promise.all(
          fileChoices(nodes, edges).map((choice) => downloader.chosen(coordinate, component.repository, choice)),
        );
        const files = [
          ...new Map(fetched.flatMap((file) => (file ? [[file.repositoryPath, file] as const] : []))).values(),
        ];
        const { root: place } = component.repository;
        const record: LockedArtifact = {
          ...coordinate,
          packaging: files[0] ? posix.extname(files[0].repositoryPath).slice(1) : 'pom',
          variant: first.variant.name,
          repository: 'url' in place ? place.url : undefined,
          files: files.map(({ repositoryPath, sha256 }) => ({ path: repositoryPath, sha256 })),
          sources: files.length > 0 ? [...new Set(nodes.flatMap(({ variant }) => variant.sourcesPaths))] : [],
          dependencies: links(id),
          ...component.info,
          licenses: [...component.info.licenses],
        };
        return [{ record, files }];
      } catch (error) {
        if (!(error instanceof JarbindError)) throw error;
        const failures = [{ error, neededBy: parents.get(first) ?? root }];
        // Only absent files are worth gathering: a stalled server would keep every other download waiting too.
        if (error.code !== 'dependency-not-found') throwFailures(failures, parents);
        return failures;
      }
    }),
  );
  throwFailures(
    outcomes.flat().filter((outcome) => 'error' in outcome),
    parents,
  );
  return { roots: links(''), artifacts: outcomes.flat().filter((outcome) => 'record' in outcome) };
}

function failureOf({ failure, target, dependency, from }: Edge): Failure[] {
  if (dependency.constraint || (target && !failure)) return [];
  const key = moduleKey(dependency);
  const hint = `Write ${key}:VERSION or ${key}:latest.release, or give a BOM with --platform. For another library's dependency, use --force-version.`;
  return [{ error: failure ?? new JarbindError('version-missing', `${key} has no version.`, hint), neededBy: from }];
}

/** Lists everything that is absent at once. Any other failure comes first, as it may be the cause. */
function throwFailures(failures: readonly Failure[], parents: Parents): void {
  const graver = failures.find(({ error }) => error.code !== 'dependency-not-found');
  const shown = graver
    ? [graver]
    : failures.filter(
        ({ error }, index) => failures.findIndex((other) => other.error.message === error.message) === index,
      );
  const first = shown[0]?.error;
  if (!first) return;
  const texts = shown.map(({ error, neededBy }) =>
    neededBy.origin && error.code !== 'version-conflict'
      ? `${error.message}\n  needed by ${pathTo(neededBy, parents)}`
      : error.message,
  );
  throw new JarbindError(first.code, texts.join('\n'), first.hint);
}

function fileChoices(nodes: readonly Node[], edges: readonly Edge[]): FileChoice[] {
  const choices = edges.flatMap(({ target, dependency: { artifacts } }) => {
    if (!target?.origin || !nodes.includes(target)) return [];
    const { component } = target.origin;
    // A relocated or multiplatform module has no files of its own, even for a dependency of type aar.
    const forwards = target.variant.files.length === 0 && target.outgoing.length > 0;
    if (!artifacts || (forwards && artifacts.every(({ classifier }) => !classifier))) return target.variant.files;
    return artifacts.map((request) => component.file(request));
  });
  return [...new Map(choices.map((choice) => [choice.paths.join(), choice])).values()];
}

/** One link for each module that the nodes name. A constraint on a module outside the graph is dropped. */
function linksOf(nodes: readonly Node[], present: ReadonlyMap<string, unknown>): LockedGraph['roots'] {
  const links = new Map<string, LockedGraph['roots'][number]>();
  for (const { from, dependency, module } of nodes.flatMap(({ outgoing }) => outgoing)) {
    const id = `${moduleKey(module.id)}:${module.selected ?? ''}`;
    const kind = dependency.constraint ? 'constraint' : dependency.variant?.platform ? 'platform' : undefined;
    const key = `${id} ${kind ?? ''}`;
    if (!present.has(id) || id === nodeId(from) || links.get(key)?.scope === 'api') continue;
    links.set(key, { id, requested: formatVersionRequest(dependency.version), scope: dependency.scope, kind });
  }
  return [...links.values()];
}

function warnOfGaps(root: Node, nodes: readonly Node[], warn: Warn): void {
  for (const { dependency, target } of root.outgoing) {
    if (!dependency.intransitive || !target?.variant.dependencies.some(({ constraint }) => !constraint)) continue;
    const message = `The dependencies of ${nodeId(target)} are left out: as in Gradle, @${dependency.artifacts?.[0]?.extension ?? ''} asks for one file.`;
    warn({ code: 'dependencies-skipped', message, hint: `Write ${nodeId(target)} to get them.` });
  }
  for (const node of nodes) {
    const self = node.outgoing.find(({ target }) => target && nodeId(target) === nodeId(node));
    if (!self || node.variant.files.length > 0) continue;
    const moved = `${moduleKey(self.dependency)}:${formatVersionRequest(self.dependency.version)}`;
    const message = `${nodeId(node)} supplies no file: it has moved to ${moved}, which counts as a lower version.`;
    warn({ code: 'relocation-ignored', message, hint: `Ask for ${moved}, or use --force-version ${moved}.` });
  }
  const providers = new Map<string, Set<string>>();
  for (const node of nodes) {
    if (!node.origin || node.variant.files.length === 0) continue;
    for (const capability of node.variant.capabilities ?? [moduleKey(node.origin.module.id)]) {
      providers.set(capability, (providers.get(capability) ?? new Set<string>()).add(nodeId(node)));
    }
  }
  for (const [capability, ids] of providers) {
    if (ids.size < 2) continue;
    const message = `${[...ids].join(' and ')} each provide ${capability}, and may hold the same classes.`;
    warn({ code: 'capability-conflict', message, hint: 'Leave one out with --exclude-dependency.' });
  }
}
