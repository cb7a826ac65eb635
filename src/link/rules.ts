import type { CsType } from '../assembly/model.js';

/** What a user's rules say about the C#. No rule changes a JNI name or descriptor. */
export interface Rules {
  /** `proposed` is the official namespace of the package, which is given as `a/b`. */
  namespaceOf(javaPackage: string, proposed: string): string | undefined;
  type(javaName: string): TypeRule | undefined;
  /** A field's descriptor is its type's. A constructor is named `<init>`. */
  member(javaName: string, name: string, descriptor: string): MemberRule | undefined;
}

export interface TypeRule {
  readonly isRemoved?: boolean;
  /** A nested type stands in the namespace, named after its outer types. */
  readonly isUnnested?: boolean;
  /** The simple C# name. */
  readonly name?: string;
}

export interface MemberRule {
  readonly isRemoved?: boolean;
  /** For an accessor, the method's name, from which the property's is derived. */
  readonly name?: string;
  /** Empty keeps an accessor a method. */
  readonly propertyName?: string;
  /** Empty gives no event. */
  readonly eventName?: string;
  readonly argsType?: string;
  /** The field's or the returned type. */
  readonly type?: CsType;
  readonly parameters?: readonly (ParameterRule | undefined)[];
}

export interface ParameterRule {
  readonly name?: string;
  readonly type?: CsType;
}

export const NO_RULES: Rules = { namespaceOf: () => undefined, type: () => undefined, member: () => undefined };
