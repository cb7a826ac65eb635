import { Access, type JavaClass } from '../../java/model.js';

export interface TypedefConstant {
  /** The binary name of the class that declares it. */
  readonly owner: string;
  readonly name: string;
  readonly value: bigint;
}

export type FindClass = (name: string) => JavaClass | undefined;

function integerConstantsOf(owner: JavaClass): TypedefConstant[] {
  return owner.fields.flatMap(({ access, name, descriptor, constant }) => {
    if (!(access & Access.Static) || !/^[BSIJ]$/.test(descriptor) || constant === undefined) return [];
    return { owner: owner.name, name, value: BigInt(constant) };
  });
}

/**
 * A class file keeps only the values of a typedef, so this looks for their names in the annotation class and then in
 * the classes around it. It gives nothing rather than choose between equally likely constants.
 */
export function constantsByValue(
  annotation: JavaClass,
  values: readonly bigint[],
  findClass: FindClass,
): TypedefConstant[] | undefined {
  const seen = new Set<JavaClass>();
  for (let owner: JavaClass | undefined = annotation; owner && !seen.has(owner); ) {
    const found = chooseFamily(integerConstantsOf(owner), values, annotation.simpleName);
    if (found) return found;
    seen.add(owner);
    owner = owner.outerName === undefined ? undefined : findClass(owner.outerName);
  }
  return undefined;
}

/** A family is the constants whose names start, or end, with the same words. */
function chooseFamily(
  constants: readonly TypedefConstant[],
  values: readonly bigint[],
  typedefName: string,
): TypedefConstant[] | undefined {
  const families = new Map<string, TypedefConstant[]>();
  for (const constant of constants) {
    const parts = constant.name.split('_');
    const affixes = parts.flatMap((_, at) =>
      at === 0 ? '' : [`${parts.slice(0, at).join('_')}_`, `_${parts.slice(at).join('_')}`],
    );
    for (const affix of affixes) families.set(affix, [...(families.get(affix) ?? []), constant]);
  }
  const nameWords = typedefName.split(/(?=\p{Lu})/u).map(singular);
  const ranked = [...families].flatMap(([affix, family]) => {
    const chosen = family.filter(({ value }) => values.includes(value));
    if (chosen.length !== values.length || !values.every((value) => chosen.some((each) => each.value === value)))
      return [];
    const sharedWords = affix.split('_').filter((word) => nameWords.includes(singular(word))).length;
    return { chosen, rank: 2 * sharedWords + (chosen.length === family.length ? 1 : 0) };
  });
  const [best, ...others] = ranked.sort((a, b) => b.rank - a.rank);
  const isTied = others.some(
    ({ rank, chosen }) => rank === best?.rank && chosen.some((each, at) => each !== best.chosen[at]),
  );
  return isTied ? undefined : best?.chosen;
}

function singular(word: string): string {
  return word.toLowerCase().replace(/(?<=.)s$/, '');
}

/** Finds `a.b.Outer.Inner.NAME`, which does not show where its package ends. */
export function constantByName(qualifiedName: string, findClass: FindClass): TypedefConstant | undefined {
  const dot = qualifiedName.lastIndexOf('.');
  const name = qualifiedName.slice(dot + 1);
  // Kotlin names a constant by its companion object, but its field is usually in the class around that.
  const named = classByName(qualifiedName.slice(0, dot), findClass);
  const outer = named?.outerName === undefined ? undefined : findClass(named.outerName);
  return [named, outer].flatMap((owner) => (owner ? integerConstantsOf(owner) : [])).find((each) => each.name === name);
}

export function classByName(dottedName: string, findClass: FindClass): JavaClass | undefined {
  const parts = dottedName.split('.');
  for (let end = parts.length; end > 0; end--) {
    const found = findClass([parts.slice(0, end).join('/'), ...parts.slice(end)].join('$'));
    if (found) return found;
  }
  return undefined;
}
