/** An async lambda for a suspend function type, or for a `fun interface` whose function suspends. */
import { plainTypeText, typeText, withNullability } from '../../../csharp/types.js';
import type { ClassType, TypeArgument } from '../../../java/types.js';
import type { KotlinType } from '../../../kotlin/model.js';
import { instantiate, methodTypeOf, signatureOf } from '../../../link/generics.js';
import type { LinkedValue } from '../../../link/members.js';
import type { PlanContext } from '../../context.js';
import { CONTINUATION } from '../../well-known-types.js';
import type { Lambda } from '../java/lambdas.js';
import { sharedMember } from '../java/shared-members.js';
import { delegateType, lambdaImplementorOf, type SingleMethod, singleMethodOf } from '../java/single-methods.js';
import { argumentType, typedValue } from '../java/typed-values.js';
import { hasCoroutines, implementation, TOKEN, taskOf } from './coroutines.js';

interface Position {
  readonly java: TypeArgument | undefined;
  readonly kotlin: KotlinType | undefined;
}

/** `takesToken` adds a last parameter that tells the lambda when its coroutine is cancelled. */
export function suspendLambdaOf(context: PlanContext, value: LinkedValue, takesToken: boolean): Lambda | undefined {
  const { type, kotlin, nullness } = value;
  const single = type.kind === 'class' && kotlin ? singleMethodOf(context, type.name) : undefined;
  if (!single || !kotlin || type.kind !== 'class') return undefined;
  const positions = kotlin.isSuspend
    ? functionPositions(type, kotlin)
    : interfacePositions(context, single, type, kotlin);
  const declared = single.slot.method.parameters;
  const last = positions.at(-1);
  const continuation = argumentType(last?.java);
  if (continuation.kind !== 'class' || continuation.name !== CONTINUATION) return undefined;
  if (positions.length !== declared.length || !hasCoroutines(context)) return undefined;

  const result = typedValue(context, continuation.args[0], last?.kotlin);
  const parameters = positions.slice(0, -1).flatMap(({ java, kotlin: given }, i) => {
    const own = declared[i]?.type;
    if (!kotlin.isSuspend && own && own.name !== 'Java.Lang.Object') return { type: own, read: () => `p${i}` };
    const typed = typedValue(context, java, given);
    return typed.type.name === 'void' ? [] : { type: typed.type, read: () => typed.fromObject(`p${i}`) };
  });
  const delegate = delegateType(
    [...parameters.map((each) => each.type), ...(takesToken ? [TOKEN] : [])],
    taskOf(result),
  );
  const wrapped = single.shape.csType;
  return {
    type: withNullability(delegate, nullness === 'notNull' ? 'notNull' : 'nullable'),
    wrapped,
    wrap: (source) => {
      context.calledClasses.add(type.name);
      const args = [...parameters.map(({ read }) => read()), ...(takesToken ? ['token'] : [])];
      const body = implementation(context, `p${declared.length - 1}`, `token => f(${args.join(', ')})`, result);
      const implementor = plainTypeText(lambdaImplementorOf(context, single));
      const head = declared.map((_, i) => `p${i}`).join(', ');
      const create = `static ${typeText(wrapped)} (${typeText(delegate)} f) => new ${implementor} { Body = (${head}) => ${body} }`;
      const declare = (name: string): string =>
        `public static ${typeText(wrapped)} ${name}(${typeText(delegate)}? source) => Adapt(source, ${create});`;
      return `${sharedMember(context, 'Lambdas', 'Suspending', declare)}(${source})`;
    },
  };
}

/** The parameters. The last is the continuation, with the Kotlin type of the result. */
function functionPositions({ args }: ClassType, kotlin: KotlinType): Position[] {
  return args.slice(0, -1).map((java, i) => {
    const given = kotlin.arguments[i]?.type;
    return { java, kotlin: i === args.length - 2 ? given?.arguments[0]?.type : given };
  });
}

function interfacePositions(
  { index }: PlanContext,
  { slot }: SingleMethod,
  type: ClassType,
  kotlin: KotlinType,
): Position[] {
  const owner = index.find(type.name);
  const declaring = owner && index.kotlin(owner);
  const method = owner?.methods.find(
    ({ name, descriptor }) => name === slot.java?.name && descriptor === slot.java.descriptor,
  );
  const member = method && declaring?.isFunInterface ? declaring.memberOf(method.name, method.descriptor) : undefined;
  if (!owner || !method || member?.role !== 'function' || !member.function.isSuspend) return [];
  const { receiver, parameters, returnType } = member.function;
  const written = [...(receiver ? [receiver] : []), ...parameters.map((each) => each.type), returnType].map((each) => {
    const position = declaring?.typeParameters.findIndex(({ name }) => name === each.typeParameter) ?? -1;
    return each.isNullable ? each : (kotlin.arguments[position]?.type ?? each);
  });
  const scope = instantiate(signatureOf(owner).typeParameters, type.args);
  return methodTypeOf(method, scope).parameters.map((java, i) => ({ java, kotlin: written[i] }));
}
