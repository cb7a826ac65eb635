/** Checks the rules that raise or lower a type's visibility against the rest of the library. */
import { lastSegment } from '../csharp/identifiers.js';
import { Access, type JavaClass } from '../java/model.js';
import { type ClassIndex, isInterface, supertypeNames } from '../link/class-index.js';
import type { HandWritten } from '../link/rules.js';
import { officialTypeName } from '../plan/official-names.js';
import { lazy } from '../support/collections.js';
import { NO_EFFECT, type Verdicts } from './verdicts.js';
import type { Wishes } from './wishes.js';

export function settleTypeVisibility(
  index: ClassIndex,
  wishes: Wishes,
  handWritten: HandWritten | undefined,
  verdicts: Verdicts,
): void {
  const visible = lazy(() => [...index.packages.values()].flat().flatMap((name) => index.exposed(name) ?? []));
  const hiddenBases = lazy(() => new Set(withSupertypes(index, visible()).map(({ name }) => name)));
  const namedByUser = lazy(() => {
    const members = [...wishes.members.values()].flatMap((byKey) => [...byKey.values()]);
    const types = members.flatMap((member) => [member, ...(member.parameters ?? [])]).flatMap(({ type }) => type ?? []);
    return new Set([...types, ...(handWritten?.types.keys() ?? [])].map(lastSegment));
  });
  for (const [name, wish] of wishes.types) {
    const author = wishes.authorsOf(wish).get('isExposed');
    const javaClass = index.find(name);
    if (!author || !javaClass) continue;
    const csName = wish.name ?? officialTypeName(javaClass.simpleName, isInterface(javaClass));
    const isBound = index.exposed(name) !== undefined;
    if (isBound || (hiddenBases().has(name) && !namedByUser().has(csName))) {
      wishes.refuse(wish, 'isExposed');
      verdicts.record(author, isBound ? NO_EFFECT.same : NO_EFFECT.hiddenBase);
    }
  }

  const lowered = new Set([...wishes.types].flatMap(([name, { isInternal }]) => (isInternal ? name : [])));
  if (lowered.size === 0) return;
  const raised = [...wishes.types].flatMap(([name, { isExposed }]) => (isExposed ? (index.find(name) ?? []) : []));
  const internal = canBeInternal(index, [...visible(), ...raised], lowered);
  for (const name of lowered) {
    const wish = wishes.types.get(name);
    // C# refuses an internal type in public API. It stays public, and out of sight.
    if (wish && !internal.has(name)) Object.assign(wish, { isInternal: false, isRestricted: true });
  }
}

function withSupertypes(index: ClassIndex, classes: readonly JavaClass[]): JavaClass[] {
  const all = new Set(classes);
  for (const javaClass of all) {
    for (const name of supertypeNames(javaClass)) {
      const supertype = index.isOwn(name) ? index.find(name) : undefined;
      if (supertype) all.add(supertype);
    }
  }
  return [...all];
}

/** The top-level types among `wanted` that the API of no public type mentions. */
function canBeInternal(index: ClassIndex, bound: readonly JavaClass[], wanted: ReadonlySet<string>): Set<string> {
  const topLevel = (name: string): string => {
    const outer = index.find(name)?.outerName;
    return outer === undefined ? name : topLevel(outer);
  };
  const internal = new Set([...wanted].filter((name) => topLevel(name) === name));
  for (let size = -1; size !== internal.size; ) {
    size = internal.size;
    const open = bound.filter(({ name }) => !internal.has(topLevel(name)));
    // A mention of a hidden type becomes one of its supertype.
    const mentioned = withSupertypes(index, open).flatMap(mentions);
    const classes = [...new Set(mentioned)].flatMap((name) => (index.isOwn(name) ? (index.find(name) ?? []) : []));
    for (const { name } of withSupertypes(index, classes)) internal.delete(topLevel(name));
  }
  return internal;
}

function mentions(javaClass: JavaClass): string[] {
  const members = [...javaClass.fields, ...javaClass.methods].filter(
    ({ access }) => access & (Access.Public | Access.Protected),
  );
  const text = [javaClass.signature, ...members.flatMap(({ descriptor, signature }) => [descriptor, signature])].join();
  return [javaClass.name, ...Array.from(text.matchAll(/L([^;<:,()]+)[;<]/g), ([, name = '']) => name)];
}
