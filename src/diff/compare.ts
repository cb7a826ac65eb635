import type { TypeReport } from '../binding/model.js';
import { type Declaration, parseDeclaration } from '../project/declaration.js';
import { ReportedTypes } from '../project/hierarchy.js';
import { compareText } from '../support/collections.js';
import type { ApiChange, Finding } from './model.js';
import { compareMembers, compareTypes, parameterList } from './rules.js';

interface Member {
  readonly text: string;
  readonly declaration: Declaration;
  readonly java: string | undefined;
  /** A base has it too, so it can come and go without a change to the API. */
  readonly isInherited: boolean;
}

/** The changes to the C# API, ordered by type. */
export function compareApi(oldTypes: readonly TypeReport[], newTypes: readonly TypeReport[]): ApiChange[] {
  const [before, after] = [new ReportedTypes(oldTypes), new ReportedTypes(newTypes)];
  const added = new Map(
    newTypes.filter(({ csharp }) => csharp !== undefined && !before.find(csharp)).map((type) => [type.java, type]),
  );
  const changes: ApiChange[] = [];
  for (const old of oldTypes) {
    if (old.csharp === undefined) continue;
    const [type, same] = [old.csharp, after.find(old.csharp)];
    const next = same ?? added.get(old.java);
    if (next === undefined) {
      changes.push({ change: 'removed', breaking: true, type, old: old.declaration, reasons: [] });
      continue;
    }
    if (!same) added.delete(old.java);
    const bases = after.supertypeNames(next);
    // Every class has this base, also through one that the report does not describe.
    const lostBases = parseDeclaration(old.declaration ?? '').bases.filter(
      (name) => !bases.has(name) && name !== 'Java.Lang.Object',
    );
    const found = compareTypes(
      parseDeclaration(old.declaration ?? ''),
      parseDeclaration(next.declaration ?? ''),
      lostBases,
    );
    if (!same) found.unshift({ reason: `renamed to ${next.csharp ?? ''}`, breaking: true });
    if (found.length > 0 || old.declaration !== next.declaration) {
      changes.push({ ...changed(found), type, old: old.declaration, new: next.declaration });
    }
    changes.push(...compareContent(type, old, next, before, after));
  }
  for (const { csharp = '', declaration } of added.values()) {
    changes.push({ change: 'added', breaking: false, type: csharp, new: declaration, reasons: [] });
  }
  return changes.sort((a, b) => compareText(a.type, b.type) || compareText(a.member ?? '', b.member ?? ''));
}

function compareContent(
  type: string,
  old: TypeReport,
  next: TypeReport,
  before: ReportedTypes,
  after: ReportedTypes,
): ApiChange[] {
  const [oldMembers, newMembers] = [membersOf(old), membersOf(next)];
  const gone = new Set(oldMembers.filter(({ text }) => !newMembers.some((other) => other.text === text)));
  const come = new Set(newMembers.filter(({ text }) => !oldMembers.some((other) => other.text === text)));
  const changes: ApiChange[] = [];
  const pair = (candidates: () => Iterable<Member>, isSame: (a: Member, b: Member) => boolean): void => {
    for (const a of gone) {
      const b = [...candidates()].find((other) => isSame(a, other));
      if (b === undefined) continue;
      gone.delete(a);
      come.delete(b);
      const found = compareMembers(a.declaration, b.declaration);
      if (found.length > 0 || a.text !== b.text)
        changes.push({ ...changed(found), type, member: a.declaration.name, old: a.text, new: b.text });
    }
  };
  const isConstructor = ({ declaration }: Member): boolean => declaration.type === '';
  const inheritedBy = (types: ReportedTypes, heir: TypeReport): Member[] =>
    types
      .supertypes(heir)
      .flatMap(membersOf)
      .filter((member) => !isConstructor(member));

  pair(() => come, hasSameSignature);
  const inherited = gone.size > 0 ? inheritedBy(after, next).map((member) => ({ ...member, isInherited: true })) : [];
  pair(() => inherited, hasSameSignature);
  pair(
    () => come,
    (a, b) => a.java !== undefined && a.java === b.java,
  );

  for (const { text, declaration, isInherited } of gone) {
    if (!isInherited)
      changes.push({ change: 'removed', breaking: true, type, member: declaration.name, old: text, reasons: [] });
  }
  const hadBefore = come.size > 0 ? inheritedBy(before, old) : [];
  for (const member of come) {
    const isAbstract = member.declaration.modifiers.has('abstract');
    if (member.isInherited && !isAbstract) continue;
    if (!isAbstract && hadBefore.some((other) => hasSameSignature(member, other))) continue;
    const breaking = isAbstract && canBeDerivedFrom(old) && !hadBefore.some((other) => other.text === member.text);
    const reasons = breaking ? ['C# types that derive from this one must implement it'] : [];
    changes.push({ change: 'added', breaking, type, member: member.declaration.name, new: member.text, reasons });
  }
  return changes;
}

function changed(found: readonly Finding[]): Pick<ApiChange, 'change' | 'breaking' | 'reasons'> {
  return {
    change: 'changed',
    breaking: found.some(({ breaking }) => breaking),
    reasons: found.map(({ reason }) => reason),
  };
}

function membersOf({ members, additions = [] }: TypeReport): Member[] {
  const found = new Map<string, Member>();
  const add = (text: string, java?: string, inheritedFrom?: string): void => {
    const declaration = parseDeclaration(text);
    // A getter and its setter are listed apart, and are one property.
    const key = declaration.accessors.length > 0 && !declaration.parameters ? declaration.name : text;
    const other = found.get(key);
    const isInherited = inheritedFrom !== undefined && (other?.isInherited ?? true);
    if (other === undefined) found.set(key, { text, declaration, java, isInherited });
    else {
      const accessors = [...new Set([...other.declaration.accessors, ...declaration.accessors])].sort();
      const whole = other.text.replace(/\{.*\}$/, `{ ${accessors.join('; ')}; }`);
      found.set(key, { text: whole, declaration: parseDeclaration(whole), java: other.java, isInherited });
    }
  };
  for (const { csharp, java, inheritedFrom } of members) if (csharp !== undefined) add(csharp, java, inheritedFrom);
  for (const text of additions) add(text);
  return [...found.values()];
}

function hasSameSignature({ declaration: a }: Member, { declaration: b }: Member): boolean {
  return a.name === b.name && parameterList(a) === parameterList(b);
}

function canBeDerivedFrom({ declaration = '', members }: TypeReport): boolean {
  return (
    parseDeclaration(declaration).type === 'interface' ||
    members.some(({ java, csharp }) => java.startsWith('<init>') && csharp)
  );
}
