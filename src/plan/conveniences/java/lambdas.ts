/** The delegate that can stand for a value of a single-method interface, typed from the value's generic signature. */
import type { CsType } from '../../../assembly/model.js';
import { lastSegment } from '../../../csharp/identifiers.js';
import { fromResult, isPeerType } from '../../../csharp/marshalling.js';
import { JAVA_OBJECT, plainTypeText, sameType, typeText, withNullability } from '../../../csharp/types.js';
import type { ClassType, JavaType, TypeArgument } from '../../../java/types.js';
import type { KotlinType } from '../../../kotlin/model.js';
import { classType, instantiate, substitute } from '../../../link/generics.js';
import { OBJECT } from '../../../link/java-names.js';
import type { LinkedValue } from '../../../link/members.js';
import { kotlinNullness } from '../../../link/nullness.js';
import type { PlanContext } from '../../context.js';
import { CONTINUATION } from '../../well-known-types.js';
import { sharedMember } from './shared-members.js';
import { delegateType, lambdaImplementorOf, type SingleMethod, singleMethodOf } from './single-methods.js';
import { argumentType, type TypedValue, typedValue } from './typed-values.js';

export interface Lambda {
  /** `Action<…>` or `Func<…>`, nullable unless the value is known not to be. */
  readonly type: CsType;
  /** The C# interface that `wrap` gives. */
  readonly wrapped: CsType;
  /** Wraps an expression of `type`, and passes null on. It adds an adapter to the binding, so use it only for code that is kept. */
  wrap(delegate: string): string;
}

/** A parameter or the result of the interface's method. */
interface Position {
  readonly declared: CsType;
  /** Absent where the declared type is the best there is. */
  readonly typed: TypedValue | undefined;
}

/** Nothing for a suspend function type. */
export function lambdaOf(
  context: PlanContext,
  { type, kotlin, nullness }: Pick<LinkedValue, 'type' | 'kotlin' | 'nullness'>,
): Lambda | undefined {
  if (type.kind !== 'class' || isSuspending(type, kotlin)) return undefined;
  const single = singleMethodOf(context, type.name);
  if (!single) return undefined;
  const { parameters, result } = positionsOf(context, single, type, kotlin);
  const typeOf = ({ declared, typed }: Position): CsType => typed?.type ?? declared;
  // A parameter that can only be `null` or `Unit` tells the lambda nothing.
  const taken = parameters.map(typeOf).filter(({ name }) => name !== 'void');
  const delegate = delegateType(taken, typeOf(result));
  const wrapped = single.shape.csType;
  return {
    type: withNullability(delegate, nullness === 'notNull' ? 'notNull' : 'nullable'),
    wrapped,
    wrap: (value) => {
      context.calledClasses.add(type.name);
      const implementor = plainTypeText(lambdaImplementorOf(context, single));
      const create = `static ${typeText(wrapped)} (${typeText(delegate)} f) => new ${implementor} { Body = ${bodyOf(parameters, result)} }`;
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

function positionsOf(
  context: PlanContext,
  single: SingleMethod,
  type: ClassType,
  kotlin: KotlinType | undefined,
): { parameters: Position[]; result: Position } {
  const { generics } = context;
  const { slot, shape } = single;
  const variables = generics.typeParametersOf(shape);
  const isRaw = variables.length === 0 || variables.length !== type.args.length;
  const templates = isRaw ? [] : templatesOf(context, single);
  const scope = instantiate(variables, type.args);
  const position = (declared: CsType, template: JavaType | undefined, isResult: boolean): Position => {
    if (!template || declared.kind === 'value') return { declared, typed: undefined };
    const index = template.kind === 'variable' ? variables.findIndex(({ name }) => name === template.name) : -1;
    if (!isSafe(type.args[index], isResult)) return { declared, typed: undefined };
    const given = kotlin?.arguments.length === variables.length ? kotlin.arguments[index]?.type : undefined;
    const nullness = declared.nullability === 'notNull' ? 'notNull' : 'unknown';
    const typed = typedValue(context, substitute(template, scope), given, nullness);
    const isLoose = typed.type.name === JAVA_OBJECT.name && declared.name !== JAVA_OBJECT.name;
    if (isLoose || (index < 0 && sameType(typed.type, declared))) return { declared, typed: undefined };
    if (index < 0 && !isPeerType(typed.type)) return { declared, typed: undefined };
    // As in a collection, a reference that Java says nothing about is taken to be there.
    const isAssumed = !isResult && kotlinNullness(given) === 'unknown';
    return { declared, typed: isAssumed ? { ...typed, type: withNullability(typed.type, 'notNull') } : typed };
  };
  return {
    parameters: slot.method.parameters.map((parameter, i) => position(parameter.type, templates[i], false)),
    result: position(slot.method.returns, templates.at(-1), true),
  };
}

/** A function that returns `? super T` must not be held to `T`. */
function isSafe(argument: TypeArgument | undefined, isResult: boolean): boolean {
  return !(isResult && argument?.kind === 'wildcard' && argument.variance === 'super');
}

/** The method's parameter types and then its result, in the variables of the interface in hand. */
function templatesOf({ generics }: PlanContext, { shape, slot }: SingleMethod): JavaType[] {
  const template = slot.owner === shape ? generics.templateOf(slot) : generics.typeIn(slot, generics.ancestryOf(shape));
  return template ? [...template.parameters, template.returns] : [];
}

/** The delegate that the adapter runs, over the user's `f`. */
function bodyOf(parameters: readonly Position[], result: Position): string {
  const isPlain = ({ declared, typed }: Position): boolean => !typed || sameType(typed.type, declared);
  if ([...parameters, result].every(isPlain)) return 'f!';
  const args = parameters.flatMap((position, i) => {
    const { declared, typed } = position;
    if (typed?.type.name === 'void') return [];
    if (!typed || isPlain(position)) return declared.kind === 'value' ? `p${i}` : `p${i}!`;
    const value = typed.fromObject(`p${i}`);
    return typed.type.kind === 'value' || value.endsWith('!') ? value : `${value}!`;
  });
  const head = `(${parameters.map((_, i) => `p${i}`).join(', ')})`;
  const call = `f(${args.join(', ')})`;
  const { declared, typed } = result;
  if (!typed || isPlain(result)) return `${head} => ${call}${declared.kind === 'value' ? '' : '!'}`;
  const object = typed.toObject(call);
  const returned =
    declared.name === JAVA_OBJECT.name
      ? `${object}!`
      : fromResult(`global::Jarbind.Jni.Pass(new(${object}))`, withNullability(declared, 'notNull'), classType(OBJECT));
  return typed.type.name === 'void' ? `${head} => { ${call}; return ${returned}; }` : `${head} => ${returned}`;
}
