import { nearestNames } from '../support/text.js';
import { matchStep, parametersOf, parsePath } from './select.js';
import type { ApiNode } from './tree.js';

const LIMIT = 3;

/** For a path that selects nothing, what is there at the first step that fails. */
export function nearMisses(path: string, document: ApiNode): string[] {
  let parents = [document];
  for (const step of parsePath(path).steps) {
    const matches = parents.flatMap((parent) => matchStep(parent, step));
    if (matches.length === 0) {
      if (step.name === undefined) return [];
      const { name } = step;
      const namesakes = parents.flatMap((parent) => parent.named(name));
      // The name is right, so the tag or the parameters are not.
      if (namesakes.length > 0) return [...new Set(namesakes.map(describe))].slice(0, LIMIT);
      const names = parents.flatMap(({ children }) => children.flatMap(({ values }) => values.name ?? []));
      return nearestNames(name, names, LIMIT);
    }
    parents = matches;
  }
  return [];
}

function describe(node: ApiNode): string {
  const { nodeName, values } = node;
  const types = parametersOf(node).map((parameter) => parameter.values.type);
  const isCallable = nodeName === 'method' || nodeName === 'constructor';
  return `${nodeName} ${values.name ?? ''}${isCallable ? `(${types.join(', ')})` : ''}`;
}
