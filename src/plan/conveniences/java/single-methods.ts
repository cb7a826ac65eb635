/** Interfaces that a lambda can stand for, and the classes that implement them with one. */
import type { CsType } from '../../../assembly/model.js';
import { parameterList } from '../../../csharp/calls.js';
import { escapeName } from '../../../csharp/identifiers.js';
import { plainTypeText, referenceType, typeKey, typeText, withNullability } from '../../../csharp/types.js';
import type { PlanContext } from '../../context.js';
import type { Shape, Slot } from '../../shape.js';
import { hasDefault } from '../../slot-matching.js';
import { NOT_FUNCTIONS } from '../../well-known-types.js';
import { canImplement, implementorOf } from '../implementors.js';

export interface SingleMethod {
  readonly shape: Shape;
  readonly slot: Slot;
  /** `slot`, and its repeats in base interfaces, which other generators leave abstract. */
  readonly slots: readonly Slot[];
}

/** The most that `Action` and `Func` take. */
const MAX_PARAMETERS = 16;
/** Every class inherits these, so Java does not count them. */
const OBJECT_METHODS = new Set(['equals(Ljava/lang/Object;)Z', 'hashCode()I', 'toString()Ljava/lang/String;']);

const known = new WeakMap<Shape, SingleMethod | undefined>();

export function singleMethodOf(context: PlanContext, javaName: string): SingleMethod | undefined {
  const shape = context.shapeOf(javaName);
  if (!shape?.isInterface || NOT_FUNCTIONS.has(javaName)) return undefined;
  if (!known.has(shape)) known.set(shape, describe(context, shape));
  return known.get(shape);
}

function describe(context: PlanContext, shape: Shape): SingleMethod | undefined {
  const all = [shape, ...shape.interfaces()];
  const slots = all
    .flatMap((each) => each.slots())
    .filter((slot) => !slot.method.isStatic && !hasDefault(slot, all) && !isObjectMethod(slot));
  const [slot] = slots;
  if (!slot?.java || slot.method.parameters.length > MAX_PARAMETERS || slot.method.form === 'setter') return undefined;
  const isSame = ({ key, java, method }: Slot): boolean =>
    key === slot.key &&
    java?.descriptor === slot.java?.descriptor &&
    typeKey(method.returns) === typeKey(slot.method.returns);
  if (!slots.every(isSame)) return undefined;
  if (NOT_FUNCTIONS.has(slot.owner.type.javaName ?? '') || !hasPlainBases(context, shape)) return undefined;
  return canImplement(context, shape) ? { shape, slot, slots } : undefined;
}

function isObjectMethod({ java, method }: Slot): boolean {
  const isInherited = method.form === 'method' && ['Equals', 'GetHashCode', 'ToString'].includes(method.name);
  return isInherited && java !== undefined && OBJECT_METHODS.has(java.name + java.descriptor);
}

/** javac refuses a raw interface beside one that gives it arguments, and .NET's own interfaces have members of their own. */
function hasPlainBases({ generics }: PlanContext, shape: Shape): boolean {
  const isGeneric = (each: Shape): boolean => generics.typeParametersOf(each).length > 0;
  return [shape, ...shape.interfaces()].every(
    (each) =>
      (isGeneric(each) || !each.interfaces().some(isGeneric)) &&
      each.type.interfaces.every(({ name }) => !name.startsWith('System.') || name === 'System.IDisposable'),
  );
}

/** `Action<…>` or `Func<…>`. */
export function delegateType(parameters: readonly CsType[], returns: CsType): CsType {
  const args = (returns.name === 'void' ? parameters : [...parameters, returns]).map((type) =>
    type.nullability === 'oblivious' ? withNullability(type, 'nullable') : type,
  );
  return referenceType(returns.name === 'void' ? 'System.Action' : 'System.Func', args);
}

/** The class whose `Body`, a delegate with the method's own C# types, implements the interface. */
export function lambdaImplementorOf(context: PlanContext, { shape, slot, slots }: SingleMethod): CsType {
  return implementorOf(context, shape, 'Lambda', () => {
    const { name, form, returns } = slot.method;
    const parameters = slot.method.parameters.map((parameter, i) => ({ ...parameter, name: `p${i}` }));
    const body = delegateType(
      parameters.map(({ type }) => type),
      returns,
    );
    return [
      `public ${typeText(body)} Body { get; init; } = null!;`,
      ...slots.map(({ owner, method }) => {
        const own = method.parameters.map((parameter, i) => ({ ...parameter, name: `p${i}` }));
        const head = `${typeText(method.returns)} ${plainTypeText(owner.csType)}.${escapeName(name)}`;
        const mark = method === slot.method ? '' : '!';
        const call = `Body(${own.map((parameter) => parameter.name + mark).join(', ')})${returns.name === 'void' ? '' : mark}`;
        return `${head}${form === 'getter' ? '' : `(${parameterList(own)})`} => ${call};`;
      }),
    ];
  });
}
