import type { CsType } from '../assembly/model.js';

/** What a user's rules say about the C#. No rule changes a JNI name or descriptor. */
export interface Rules {
  /** `proposed` is the official namespace of the package, which is given as `a/b`. */
  namespaceOf(javaPackage: string, proposed: string): string | undefined;
  type(javaName: string): TypeRule | undefined;
  /** A field's descriptor is its type's. A constructor is named `<init>`. */
  member(javaName: string, name: string, descriptor: string): MemberRule | undefined;
  /** The full names of the enums that enum maps and the user's own C# define. */
  readonly enums?: ReadonlySet<string>;
  readonly handWritten?: HandWritten | undefined;
}

interface DeclarationRule {
  readonly isRemoved?: boolean;
  /** Bound although Java or Kotlin hides it. */
  readonly isExposed?: boolean;
  /** The simple C# name. For an accessor, the method's name, from which the property's is derived. */
  readonly name?: string;
  /** The message. Empty takes a deprecation away. */
  readonly obsolete?: string;
  readonly isRestricted?: boolean;
  /** C# attributes with their brackets. */
  readonly attributes?: string;
  /** Android API levels. */
  readonly since?: string;
  readonly removedSince?: string;
  readonly deprecatedSince?: string;
}

export interface TypeRule extends DeclarationRule {
  /** A nested type stands in the namespace, named after its outer types. */
  readonly isUnnested?: boolean;
  readonly isInternal?: boolean;
  /** A partial method for the constructor from a handle to call. */
  readonly onPeerCreated?: string;
}

/** For a parameter, a result or a field. */
export interface ValueRule {
  /** A C# type as the user wrote it. */
  readonly type?: string;
  readonly enumType?: string;
  /** A type that is known to exist and to fit. */
  readonly checkedType?: CsType;
  readonly isNotNull?: boolean;
}

export interface MemberRule extends DeclarationRule, ValueRule {
  /** Empty keeps an accessor a method. */
  readonly propertyName?: string;
  /** Empty gives no event. */
  readonly eventName?: string;
  readonly argsType?: string;
  readonly visibility?: 'public' | 'protected' | 'internal';
  readonly isObsoleteError?: boolean;
  readonly hasAsyncTwin?: boolean;
  readonly hasDispatchingSetter?: boolean;
  /** One for each parameter of the descriptor. */
  readonly parameters?: readonly ParameterRule[];
}

export interface ParameterRule extends ValueRule {
  readonly name?: string;
  /** A listener's argument that becomes the event's sender. */
  readonly isSender?: boolean;
}

/** What the user's own C# in a binding project declares. */
export interface HandWritten {
  /** By full C# name. */
  readonly types: ReadonlyMap<string, HandWrittenType>;
  /** The simple names of the types whose `class_ref` it reads. */
  readonly classRefOwners: ReadonlySet<string>;
  /** The official generator's `_JniMarshal_` delegates that it uses and does not declare. */
  readonly nativeDelegates: readonly string[];
}

export interface HandWrittenType {
  readonly isEnum: boolean;
  readonly members: readonly HandWrittenMember[];
}

export interface HandWrittenMember {
  /** `.ctor` for a constructor. */
  readonly name: string;
  /** The types as written, which may lack their namespaces. Absent for what is no method or constructor. */
  readonly parameters: readonly string[] | undefined;
  /** The interface of an explicit implementation, as written. */
  readonly implemented: string | undefined;
  readonly isPrivate: boolean;
}

export const NO_RULES: Rules = { namespaceOf: () => undefined, type: () => undefined, member: () => undefined };
