/** Kotlin inlines what reads a `Result`, so C# could get nothing out of one. `NameOrThrow` gives its value instead. */
import { parseFieldDescriptor } from '../../../java/signature.js';
import type { JavaType } from '../../../java/types.js';
import { assumedDescriptor } from '../../../kotlin/descriptors.js';
import type { KotlinMember, KotlinType } from '../../../kotlin/model.js';
import { classType, unknownType } from '../../../link/generics.js';
import type { PlanContext } from '../../context.js';
import { BOXES, KOTLIN_RESULT, KOTLIN_RESULT_FUNCTIONS, KOTLIN_UNIT } from '../../well-known-types.js';
import { type TypedValue, typedValue } from '../java/typed-values.js';
import { KOTLIN } from './shared.js';

/** The value of the `Result` that a function returns. Reading it throws the failure. */
export function successOf(context: PlanContext, member: KotlinMember): TypedValue | undefined {
  const returned = member.role === 'function' ? member.function.returnType : undefined;
  const held = returned?.arguments[0]?.type;
  if (returned?.className !== KOTLIN_RESULT || returned.isNullable || held?.className === KOTLIN_RESULT)
    return undefined;
  const typed = typedValue(context, boxedTypeOf(held), held);
  return {
    ...typed,
    fromObject: (peer) => {
      context.templates.add('Kotlin');
      context.calledClasses.add(KOTLIN_RESULT).add(KOTLIN_RESULT_FUNCTIONS);
      return typed.fromObject(`${KOTLIN}.OrThrow(${peer})`);
    },
  };
}

/** The JVM passes a `Result` as a plain object, so only the metadata has its type argument. */
function boxedTypeOf(type: KotlinType | undefined): JavaType {
  if (type?.className === undefined) return unknownType();
  if (type.className === KOTLIN_UNIT) return classType(KOTLIN_UNIT);
  const args = type.arguments.map((argument) => boxedTypeOf(argument.variance === 'in' ? undefined : argument.type));
  if (type.className === 'kotlin/Array') return { kind: 'array', element: args[0] ?? unknownType() };
  const java = parseFieldDescriptor(assumedDescriptor(type));
  if (java.kind === 'class') return classType(java.name, args);
  const box = java.kind === 'primitive' ? [...BOXES].find(([, code]) => code === java.code) : undefined;
  return box ? classType(box[0]) : java;
}
