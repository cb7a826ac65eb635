/** JNI resolves an id when it is first used, so a wrong one fails only then, on the device. This finds them now. */
import { Access } from '../java/model.js';
import { plural } from '../support/text.js';
import { type JavaClasses, type Lookup, type MemberId, shapeOf } from './java-classes.js';
import type { ManagedType } from './managed-types.js';
import { type CheckResult, examples, type Finding } from './model.js';
import type { SourceIds } from './source-ids.js';

const HINT = 'If the jars were replaced, run `jarbind bind` again. `javap -s -p` lists the ids of a class.';

export function checkIds(ids: SourceIds, types: readonly ManagedType[], classes: JavaClasses): CheckResult {
  const checker = new IdChecker(classes);
  for (const { place, name } of ids.classes) checker.checkClass(place, name);
  for (const { place, owner, isNonvirtual, ...id } of ids.members) {
    if (owner === undefined) checker.computed.push(place);
    else checker.checkMember(place, { ...id, owner }, isNonvirtual);
  }
  for (const type of types) if (type.isBinding || type.kind === 'interface') checker.checkRegistrations(type);
  return checker.result();
}

class IdChecker {
  /** The places of ids whose class is known only at run time. */
  readonly computed: string[] = [];
  private readonly failures = new Map<string, Finding>();
  private readonly missingSupertypes: string[] = [];
  private checked = 0;
  private undecided = 0;

  constructor(private readonly classes: JavaClasses) {}

  checkClass(place: string, name: string): void {
    this.checked++;
    const element = /^\[+(?:L(.*);|.)$/.exec(name);
    const wanted = element ? element[1] : name;
    if (wanted === undefined || this.classes.exists(wanted)) return;
    this.fail('class-not-found', wanted, `${place}: no shipped library has the class ${wanted}.`);
  }

  checkMember(place: string, id: MemberId, isNonvirtual = false): void {
    const access = this.decide(place, id, this.classes.lookUp(id));
    if (isNonvirtual && access !== undefined && access & Access.Abstract) {
      this.fail(
        'abstract-called',
        describe(id),
        `${place}: ${describe(id)} is abstract, and is called as if it were final.`,
      );
    }
  }

  checkRegistrations(type: ManagedType): void {
    const owner = type.javaName;
    if (owner === undefined || owner.startsWith('mono/internal/')) return;
    this.checkClass(type.name, owner);
    const { methods, names } = type.members();
    for (const { name, javaName } of names) {
      if (javaName === undefined) continue;
      this.checkMember(`${type.name}.${name}`, {
        owner,
        name: javaName,
        descriptor: undefined,
        kind: 'field',
        isStatic: undefined,
      });
    }
    for (const { name, java, form } of methods) {
      if (java === undefined) continue;
      const id = {
        ...java,
        owner,
        kind: 'method',
        isStatic: undefined,
        ...(form === 'constructor' && { name: '<init>' }),
      } as const;
      // Where a supertype fixes a type variable, the registration has the type that a wrapper must use.
      const sameShape = (descriptor: string): boolean => shapeOf(descriptor) === shapeOf(java.descriptor);
      this.decide(`${type.name}.${name}`, id, this.classes.lookUp(id, form === 'constructor' ? undefined : sameShape));
    }
  }

  result(): CheckResult {
    const findings = [...this.failures.values()];
    if (this.undecided > 0) {
      findings.push({
        outcome: 'unchecked',
        code: 'supertype-missing',
        message: `${plural(this.undecided, 'id')} may belong to supertypes that no shipped library has: ${examples(this.missingSupertypes)}.`,
        hint: 'Give their libraries to `jarbind bind` with --reference.',
      });
    }
    if (this.computed.length > 0) {
      findings.push({
        outcome: 'unchecked',
        code: 'class-computed',
        message: `The class of ${plural(this.computed.length, 'id')} is known only at run time: ${examples(this.computed)}.`,
      });
    }
    return { checked: this.checked, findings };
  }

  private decide(place: string, id: MemberId, { access, missing }: Lookup): number | undefined {
    // The missing class is reported once, and not for each of its members.
    if (!this.classes.exists(id.owner)) return undefined;
    if (missing.length > 0) {
      this.undecided++;
      this.missingSupertypes.push(...missing);
      return undefined;
    }
    this.checked++;
    if (access === undefined) {
      const kind = (id.isStatic === undefined ? '' : id.isStatic ? 'static ' : 'instance ') + id.kind;
      this.fail('member-not-found', describe(id), `${place}: Java has no ${kind} ${describe(id)}.`);
    }
    return access;
  }

  private fail(code: string, subject: string, message: string): void {
    if (!this.failures.has(subject)) this.failures.set(subject, { outcome: 'failure', code, message, hint: HINT });
  }
}

function describe({ owner, name, descriptor, kind }: MemberId): string {
  return `${owner}.${name}${descriptor === undefined ? '' : kind === 'field' ? `:${descriptor}` : descriptor}`;
}
