import type { BoundAssembly } from '../assembly/model.js';
import type { Documentation } from '../docs/documentation.js';
import type { ClassSource } from '../java/model.js';
import type { Note } from '../link/notes.js';
import type { Rules } from '../link/rules.js';
import type { Warn } from '../support/errors.js';

export type { Note };

export type Target = 'android' | 'jvm';

/** All that decides the C# of one assembly. */
export interface BindingRequest {
  readonly assemblyName: string;
  readonly target: Target;
  /** The libraries to bind. Of two classes with one name, the first counts. */
  readonly libraries: readonly ClassSource[];
  /** Libraries that tell about supertypes, and are not bound. */
  readonly classPath: readonly ClassSource[];
  /** Bindings to build on, the platform's last. Of two that bind one class, the first counts. */
  readonly references: readonly BoundAssembly[];
  /** C# namespaces by dotted Java package. Each covers its sub-packages. */
  readonly namespaces: ReadonlyMap<string, string>;
  /** Dotted Java names with `*` and `**`. */
  readonly include: readonly string[];
  readonly exclude: readonly string[];
  readonly rules?: Rules;
  readonly documentation?: Documentation;
  readonly warn: Warn;
}

export interface GeneratedFile {
  /** Relative to `Generated/`, with `/`. Safe on every file system, and unique whatever the letter case. */
  readonly path: string;
  readonly text: string;
}

export interface MemberReport {
  /** `name(I)V` for a method, `<init>(I)V` for a constructor and `name:I` for a field. */
  readonly java: string;
  /** The C# declaration, such as `virtual int Size { get; }` or `static string? Parse(int count)`. Absent if left out. */
  readonly csharp?: string;
  /** The C# name alone. */
  readonly name?: string;
  /** The C# type that declares it, when the member is inherited. */
  readonly inheritedFrom?: string;
  readonly notes?: readonly Note[];
}

export interface TypeReport {
  /** Binary name, such as `a/b/Outer$Inner`. */
  readonly java: string;
  /** The full C# name. Absent if left out. */
  readonly csharp?: string;
  /** The C# declaration, such as `abstract class Shape : Java.Lang.Object, Acme.IDrawable`. */
  readonly declaration?: string;
  readonly notes?: readonly Note[];
  readonly members: readonly MemberReport[];
  /** C# declarations that stand for no single Java member: events, overloads and other conveniences. */
  readonly additions?: readonly string[];
}

export interface MissingPackage {
  /** Dotted Java name. */
  readonly name: string;
  /** How many types and members it degraded. */
  readonly degraded: number;
}

/** What a rule of a transform file did. */
export interface RuleReport {
  /** Relative to the project's folder, or the file's name if it is somewhere else. */
  readonly file: string;
  readonly line: number;
  /** An `unneeded` rule changes nothing here, and can be deleted. */
  readonly status: 'applied' | 'unmatched' | 'unneeded';
  /** Why it is unneeded. */
  readonly reason?: string;
  /** For an unmatched rule, the names nearest to the one that it gives. */
  readonly nearest?: readonly string[];
  /** The Java types and members that it removes, and that could be bound. */
  readonly hides?: readonly string[];
}

export interface BindingReport {
  /** Public and protected types and members, those that the user excludes included and Kotlin-internal ones not. */
  readonly api: number;
  readonly bound: number;
  readonly degraded: number;
  readonly missingPackages: readonly MissingPackage[];
  /** Absent if there are none. */
  readonly rules?: readonly RuleReport[];
  readonly types: readonly TypeReport[];
}

export interface Binding {
  /** The C# files, made one at a time so that they need not all be in memory. */
  sources(): Iterable<GeneratedFile>;
  /** R8 rules that keep the bound API. */
  readonly keepRules: string;
  readonly report: BindingReport;
  /** For bindings of the same run that depend on this one. */
  readonly assembly: BoundAssembly;
}
