/** Which members hide an inherited one. C# warns both where `new` is missing and where it is not needed. */
import type { BoundType } from '../assembly/model.js';
import { parametersKey } from '../csharp/types.js';
import { addTo } from '../support/collections.js';
import { planCallbacks } from './callbacks.js';
import type { TypeDeclaration } from './model.js';
import { PlannedType } from './planned-type.js';
import type { Shape } from './shape.js';

/** For each name, the parameter lists of its methods, and `undefined` for anything else of that name. */
type NameTable = ReadonlyMap<string, readonly (string | undefined)[]>;

const tables = new WeakMap<BoundType, NameTable>();

export function namesOf(type: BoundType): NameTable {
  const known = tables.get(type);
  if (known) return known;
  const table = new Map<string, (string | undefined)[]>();
  const { methods, names } = type.members();
  for (const { name, form, parameters, implemented, genericArity } of methods) {
    if (!implemented && genericArity === 0)
      addTo(table, name, form === 'method' ? parametersKey(parameters) : undefined);
  }
  for (const { name } of names) addTo(table, name, undefined);
  tables.set(type, table);
  return table;
}

export function clashes(table: NameTable, name: string, parameters: string | undefined): boolean {
  return (
    table.get(name)?.some((other) => parameters === undefined || other === undefined || other === parameters) ?? false
  );
}

/** `site` is the innermost bound type around the declarations, and `ancestors` are the types that they inherit from. */
export function hidingIn(
  site: PlannedType | undefined,
  assembly: PlannedType['context'],
  ancestors: readonly Shape[],
): TypeDeclaration['hides'] {
  const enclosing = new Set<PlannedType>();
  for (let outer = site; outer; outer = outer.outerType) enclosing.add(outer);
  const inherited = ancestors.flatMap(({ type }) => {
    const isOwn = type instanceof PlannedType && type.context === assembly;
    return isOwn ? [namesOf(type), internalNames(type, enclosing.has(type))] : [namesOf(type)];
  });
  return (name, parameters) => inherited.some((table) => clashes(table, name, parameters));
}

/** Nested Invokers are visible throughout the assembly, and private members inside their own type. */
function internalNames(type: PlannedType, isInside: boolean): NameTable {
  const names = type.nestedTypes
    .filter(({ isAbstract }) => isAbstract)
    .map(({ naming }) => `${naming.simpleName}Invoker`);
  if (isInside) {
    names.push(...type.peerFields());
    for (const [method, { id }] of planCallbacks(type)) {
      if (type.kind === 'class' || method.dispatch !== 'abstract') names.push(`n_${id}`);
    }
    for (const { name, visibility } of type.conveniences().snippets)
      if (name !== undefined && visibility !== 'public') names.push(name);
  }
  return new Map(names.map((name) => [name, [undefined]]));
}
