/** Keeps generated members out of the way of those that the user's own C# declares. */
import type { BoundMethod } from '../../assembly/model.js';
import { toIdentifier } from '../../csharp/identifiers.js';
import { displayText, VOID } from '../../csharp/types.js';
import type { LinkedField, LinkedMembers, LinkedMethod } from '../../link/members.js';
import type { Note } from '../../link/notes.js';
import type { HandWrittenMember } from '../../link/rules.js';
import type { PlanContext } from '../context.js';
import { getterName, methodName } from '../member-names.js';
import type { MemberScope } from '../member-scope.js';
import { officialFieldName } from '../official-names.js';
import type { PlannedType } from '../planned-type.js';
import { signatureFor } from '../signatures.js';

const HAND_WRITTEN: Note = { code: 'hand-written', text: "The project's own C# declares it." };

export function handWrittenIn({ index }: PlanContext, typeName: string): readonly HandWrittenMember[] {
  return index.rules.handWritten?.types.get(typeName)?.members ?? [];
}

/** Leaves out the Java members that would get a declared signature. */
export function withoutHandWritten({ context, name }: PlannedType, linked: LinkedMembers): LinkedMembers {
  const declared = handWrittenIn(context, name).filter(({ implemented }) => implemented === undefined);
  if (declared.length === 0) return linked;
  const hasName = (wanted: string | undefined): boolean =>
    declared.some((member) => member.name === wanted && !member.parameters);
  const isField = ({ source: { element, rule } }: LinkedField): boolean =>
    hasName(rule?.name === undefined ? officialFieldName(element.name) : toIdentifier(rule.name));
  const isMethod = (method: LinkedMethod): boolean => {
    const wish = { linked: method, model: undefined };
    const property = getterName(wish);
    if (property !== undefined) return hasName(property);
    const wanted = method.name === '<init>' ? '.ctor' : methodName(wish);
    const { parameters } = signatureFor(context, method, undefined);
    return declared.some((member) => member.name === wanted && takes(member, parameters));
  };
  const gone = new Set([
    ...linked.fields.filter(isField),
    ...[...linked.constructors, ...linked.methods].filter(isMethod),
  ]);
  const stays = (member: LinkedField | LinkedMethod): boolean => !gone.has(member);
  return {
    ...linked,
    fields: linked.fields.filter(stays),
    constructors: linked.constructors.filter(stays),
    methods: linked.methods.filter(stays),
    leftOut: [
      ...linked.leftOut,
      ...[...gone].flatMap(({ source }) => (source ? { element: source.element, note: HAND_WRITTEN } : [])),
    ],
  };
}

/** Another member that wants one of these names then takes its fallback. */
export function claimHandWritten({ context, name: typeName }: PlannedType, scope: MemberScope): void {
  for (const { name, parameters, implemented } of handWrittenIn(context, typeName)) {
    if (implemented !== undefined) continue;
    // No generated method takes `void`, so this claims the name for methods and leaves every overload free.
    if (parameters) scope.claim({ name, form: 'method', parameters: [{ name: '', type: VOID, isParams: false }] });
    else scope.claimName(name);
  }
}

/** Whether the two could not stand in one type. */
export function collides(member: HandWrittenMember, method: BoundMethod): boolean {
  const { implemented } = member;
  const isSameOwner = method.implemented
    ? implemented !== undefined && endsInName(method.implemented.owner, implemented)
    : implemented === undefined;
  if (member.name !== method.name || !isSameOwner) return false;
  return !member.parameters || method.form === 'getter' || method.form === 'setter' || takes(member, method.parameters);
}

function takes(member: HandWrittenMember, parameters: BoundMethod['parameters']): boolean {
  return sameParameters(
    member,
    parameters.map(({ type }) => displayText(type)),
  );
}

/** Source names a type by as much of its full name as its `using` lines leave to say. */
export function sameParameters({ parameters }: HandWrittenMember, types: readonly string[]): boolean {
  const partsOf = (list: readonly string[]): string[] => list.join().match(/[^<>,[\s?@]+|\[/g) ?? [];
  const [written, full] = [partsOf(parameters ?? []), partsOf(types)];
  return (
    parameters !== undefined &&
    written.length === full.length &&
    written.every((name, i) => endsInName(full[i] ?? '', name) || (name === 'String' && full[i] === 'string'))
  );
}

function endsInName(fullName: string, written: string): boolean {
  return fullName === written || fullName.endsWith(`.${written}`);
}
