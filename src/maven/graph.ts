import type { JarbindError } from '../support/errors.js';
import { type ModuleId, moduleKey } from './coordinate.js';
import type { Exclusions } from './exclusions.js';
import type { Component, Dependency, Variant, VersionRequest } from './metadata.js';

/** All that the traversal knows about one `group:artifact`. */
export interface Module {
  readonly id: ModuleId;
  /** Undefined until it is first needed, and while a conflict waits. */
  selected?: string;
  /** Every version that was asked for. An evicted one takes no part in later conflicts. */
  readonly versions: Map<string, 'candidate' | 'evicted'>;
  /** Each version text that was ever asked for, and the version that it stands for. */
  readonly requests: Map<string, string>;
  /** The version texts that an earlier change of the selection has already taken into account. */
  readonly settled: Set<string>;
  /** The dependencies and constraints that now point here. */
  readonly edges: Set<Edge>;
  readonly nodes: Map<string, Node>;
}

/** One variant of one version of a module, or the root, which stands for the user's request. */
export interface Node {
  readonly origin?: { readonly module: Module; readonly version: string; readonly component: Component };
  readonly variant: Variant;
  readonly incoming: Set<Edge>;
  outgoing: Edge[];
  /** What was excluded when `outgoing` was made. */
  visitedWith?: Exclusions;
  visits: number;
}

export interface Edge {
  readonly from: Node;
  readonly dependency: Dependency;
  readonly module: Module;
  /** The dependency's version, or the forced one. */
  readonly request: VersionRequest;
  /** What is left out below this edge. */
  readonly exclusions: Exclusions;
  /** Whether its version has been put forward. A constraint's waits until something needs the module. */
  counted?: boolean;
  target?: Node;
  /** Counts only if the edge is still in the graph at the end. */
  failure?: JarbindError;
}

/** `group:artifact:version`, or `''` for the root. */
export function nodeId({ origin }: Node): string {
  return origin ? `${moduleKey(origin.module.id)}:${origin.version}` : '';
}

/** The nodes that the root leads to, nearest first, each with the node before it. A `stop` node is not passed through. */
export function reachable(root: Node, stop: (node: Node) => boolean = () => false): Map<Node, Node | undefined> {
  const parents = new Map<Node, Node | undefined>([[root, undefined]]);
  for (const node of parents.keys()) {
    if (stop(node)) continue;
    for (const { target } of node.outgoing) if (target && !parents.has(target)) parents.set(target, node);
  }
  return parents;
}

/** The shortest way from the user's request to a node, as `a:b:1 > c:d:2`. */
export function pathTo(node: Node, parents: ReadonlyMap<Node, Node | undefined>): string {
  const ids: string[] = [];
  for (let step: Node | undefined = node; step?.origin; step = parents.get(step)) ids.unshift(nodeId(step));
  return ids.join(' > ') || 'your request';
}
