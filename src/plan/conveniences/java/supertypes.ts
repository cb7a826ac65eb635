import type { JavaType, TypeArgument } from '../../../java/types.js';
import { classType, instantiate, substituteClass } from '../../../link/generics.js';
import type { PlanContext } from '../../context.js';
import type { Shape } from '../../shape.js';

/** The arguments that a type gives to a Java supertype, or to itself. Empty where raw, and absent if it is no such type. */
export function argumentsAs(
  context: PlanContext,
  type: JavaType,
  supertype: string,
): readonly TypeArgument[] | undefined {
  if (type.kind !== 'class') return undefined;
  if (type.name === supertype) return type.args;
  const shape = context.shapeOf(type.name);
  const args = shape && context.generics.ancestryOf(shape).get(supertype);
  if (!shape || !args) return undefined;
  return substituteClass(classType(supertype, args), instantiate(context.generics.typeParametersOf(shape), type.args))
    .args;
}

/** The same for a type's own declaration, where its type variables stand for their bounds. */
export function declaredArgumentsAs(
  context: PlanContext,
  shape: Shape | undefined,
  supertype: string,
): readonly TypeArgument[] | undefined {
  const javaName = shape?.type.javaName;
  return javaName === undefined ? undefined : argumentsAs(context, classType(javaName), supertype);
}
