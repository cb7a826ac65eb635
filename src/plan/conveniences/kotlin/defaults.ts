/** Kotlin computes default arguments in a method of their own, which takes a mask of the omitted ones. */
import { Access } from '../../../java/model.js';
import { formatSignature, parseMethodDescriptor } from '../../../java/signature.js';
import type { JavaType } from '../../../java/types.js';
import type { KotlinParameter } from '../../../kotlin/model.js';
import { kotlinCallableOf } from '../../../link/kotlin-members.js';
import type { PlanContext } from '../../context.js';
import type { Declared } from './declarations.js';
import type { Operation } from './operations.js';
import { unboxedOf } from './value-classes.js';

export interface Defaults {
  readonly owner: string;
  readonly name: string;
  readonly descriptor: string;
  /** How it takes each of the operation's parameters. It boxes some value classes that the function itself does not. */
  readonly javaTypes: readonly JavaType[];
  /** A parameter's position among the operation's, less its bit in the mask. */
  readonly first: number;
  /** The operation's parameters that can be left out, in order. */
  readonly optional: readonly number[];
}

const MASK_BITS = 32;

export function defaultsOf(context: PlanContext, operation: Operation): Defaults | undefined {
  const declared = operation.declarations.find((each) => parametersOf(each).some(({ hasDefault }) => hasDefault));
  if (!declared) return undefined;
  const { owner, method } = declared;
  const written = parametersOf(declared);
  const first = operation.parameters.length - written.length;
  // Context parameters have bits in the mask, and the receiver that follows them has none.
  const bits = written.length + (kotlinCallableOf(declared.member)?.contextParameters.length ?? 0);
  const own = parseMethodDescriptor(method.descriptor);
  const mine = parseMethodDescriptor(operation.linked.descriptor);
  if (first < 0 || !travelsAlike(own.returns, mine.returns)) return undefined;

  const start = Number(operation.self !== 'none');
  const taken = own.parameters.slice(Number(operation.self === 'underlying'));
  const end = start + operation.parameters.length + Number(operation.continuation !== undefined);
  const name = method.name === '<init>' ? method.name : `${method.name}$default`;
  const accepts = (java: JavaType | undefined, i: number): boolean => {
    const [value, expected] = [operation.parameters[i], taken[i]];
    if (!java || !value || !expected) return false;
    if (formatSignature(java) === formatSignature(expected)) return travelsAlike(java, value.java);
    return java.kind === 'class' && java.name === unboxedOf(context, value.linked.kotlin, value.java)?.javaName;
  };
  for (const holder of [owner, context.index.find(`${owner.name}$DefaultImpls`)]) {
    for (const { name: candidate, descriptor, access } of holder?.methods ?? []) {
      if (!holder || candidate !== name || !(access & Access.Synthetic)) continue;
      const { parameters, returns } = parseMethodDescriptor(descriptor);
      const masks = parameters.slice(end, -1).map(formatSignature).join('');
      const javaTypes = parameters.slice(start, start + operation.parameters.length);
      const isMatch =
        masks === 'I'.repeat(Math.ceil(bits / MASK_BITS)) &&
        formatSignature(returns) === formatSignature(own.returns) &&
        (!operation.continuation ||
          formatSignature(parameters[end - 1] ?? returns) === formatSignature(operation.continuation.java)) &&
        javaTypes.every(accepts);
      if (!isMatch) continue;
      const optional = written.flatMap(({ hasDefault }, i) => (hasDefault ? first + i : []));
      return { owner: holder.name, name, descriptor, javaTypes, first: operation.parameters.length - bits, optional };
    }
  }
  return undefined;
}

function parametersOf({ member }: Declared): readonly KotlinParameter[] {
  if (member.role === 'function') return member.function.parameters;
  return member.role === 'constructor' ? member.constructor.parameters : [];
}

/** An override can narrow a reference, and JNI passes all references alike. */
function travelsAlike(a: JavaType, b: JavaType): boolean {
  return a.kind === 'primitive' || b.kind === 'primitive' ? formatSignature(a) === formatSignature(b) : true;
}
