import type { Register } from './attributes.js';
import type { BoundMethod, BoundName, BoundType } from './model.js';

type Registered = BoundType | BoundMethod | BoundName;

const levels = new WeakMap<Registered, number>();

/** The Android API level that added a type or member of a compiled assembly, if its own `[Register]` says. */
export function apiSince(subject: Registered): number | undefined {
  return levels.get(subject);
}

export function withApiSince<T extends Registered>(register: Register | undefined, subject: T): T {
  if (register?.apiSince) levels.set(subject, register.apiSince);
  return subject;
}
