/** Which Java classes a type's bodies call, each of which needs a field for its member ids. */
import type { PlannedField, PlannedMethod } from './model.js';

export function usesOwnPeer(methods: readonly PlannedMethod[], fields: readonly PlannedField[]): boolean {
  return (
    methods.some(({ body }) => body.kind === 'java' && body.call.owner === undefined) ||
    fields.some(({ constant }) => constant === undefined)
  );
}

export function otherPeers(methods: readonly PlannedMethod[]): string[] {
  const owners = new Set<string>();
  for (const { body } of methods) {
    if (body.kind !== 'java') continue;
    if (body.call.owner !== undefined) owners.add(body.call.owner);
    if (body.call.defaultImpl) owners.add(body.call.defaultImpl.owner);
  }
  return [...owners];
}
