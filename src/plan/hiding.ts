/** Which members hide an inherited one. C# warns both where `new` is missing and where it is not needed. */
import { JAVA_OBJECT } from '../csharp/types.js';
import { planCallbacks } from './callbacks.js';
import { clashesInBase, clashesWithInherited } from './member-tables.js';
import type { TypeDeclaration } from './model.js';
import { PlannedType } from './planned-type.js';
import type { Shape } from './shape.js';

type Hides = TypeDeclaration['hides'];

export function hidingIn(type: PlannedType): Hides {
  const { shape } = type;
  const unexposed = unexposedNames(type, shape.ancestors());
  return (name, parameters) => unexposed.has(name) || clashesWithInherited(shape, name, parameters);
}

export function hidingInInvoker(type: PlannedType): Hides {
  const { shape, context } = type;
  const base = shape.isInterface ? context.shapes.find(JAVA_OBJECT) : shape;
  const unexposed = unexposedNames(type, shape.isInterface ? [] : [shape, ...shape.ancestors()]);
  return (name, parameters) => unexposed.has(name) || clashesInBase(base, name, parameters);
}

/** Nested Invokers are visible throughout the assembly, and private members inside their own type. */
function unexposedNames({ context, outerType }: PlannedType, ancestors: readonly Shape[]): ReadonlySet<string> {
  const names = new Set<string>();
  for (const { type } of ancestors) {
    if (!(type instanceof PlannedType) || type.context !== context) continue;
    for (const { isAbstract, naming } of type.nestedTypes) if (isAbstract) names.add(`${naming.simpleName}Invoker`);
    for (let outer = outerType; outer; outer = outer.outerType) {
      if (outer === type) for (const name of privateNames(type)) names.add(name);
    }
  }
  return names;
}

function privateNames(type: PlannedType): string[] {
  const callbacks = [...planCallbacks(type)].filter(
    ([{ dispatch }]) => type.kind === 'class' || dispatch !== 'abstract',
  );
  const snippets = type.conveniences().snippets.filter(({ visibility }) => visibility !== 'public');
  return [
    ...type.peerFields(),
    ...callbacks.map(([, { id }]) => `n_${id}`),
    ...snippets.flatMap(({ name }) => name ?? []),
  ];
}
