import { Access, type JavaClass, type JavaMethod } from '../java/model.js';
import { isKotlinApi, kotlinMemberOf, kotlinVisibilityOf } from '../link/kotlin-members.js';
import type { PlanContext } from './context.js';

/** On the constructors of such a class, as an error, which stops a C# subclass before it can break the app's build. */
export const CANNOT_DERIVE =
  'C# cannot derive from this class: it has an abstract method that only its own library can implement.';

/** Whether a subtype of `type` written in C# can implement one of its abstract methods. */
export function canImplementMethod(
  { index, javaSource }: PlanContext,
  type: JavaClass,
  owner: JavaClass,
  method: JavaMethod,
): boolean {
  const { name, descriptor, access } = method;
  if (!(access & (Access.Public | Access.Protected)) || access & Access.Synthetic) return false;
  const kotlin = kotlinMemberOf(index, owner, method);
  if (kotlin && !isKotlinApi(kotlinVisibilityOf(kotlin))) return false;
  return javaSource.canDeclare(type, name, descriptor) && !index.rules.member(owner.name, name, descriptor)?.isRemoved;
}

/** Whether a class leaves a method abstract that C# cannot implement. */
export function hasUnreachableAbstract(context: PlanContext, type: JavaClass): boolean {
  const { index } = context;
  const declaredBelow = new Set<string>();
  let owner: JavaClass | undefined = type;
  while (owner && owner.access & Access.Abstract && index.isOwn(owner.name)) {
    for (const method of owner.methods) {
      const isOpen = method.access & Access.Abstract && !declaredBelow.has(method.name + method.descriptor);
      if (isOpen && !canImplementMethod(context, type, owner, method)) return true;
      declaredBelow.add(method.name + method.descriptor);
    }
    owner = owner.superName === undefined ? undefined : index.find(owner.superName);
  }
  return false;
}
