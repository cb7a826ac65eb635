/** Listener interfaces: the event that each method gives, and the types that carry its arguments. */
import type { BoundMethod, BoundParameter, CsType } from '../../assembly/model.js';
import { parameterList } from '../../csharp/calls.js';
import { capitalize, escapeName, lastSegment, qualify, shortHash, toIdentifier } from '../../csharp/identifiers.js';
import { BOOL, isNullSafe, parametersKey, referenceType, sameType, typeText } from '../../csharp/types.js';
import { parseMethodDescriptor } from '../../java/signature.js';
import { groupBy } from '../../support/collections.js';
import type { PlanContext } from '../context.js';
import { explicitImplementation, NO_BODY } from '../inherited-members.js';
import { typeWord } from '../member-names.js';
import type { Snippet } from '../model.js';
import { withoutFormatted } from '../official-names.js';
import { PlannedType } from '../planned-type.js';
import type { Shape, Slot } from '../shape.js';
import type { TypeScope } from '../type-names.js';
import { isFreeBeside } from './additions.js';
import { canImplement } from './implementors.js';

export interface ListenerMethod {
  readonly slot: Slot;
  readonly parameters: readonly BoundParameter[];
  /** The position of the parameter that a rule makes the event's sender, or -1. */
  readonly sender: number;
  /** The method's name without `On`, and with its parameter types if it is overloaded. */
  readonly word: string;
  /** The names that its args class or delegate would like, best first. Empty if a plain `EventHandler` will do. */
  readonly supportNames: readonly string[];
}

export interface Listener {
  readonly shape: Shape;
  /** The interface's name without `I`, `On` and `Listener`. */
  readonly word: string;
  readonly methods: readonly ListenerMethod[];
}

const listeners = new WeakMap<Shape, Listener | undefined>();

export function listenerOf(context: PlanContext, shape: Shape | undefined): Listener | undefined {
  if (!shape?.isInterface || !shape.type.name.endsWith('Listener')) return undefined;
  if (!listeners.has(shape)) listeners.set(shape, describe(context, shape));
  return listeners.get(shape);
}

function describe(context: PlanContext, shape: Shape): Listener | undefined {
  const slots = shape.slots().filter(({ method }) => !method.isStatic);
  const isPlain = slots.length > 0 && slots.every(({ method }) => method.form === 'method');
  if (!isPlain || shape.interfaces().length > 0 || !canImplement(context, shape)) return undefined;
  const word = withoutOn(lastSegment(shape.type.name).replace(/^I|Listener$/g, ''));
  const overloads = groupBy(slots, ({ method }) => method.name);
  const methods = slots.map((slot): ListenerMethod => {
    const { name, returns } = slot.method;
    const { name: javaName = '', descriptor = '()V' } = slot.java ?? {};
    const types = overloads.get(name)?.length === 1 ? [] : parseMethodDescriptor(descriptor).parameters;
    const own = toIdentifier(
      withoutOn(withoutFormatted(name, descriptor)) + (types.length > 0 ? `With${types.map(typeWord).join('')}` : ''),
    );
    const { parameters } = explicitImplementation(slot, NO_BODY);
    const suffix = returnsValue(slot) ? 'Handler' : 'EventArgs';
    const stems = [
      slots.length === 1 ? word : own,
      word + own,
      `${word}${own}_${shortHash(shape.type.name + javaName + descriptor)}`,
    ];
    const rule = context.index.rules.member(shape.type.javaName ?? '', javaName, descriptor);
    const chosen = rule?.argsType;
    const names = [
      ...(chosen === undefined ? [] : [chosen]),
      ...stems.filter((stem) => stem !== '').map((stem) => stem + suffix),
    ];
    return {
      slot,
      parameters,
      sender: rule?.parameters?.findIndex(({ isSender }) => isSender) ?? -1,
      word: own,
      supportNames: returns.name === 'void' && parameters.length === 0 ? [] : names.map(toIdentifier),
    };
  });
  return { shape, word, methods };
}

export function withoutOn(name: string): string {
  return name.replace(/^On(?=[\p{Lu}\d])/u, '');
}

/** An event has no result, but for a boolean, which its args carry as `Handled`. */
export function returnsValue({ method }: Slot): boolean {
  return method.returns.name !== 'void' && method.returns.name !== 'bool';
}

const supportNames = new WeakMap<readonly PlannedType[], ReadonlyMap<ListenerMethod, string>>();

/** A name that two listeners in one scope both want goes to neither, so that no order decides it. */
function supportNamesIn(context: PlanContext, scope: TypeScope): ReadonlyMap<ListenerMethod, string> {
  const types = context.typesIn(scope);
  const known = supportNames.get(types);
  if (known) return known;
  const wishes = types.flatMap((type) =>
    (listenerOf(context, type.shape)?.methods ?? []).map((method) => ({ type, method })),
  );
  const names = new Map<ListenerMethod, string>();
  const taken = new Set<string>();
  for (let round = 0; round < 4; round++) {
    const open = wishes.filter(({ method }) => !names.has(method));
    for (const [name, [only, ...rivals]] of groupBy(open, ({ method }) => method.supportNames[round])) {
      if (name === undefined || !only || rivals.length > 0 || taken.has(name) || !isFreeBeside(only.type, name))
        continue;
      names.set(only.method, name);
      taken.add(name);
    }
  }
  supportNames.set(types, names);
  return names;
}

/** The args class or delegate that stands beside a listener, if its assembly has one. */
export function existingSupportType(
  context: PlanContext,
  listener: Listener,
  method: ListenerMethod,
): CsType | undefined {
  const { type } = listener.shape;
  if (!(type instanceof PlannedType)) return compiledSupportType(context, listener, method);
  const theirs = listenerOf(type.context, type.shape)?.methods[listener.methods.indexOf(method)];
  const name = theirs && supportNamesIn(type.context, type.context.names.scopeOf(type.javaClass)).get(theirs);
  return name === undefined ? undefined : referenceType(qualify(type.outerType?.name ?? type.namespace, name));
}

/** Known by its name and parameters, whichever generator made it. */
function compiledSupportType({ shapes }: PlanContext, listener: Listener, method: ListenerMethod): CsType | undefined {
  const { name } = listener.shape.type;
  const scope = name.slice(0, Math.max(0, name.lastIndexOf('.')));
  const isDelegate = returnsValue(method.slot);
  const wanted = isDelegate ? method.parameters : argsParameters(method);
  const fits = ({ name, parameters, returns, visibility }: BoundMethod): boolean =>
    visibility === 'public' &&
    parametersKey(parameters) === parametersKey(wanted) &&
    parameters.every(({ type }, i) => isNullSafe(wanted[i]?.type ?? type, type)) &&
    (isDelegate
      ? name === 'Invoke' &&
        sameType(returns, method.slot.method.returns) &&
        isNullSafe(returns, method.slot.method.returns)
      : name === '.ctor');
  const candidates = method.supportNames.flatMap((each) => shapes.find(referenceType(qualify(scope, each))) ?? []);
  return candidates.find(({ type }) => type.javaName === undefined && type.members().methods.some(fits))?.csType;
}

function withoutSender({ parameters, sender }: ListenerMethod): readonly BoundParameter[] {
  return parameters.filter((_, i) => i !== sender);
}

/** The parameters of an args class's constructor, as the official generator has them. */
function argsParameters(method: ListenerMethod): readonly BoundParameter[] {
  const { slot } = method;
  const parameters = withoutSender(method);
  if (slot.method.returns.name !== 'bool') return parameters;
  const name = parameters.some((parameter) => parameter.name === 'handled') ? '__handled' : 'handled';
  return [{ name, type: BOOL, isParams: false }, ...parameters];
}

export function listenerSupportTypes(type: PlannedType): Snippet[] {
  const listener = type.kind === 'interface' ? listenerOf(type.context, type.shape) : undefined;
  return (listener?.methods ?? []).flatMap((method) => {
    const support = listener && existingSupportType(type.context, listener, method);
    return support ? supportSnippet(method, lastSegment(support.name)) : [];
  });
}

const EVENT_ARGS_MEMBERS = [
  'Handled',
  'Empty',
  'Equals',
  'ReferenceEquals',
  'GetType',
  'GetHashCode',
  'ToString',
  'MemberwiseClone',
  'Finalize',
];

export function supportSnippet(method: ListenerMethod, name: string): Snippet {
  const { slot, parameters } = method;
  const declared = { name, kind: 'type', visibility: 'public' } as const;
  if (returnsValue(slot)) {
    const lines = [`delegate ${typeText(slot.method.returns)} ${name}(${parameterList(parameters)});`];
    return { ...declared, lines, summary: `delegate ${name}` };
  }
  const taken = new Set([name, ...EVENT_ARGS_MEMBERS]);
  const properties = withoutSender(method).map(({ name: parameter, type }) => {
    let property = parameter === 'e' ? 'Event' : capitalize(parameter);
    while (taken.has(property) || parameters.some((other) => other.name === property)) property += 'Value';
    taken.add(property);
    return `\tpublic ${typeText(type)} ${property} { get; } = ${escapeName(parameter)};`;
  });
  const all = argsParameters(method);
  if (slot.method.returns.name === 'bool')
    properties.push(`\tpublic bool Handled { get; set; } = ${all[0]?.name ?? ''};`);
  const lines = [`partial class ${name}(${parameterList(all)}) : global::System.EventArgs`, '{', ...properties, '}'];
  return { ...declared, lines, summary: `class ${name} : System.EventArgs` };
}
