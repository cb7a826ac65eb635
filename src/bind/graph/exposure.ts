/** Decides from the signatures of the bound API which dependencies need C# of their own. */
import type { BoundAssembly } from '../../assembly/model.js';
import { Access, type JavaElement } from '../../java/model.js';
import { type ClassIndex, supertypeNames } from '../../link/class-index.js';
import { isKotlinApi, kotlinMemberOf, kotlinPropertyOf, kotlinVisibilityOf } from '../../link/kotlin-members.js';
import { addTo } from '../../support/collections.js';
import { type Part, reachedFrom } from './model.js';

/**
 * Sets `isBound` on the named parts, on each part that has a class in their API, and so on. `indexOf` reads a part with
 * its own include and exclude patterns, and `given` are the bindings that the user referenced.
 */
export function markBound(
  parts: readonly Part[],
  indexOf: (part: Part) => ClassIndex,
  given: readonly BoundAssembly[],
): void {
  const owners = new Map<string, Part>();
  for (const part of parts.filter(({ files }) => files.length > 0)) {
    for (const name of part.classes) if (!owners.has(name)) owners.set(name, part);
  }
  const isWanted = (part: Part): boolean => part.isNamed && part.files.length > 0 && !isBoundBySupplier(part);
  const bound = new Set(parts.filter((part) => part.isBound || isWanted(part)));
  // The set grows as it is walked.
  for (const part of bound) {
    part.isBound = true;
    const exposed = new Map<Part, string[]>();
    for (const name of classesInApi(indexOf(part))) {
      const owner = owners.get(name);
      if (!owner || part.classes.has(name) || given.some((assembly) => assembly.findByJavaName(name))) continue;
      addTo(exposed, owner, name);
    }
    for (const [owner, names] of exposed) {
      // An optional dependency is of use when the graph has it anyway, unless it builds on this part.
      if (!reachedFrom([part]).has(owner)) {
        if (reachedFrom([owner]).has(part)) continue;
        part.needs.add(owner);
      }
      if (!owner.artifact || bound.has(owner) || isBoundBySupplier(owner)) continue;
      const index = indexOf(owner);
      if (names.some((name) => index.exposed(name))) bound.add(owner);
    }
  }
}

/** Some packages ship a library without binding it. */
function isBoundBySupplier({ supplier, classes }: Part): boolean {
  if (!supplier) return false;
  const assemblies = [supplier, ...supplier.closure].flatMap((each) => each.assemblies);
  return classes.size === 0 || [...classes].some((name) => assemblies.some((each) => each.findByJavaName(name)));
}

/** The classes that the supertypes and the signatures name. Annotations and `throws` need no C# type. */
function classesInApi(index: ClassIndex): Set<string> {
  const isVisible = ({ access }: JavaElement): boolean =>
    (access & (Access.Public | Access.Protected)) !== 0 && !(access & Access.Synthetic);
  const classes = new Set([...index.packages.values()].flat().filter((name) => index.exposed(name)));
  const signatures = new Set<string | undefined>();
  // A hidden supertype's members are API too.
  for (const name of classes) {
    const javaClass = index.find(name);
    if (!javaClass) continue;
    for (const supertype of supertypeNames(javaClass)) classes.add(supertype);
    signatures.add(javaClass.signature);
    const fields = javaClass.fields.filter(
      (field) => isVisible(field) && isKotlinApi(kotlinPropertyOf(index, javaClass, field)?.visibility),
    );
    const methods = javaClass.methods.filter(isVisible).filter((method) => {
      const member = kotlinMemberOf(index, javaClass, method);
      return isKotlinApi(member && kotlinVisibilityOf(member));
    });
    for (const { descriptor, signature } of [...fields, ...methods]) signatures.add(descriptor).add(signature);
  }
  for (const signature of signatures) {
    for (const [, name = ''] of signature?.matchAll(/L([^;<:.()]+)[;<]/g) ?? []) classes.add(name);
  }
  return classes;
}
