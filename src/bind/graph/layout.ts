/** Deals the parts out to projects, so that each is shipped once and reaches all that need it. */
import { memoize } from '../../support/collections.js';
import { type Part, reachedFrom } from './model.js';

export interface Group {
  /** The parts that the project is for. Several only if they need each other. */
  readonly members: readonly Part[];
  /** Unbound parts that it ships as well. */
  readonly carried: readonly Part[];
  /** The parts that it needs directly and that existing bindings ship. */
  readonly supplied: readonly Part[];
  readonly dependsOn: readonly Group[];
}

/**
 * One group for each bound part, each after those that it depends on. An unbound part goes to the project that all its
 * users build on, or gets a project of its own if there is none.
 */
export function layOut(parts: readonly Part[]): Group[] {
  const reach = memoize((part: Part) => reachedFrom([part]));
  const isShipped = (part: Part): boolean => part.files.length > 0 && !part.supplier;
  // What a part reaches includes all that its dependencies reach.
  const ordered = parts.toSorted((a, b) => reach(a).size - reach(b).size);
  const cycleOf = (part: Part): Part[] =>
    parts.filter((other) => reach(part).has(other) && reach(other).has(part) && (other.isBound || isShipped(other)));

  const membersOf = new Map<Part, readonly Part[]>();
  const start = (members: readonly Part[]): void => {
    for (const member of members) membersOf.set(member, members);
  };
  const nearby = (members: readonly Part[]): Set<Part> => reachedFrom(members, (part) => !membersOf.has(part));
  for (const part of ordered) if (part.isBound && !membersOf.has(part)) start(cycleOf(part));

  const carriers = new Map<Part, readonly Part[]>();
  for (const part of ordered.toReversed()) {
    if (!isShipped(part) || membersOf.has(part)) continue;
    const users = [...membersOf.keys()].filter((user) => reach(user).has(part));
    const carrier = users.find((candidate) => users.every((user) => reach(user).has(candidate)));
    const members = carrier && membersOf.get(carrier);
    if (members) carriers.set(part, members);
    else start(cycleOf(part));
  }

  const groups = new Map<readonly Part[], Group>();
  for (const members of new Set(ordered.map((part) => membersOf.get(part)))) {
    if (!members) continue;
    const near = [...nearby(members)];
    groups.set(members, {
      members,
      carried: parts.filter((part) => carriers.get(part) === members),
      supplied: near.filter((part) => part.supplier && (membersOf.get(part) ?? members) === members),
      dependsOn: [...new Set(near.flatMap((part) => groups.get(membersOf.get(part) ?? members) ?? []))],
    });
  }
  return [...groups.values()];
}
