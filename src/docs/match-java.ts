import { Access, type JavaClass, type JavaMethod } from '../java/model.js';
import type { Alignment } from './build-doc.js';
import type { SourceMember, SourceType } from './declarations.js';
import { parameterTypesOf, suffixScore } from './type-names.js';

export interface Match {
  readonly member: SourceMember;
  readonly alignment: Alignment;
}

/**
 * Finds a method's declaration by its erased parameter types. With `trustsArity`, the only overload of the right length
 * will do: generated pages do not always show enough to erase a type.
 */
export function matchJavaMethod(
  type: SourceType,
  owner: JavaClass,
  method: JavaMethod,
  trustsArity: boolean,
): Match | undefined {
  const types = parameterTypesOf(method.descriptor);
  const hidden = hiddenParameterCount(owner, method);
  const candidates = type.members.filter(
    ({ kind, name, parameters }) =>
      kind !== 'field' && name === method.name && parameters.length === types.length - hidden,
  );
  let member = trustsArity && candidates.length === 1 ? candidates[0] : undefined;
  let best = 0;
  for (const candidate of candidates) {
    const scores = candidate.parameters.map((parameter, at) => suffixScore(types[hidden + at] ?? '', parameter.type));
    const score = scores.includes(0) ? 0 : scores.reduce((sum, each) => sum + each, 1);
    if (score > best) [member, best] = [candidate, score];
  }
  return member && { member, alignment: types.map((_, at) => member.parameters[at - hidden]) };
}

/** The name and ordinal of an enum constant, or the outer instance of an inner class. */
export function hiddenParameterCount(owner: JavaClass, method: JavaMethod): number {
  if (method.name !== '<init>') return 0;
  if (owner.access & Access.Enum) return 2;
  return owner.outerName !== undefined && (owner.access & Access.Static) === 0 ? 1 : 0;
}
