/** Overloads that take delegates where Java takes single-method interfaces. */
import { invokeCSharp } from '../../../csharp/calls.js';
import { escapeName } from '../../../csharp/identifiers.js';
import { parametersKey, sameType } from '../../../csharp/types.js';
import { compareText } from '../../../support/collections.js';
import { calleeOf, isInherited, type Outcome } from '../../draft.js';
import { explicitImplementation, NO_BODY } from '../../inherited-members.js';
import type { PlannedMethod } from '../../model.js';
import { type Additions, convenience } from '../additions.js';
import { mentionsText, stringForm } from '../string-forms.js';
import { type Lambda, lambdaOf } from './lambdas.js';

type Lambdas = readonly (Lambda | undefined)[];

/** Callers write these as lambdas. Another interface, such as an executor, is as likely to be an object that they hold. */
const FUNCTION_NAME =
  /(Function|Func|Action|Consumer|Predicate|Supplier|Operator|Runnable|Callable|Callback|Listener)\d*$/;

export function addLambdaOverloads(additions: Additions): void {
  const { context } = additions.type;
  const candidates = additions.type.core().outcomes.flatMap((outcome) => {
    const { form, visibility, parameters } = outcome.member.method;
    if (parameters.length === 0 || (visibility !== 'public' && form !== 'constructor')) return [];
    const lambdas = outcome.linked.parameters.map((value, i) => {
      const lambda = lambdaOf(context, value);
      const declared = parameters[i]?.type;
      return lambda && declared && sameType(lambda.wrapped, declared) ? lambda : undefined;
    });
    return lambdas.some((lambda) => lambda !== undefined) ? { outcome, lambdas } : [];
  });
  // Where two overloads want one signature, the choice must not depend on their order in the class file.
  const rank = ({ member, linked }: Outcome): string =>
    `${Number(member.method.obsolete !== undefined)}${linked.name}${linked.descriptor}`;
  candidates.sort((a, b) => compareText(rank(a.outcome), rank(b.outcome)));
  for (const { outcome, lambdas } of candidates)
    for (const variant of variantsOf(lambdas)) addOverload(additions, outcome, variant);
}

/** Every combination would be too many. Functions are always delegates; of the rest all, none, or all but one. */
function variantsOf(lambdas: Lambdas): Lambdas[] {
  const names = new Set(lambdas.flatMap((lambda) => lambda?.wrapped.name ?? []));
  const others = [...names].filter((name) => !FUNCTION_NAME.test(name));
  const kept = [[], ...others.map((name) => [name]), ...(others.length > 1 ? [others] : [])];
  return kept
    .filter(({ length }) => length < names.size)
    .map((objects) => lambdas.map((lambda) => (lambda && objects.includes(lambda.wrapped.name) ? undefined : lambda)));
}

function addOverload(additions: Additions, { member }: Outcome, lambdas: Lambdas): void {
  const { form, visibility, isStatic, returns, obsolete } = member.method;
  const plain: PlannedMethod = isInherited(member) ? explicitImplementation(member, NO_BODY) : member.method;
  const name = form === 'setter' ? `Set${plain.name}` : plain.name;
  const parameters = plain.parameters.map((parameter, i) => ({
    ...parameter,
    type: lambdas[i]?.type ?? parameter.type,
  }));
  if (!additions.isFree(name, parametersKey(parameters))) return;
  const args = parameters.map(
    (parameter, i) => lambdas[i]?.wrap(escapeName(parameter.name)) ?? escapeName(parameter.name),
  );
  const call = isStatic
    ? invokeCSharp('', { name: plain.name, form, via: undefined }, args).slice(1)
    : invokeCSharp('this', calleeOf(member), args);
  const overload = convenience({
    name,
    form: form === 'constructor' ? form : 'method',
    visibility,
    isStatic,
    returns,
    parameters,
    obsolete,
    isRestricted: plain.isRestricted,
    priority: -1,
    basedOn: member.method,
    body: form === 'constructor' ? { kind: 'chain', args } : { kind: 'expression', code: call },
  });
  additions.add(overload);
  if (mentionsText(overload)) additions.tryAdd({ ...stringForm(overload), priority: -1 });
}
