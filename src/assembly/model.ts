/**
 * The C# shape of types that are already bound. A compiled assembly and a binding planned in the same run both offer
 * this and nothing more, which is why the two give the same C# to whatever builds on them.
 */

export type Nullability = 'nullable' | 'notNull' | 'oblivious';

export interface CsType {
  /** `value` is any struct or enum, the primitives and `void` included. `parameter` is a generic parameter. */
  readonly kind: 'value' | 'reference' | 'array' | 'parameter';
  /**
   * A C# keyword where one exists (`int`, `string`, `object`, `void`; `nint` for `IntPtr`). Otherwise the full name
   * with dots, also between nested types, without `global::`, `@` or an arity. Empty for an array. For a generic
   * parameter, `!0` (the type's first) or `!!0` (the method's first). A pointer or by-reference type ends in `*` or `&`.
   */
  readonly name: string;
  /** An array's element, or the type arguments. */
  readonly args: readonly CsType[];
  /** Always `notNull` for a value. */
  readonly nullability: Nullability;
}

/** `protected internal` counts as `protected`, and `private protected` as `internal`. */
export type Visibility = 'public' | 'protected' | 'internal' | 'private';

export interface BoundParameter {
  readonly name: string;
  readonly type: CsType;
  readonly isParams: boolean;
}

export interface JavaSignature {
  readonly name: string;
  readonly descriptor: string;
}

/** An interface member that a method implements explicitly. */
export interface ImplementedMember {
  /** The interface's C# name, as in `CsType`. */
  readonly owner: string;
  readonly name: string;
  readonly form: BoundMethod['form'];
}

export interface BoundMethod {
  /** For an accessor, its property's name. `.ctor` for a constructor. Indexer and event accessors are left out. */
  readonly name: string;
  readonly form: 'method' | 'getter' | 'setter' | 'constructor';
  readonly visibility: Visibility;
  readonly isStatic: boolean;
  /** Whether a subtype can override it. A `sealed override`, or a plain method that implements an interface, is `final`. */
  readonly dispatch: 'final' | 'virtual' | 'abstract';
  /** Reuses a base class's slot, covariant overrides included. */
  readonly isOverride: boolean;
  readonly genericArity: number;
  readonly returns: CsType;
  readonly parameters: readonly BoundParameter[];
  /** From the method's own `[Register]`. */
  readonly java: JavaSignature | undefined;
  /** The argument of `[Jarbind.JavaGenerics]`. */
  readonly generics: string | undefined;
  /** Set for an explicit implementation, whose `name` is then the interface member's. */
  readonly implemented: ImplementedMember | undefined;
  /** The message of `[Obsolete]` on the method or its property; empty if it has none. */
  readonly obsolete: string | undefined;
}

/** A name that a type declares for something that is no method or method-backed property. */
export interface BoundName {
  readonly name: string;
  /** `field` covers constants, and properties with a `[Register]` of their own, which stand for Java fields. */
  readonly kind: 'field' | 'event' | 'type';
  /** For a field, the Java name in its `[Register]`. */
  readonly javaName: string | undefined;
  /** For a field or event. */
  readonly type: CsType | undefined;
}

export interface BoundMembers {
  /** Public and protected methods, and explicit implementations. */
  readonly methods: readonly BoundMethod[];
  /** Public and protected ones. Generic nested types are left out, as they clash with nothing that we write. */
  readonly names: readonly BoundName[];
}

export interface BoundType {
  /** The full C# name, as in `CsType`. */
  readonly name: string;
  readonly namespace: string;
  readonly assemblyName: string;
  /** Binary name from `[Register]`. */
  readonly javaName: string | undefined;
  readonly kind: 'class' | 'interface' | 'struct' | 'enum' | 'delegate';
  readonly visibility: Visibility;
  readonly isAbstract: boolean;
  readonly isSealed: boolean;
  readonly genericArity: number;
  readonly base: CsType | undefined;
  /** As in metadata, which may or may not repeat the interfaces' own bases. */
  readonly interfaces: readonly CsType[];
  /** The argument of `[Jarbind.JavaGenerics]`. */
  readonly generics: string | undefined;
  /** The strings of `[JavaTypeParameters]`, such as `T extends java.lang.Number`. */
  readonly javaTypeParameters: readonly string[];
  readonly obsolete: string | undefined;
  /** Decoded on first use. */
  members(): BoundMembers;
}

/** The public and protected types of one assembly. */
export interface BoundAssembly {
  readonly name: string;
  /** The type that stands for a Java class, past Invokers, holders, generic twins and collection helpers. */
  findByJavaName(javaName: string): BoundType | undefined;
  findByName(name: string, genericArity: number): BoundType | undefined;
  /** Whether a namespace has this name, or starts with it and a dot. */
  hasNamespace(name: string): boolean;
  /** The namespace that holds the types of a Java package, given as `a/b`. */
  namespaceOf(javaPackage: string): string | undefined;
}
