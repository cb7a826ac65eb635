/** The delegate that can stand for a value of a single-method interface, typed from the value's generic signature. */
import type { CsType } from '../../../assembly/model.js';
import { lastSegment } from '../../../csharp/identifiers.js';
import { JAVA_OBJECT, plainTypeText, typeText, withNullability } from '../../../csharp/types.js';
import type { ClassType } from '../../../java/types.js';
import type { KotlinType } from '../../../kotlin/model.js';
import type { LinkedValue } from '../../../link/members.js';
import type { PlanContext } from '../../context.js';
import { CONTINUATION } from '../../well-known-types.js';
import { type Position, positionsOf } from './lambda-positions.js';
import { sharedMember } from './shared-members.js';
import { delegateType, lambdaImplementorOf, singleMethodOf } from './single-methods.js';
import { argumentType } from './typed-values.js';

export interface Lambda {
  /** `Action<…>` or `Func<…>`, nullable unless the value is known not to be. */
  readonly type: CsType;
  /** The C# interface that `wrap` gives. */
  readonly wrapped: CsType;
  /** Wraps an expression of `type`, and passes null on. It adds an adapter to the binding, so use it only for code that is kept. */
  wrap(delegate: string): string;
}

/** Nothing for a suspend function type. */
export function lambdaOf(
  context: PlanContext,
  { type, kotlin, nullness }: Pick<LinkedValue, 'type' | 'kotlin' | 'nullness'>,
): Lambda | undefined {
  if (type.kind !== 'class' || isSuspending(type, kotlin)) return undefined;
  const single = singleMethodOf(context, type.name);
  if (!single || single.slot.java?.descriptor.includes(`L${CONTINUATION};)`)) return undefined;
  const { parameters, result } = positionsOf(context, single, type, kotlin);
  // A parameter that can only be `null` or `Unit` tells the lambda nothing.
  const taken = parameters.map((position) => position.type).filter(({ name }) => name !== 'void');
  const delegate = delegateType(taken, result.type);
  const wrapped = single.shape.csType;
  return {
    type: withNullability(delegate, nullness === 'notNull' ? 'notNull' : 'nullable'),
    wrapped,
    wrap: (value) => {
      context.calledClasses.add(type.name);
      const implementor = plainTypeText(lambdaImplementorOf(context, single));
      const create = `static f => new ${implementor} { Body = ${bodyOf(parameters, result)} }`;
      const declare = (name: string): string =>
        `public static ${typeText(wrapped)} ${name}(${typeText(delegate)}? source) => Adapt(source, ${create});`;
      return `${sharedMember(context, 'Lambdas', lastSegment(wrapped.name), declare)}(${value})`;
    },
  };
}

function isSuspending({ name, args }: ClassType, kotlin: KotlinType | undefined): boolean {
  const last = argumentType(args.at(-2));
  const takesContinuation = last.kind === 'class' && last.name === CONTINUATION;
  return (kotlin?.isSuspend ?? false) || (name.startsWith('kotlin/') && takesContinuation);
}

/** The delegate that the adapter runs, over the user's `f`. */
function bodyOf(parameters: readonly Position[], result: Position): string {
  if ([...parameters, result].every(({ conversion }) => !conversion)) return 'f!';
  const args = parameters.flatMap(({ type, conversion }, i) =>
    type.name === 'void' ? [] : asserted(conversion?.read(`p${i}`) ?? `p${i}`, type),
  );
  const head = `(${parameters.map((_, i) => `p${i}`).join(', ')})`;
  const call = `f(${args.join(', ')})`;
  const { type, conversion } = result;
  if (!conversion) return `${head} => ${asserted(call, type)}`;
  const returned = asserted(conversion.write(call), JAVA_OBJECT);
  return type.name === 'void' ? `${head} => { ${call}; return ${returned}; }` : `${head} => ${returned}`;
}

/** Null passes in both directions, whatever the annotations on either side say. */
function asserted(code: string, type: CsType): string {
  return type.kind === 'value' || code.endsWith('!') ? code : `${code}!`;
}
