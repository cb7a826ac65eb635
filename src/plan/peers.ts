/** Which Java classes a type's bodies call, each of which needs a field for its member ids. */
import type { PlannedField, PlannedMethod } from './model.js';

export function usesOwnPeer(methods: readonly PlannedMethod[], fields: readonly PlannedField[]): boolean {
  return (
    methods.some(({ body }) => body.kind === 'java' && body.call.owner === undefined) ||
    fields.some(({ constant }) => constant === undefined)
  );
}

export function otherPeers(methods: readonly PlannedMethod[]): string[] {
  const owners = methods.flatMap(({ body }) =>
    body.kind === 'java' ? [body.call.owner, body.call.defaultImpl?.owner] : [],
  );
  return [...new Set(owners)].filter((owner) => owner !== undefined);
}
