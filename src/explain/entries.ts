import type { MemberReport, Note, TypeReport } from '../binding/model.js';
import { parseDeclaration } from '../project/declaration.js';
import type { ProjectReport } from '../project/report.js';
import { dotted, memberText, parseMemberKey } from './java-names.js';
import { XPaths } from './xpath.js';

/** What became of one Java type or member. */
export interface Explanation {
  readonly project: string;
  /** An `addition` is C# that stands for no single Java member, such as an event. */
  readonly kind: 'type' | 'constructor' | 'method' | 'field' | 'addition';
  /** Such as `a.b.Outer.Inner`. */
  readonly javaType: string;
  /** Such as `java.lang.String format(int)`. */
  readonly javaMember?: string | undefined;
  /** The full C# name. Absent if it was left out. */
  readonly csharp?: string | undefined;
  readonly declaration?: string | undefined;
  /** The C# type that declares it, when that is a base. */
  readonly inheritedFrom?: string | undefined;
  /** Why it was renamed, degraded or left out. */
  readonly notes: readonly Note[];
  /** Selects it in a Metadata.xml rule. */
  readonly xpath?: string | undefined;
}

/** A type of the report, with the means to explain it and its members. */
export class TypeEntry {
  readonly javaName: string;

  constructor(
    readonly report: TypeReport,
    private readonly project: string,
    private readonly xpaths: XPaths,
  ) {
    this.javaName = dotted(report.java);
  }

  explain(): Explanation {
    const { csharp, declaration, notes = [] } = this.report;
    return { ...this.heading('type'), csharp, declaration, notes, xpath: this.xpaths.ofType(this.report) };
  }

  explainMember(member: MemberReport): Explanation {
    const key = parseMemberKey(member.java);
    // A member of a type that was left out shares the type's reason.
    const notes = member.notes ?? (this.report.csharp === undefined ? this.report.notes : undefined) ?? [];
    return {
      ...this.heading(key.kind),
      javaMember: memberText(this.report.java, key),
      csharp:
        member.csharp === undefined ? undefined : this.qualified(member.name ?? parseDeclaration(member.csharp).name),
      declaration: member.csharp,
      inheritedFrom: member.inheritedFrom,
      notes,
      xpath: this.xpaths.ofMember(this.report, key),
    };
  }

  explainAddition(declaration: string): Explanation {
    return {
      ...this.heading('addition'),
      csharp: this.qualified(parseDeclaration(declaration).name),
      declaration,
      notes: [],
    };
  }

  /** Its members, then its additions. */
  explainContent(): Explanation[] {
    const { members, additions = [] } = this.report;
    return [
      ...members.map((member) => this.explainMember(member)),
      ...additions.map((text) => this.explainAddition(text)),
    ];
  }

  private heading(kind: Explanation['kind']): Pick<Explanation, 'project' | 'kind' | 'javaType'> {
    return { project: this.project, kind, javaType: this.javaName };
  }

  private qualified(name: string): string {
    return this.report.csharp === undefined ? name : `${this.report.csharp}.${name}`;
  }
}

export function typeEntries(out: string, projects: readonly ProjectReport[]): TypeEntry[] {
  return projects.flatMap((project) => {
    const xpaths = new XPaths(out, project);
    return project.types.map((type) => new TypeEntry(type, project.name, xpaths));
  });
}
