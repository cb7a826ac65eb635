/** Members that repeat an inherited C# signature: overrides and explicit implementations. */
import type { BoundMethod } from '../assembly/model.js';
import type { JavaCall } from '../csharp/calls.js';
import { parseMethodDescriptor } from '../java/signature.js';
import { unknownType } from '../link/generics.js';
import { inheritedObsolete } from './annotations.js';
import { calleeOf, type Member } from './draft.js';
import type { Body, PlannedMethod } from './model.js';
import { isPlaceholder, parameterNames } from './parameter-names.js';
import type { Slot } from './shape.js';

export const NO_BODY: Body = { kind: 'none' };

/** A body that calls the slot's own Java method. */
export function slotCall(slot: Slot, dispatch: JavaCall['dispatch'], owner?: string): Body {
  if (!slot.java) return { kind: 'expression', code: 'throw new global::System.NotSupportedException()' };
  const call: JavaCall = { name: slot.java.name, descriptor: slot.callDescriptor, dispatch, owner };
  return { kind: 'java', call, marshalled: slot.marshalled };
}

export function forwardTo(target: Member | Slot, slot: Slot): Body {
  return { kind: 'forward', target: calleeOf(target), marshalled: slot.marshalled };
}

function repeat(slot: Slot, dispatch: BoundMethod['dispatch'], body: Body): PlannedMethod {
  const { method } = slot;
  const types = slot.java ? parseMethodDescriptor(slot.java.descriptor).parameters : [];
  const known = method.parameters.map(({ name }) =>
    method.form === 'setter' ? 'value' : isPlaceholder(name) ? undefined : name,
  );
  const names = parameterNames(
    known,
    known.map((_, i) => types[i] ?? unknownType()),
  );
  return {
    name: method.name,
    form: method.form,
    visibility: method.visibility,
    isStatic: false,
    dispatch,
    isOverride: false,
    genericArity: 0,
    returns: method.returns,
    parameters: method.parameters.map(({ type, isParams }, i) => ({ name: names[i] ?? '', type, isParams })),
    java: undefined,
    generics: undefined,
    implemented: undefined,
    obsolete: inheritedObsolete(method.obsolete),
    body,
  };
}

/** An override with no `[Register]`: a wrapper follows the inherited one, and its callback dispatches virtually. */
export function overrideOf(slot: Slot, dispatch: BoundMethod['dispatch'], body: Body): Member {
  const method = { ...repeat(slot, dispatch, body), isOverride: true };
  return { method, java: slot.java, marshalled: slot.marshalled, overrides: slot };
}

export function explicitImplementation(slot: Slot, body: Body): PlannedMethod {
  const { name, form } = slot.method;
  return {
    ...repeat(slot, body === NO_BODY ? 'abstract' : 'final', body),
    visibility: 'private',
    obsolete: undefined,
    implemented: { owner: slot.owner.type.name, name, form },
  };
}
