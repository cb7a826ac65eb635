export type KotlinVisibility = 'public' | 'protected' | 'internal' | 'private' | 'local';

/** `file` holds one file's top-level members. A `facade` has none of its own and stands for its `part` classes. */
export type KotlinKind =
  | 'class'
  | 'interface'
  | 'enum'
  | 'enumEntry'
  | 'annotation'
  | 'object'
  | 'companion'
  | 'file'
  | 'facade'
  | 'part'
  | 'synthetic';

export type KotlinModality = 'final' | 'open' | 'abstract' | 'sealed';

export interface JvmSignature {
  readonly name: string;
  readonly descriptor: string;
}

/** A class or a type parameter, with aliases expanded. */
export interface KotlinType {
  /** Kotlin's name for the class, in binary form: `kotlin/Int`, `kotlin/Function1`, `a/b/Outer$Inner`. */
  readonly className: string | undefined;
  /** The parameter's name. One that an outer class declares is known only by its number, such as `#0`. */
  readonly typeParameter: string | undefined;
  /** Written with `?`. A type parameter without it can still be null, unless a bound forbids that. */
  readonly isNullable: boolean;
  /** Inferred from Java, so Kotlin does not know whether it can be null. */
  readonly isPlatform: boolean;
  /** `suspend (A) -> R`, which is stored as the JVM has it: `Function2<A, Continuation<R>, Any?>`. */
  readonly isSuspend: boolean;
  readonly arguments: readonly KotlinTypeArgument[];
}

export interface KotlinTypeArgument {
  readonly variance: 'in' | 'out' | 'invariant' | 'star';
  /** Absent for `star`. */
  readonly type: KotlinType | undefined;
}

export interface KotlinTypeParameter {
  readonly name: string;
  readonly isReified: boolean;
  /** Empty when the only bound is `Any?`. */
  readonly bounds: readonly KotlinType[];
}

export interface KotlinParameter {
  readonly name: string;
  /** The array type, for a `vararg`. */
  readonly type: KotlinType;
  /** Only where the default is written: an override inherits it without saying so. */
  readonly hasDefault: boolean;
  readonly isVararg: boolean;
}

/**
 * On the JVM the parameters come in this order: the underlying value (for a member of a value class), the context
 * parameters, the receiver, the declared ones, and the continuation of a suspend function.
 */
export interface KotlinCallable {
  readonly name: string;
  readonly visibility: KotlinVisibility;
  readonly typeParameters: readonly KotlinTypeParameter[];
  readonly hasReifiedParameter: boolean;
  /** One without a name in source is called `_`. */
  readonly contextParameters: readonly KotlinParameter[];
  readonly receiver: KotlinType | undefined;
}

export interface KotlinFunction extends KotlinCallable {
  readonly jvm: JvmSignature;
  readonly isSuspend: boolean;
  readonly isOperator: boolean;
  readonly isInline: boolean;
  readonly parameters: readonly KotlinParameter[];
  readonly returnType: KotlinType;
}

export interface KotlinProperty extends KotlinCallable {
  readonly getterVisibility: KotlinVisibility;
  /** Absent for a `val`. */
  readonly setterVisibility: KotlinVisibility | undefined;
  readonly isConst: boolean;
  readonly isVar: boolean;
  readonly isLateinit: boolean;
  readonly type: KotlinType;
  readonly getter: JvmSignature | undefined;
  readonly setter: JvmSignature | undefined;
  /** A companion's fields are usually in the outer class, and a part's constants are in its facade. */
  readonly field: JvmSignature | undefined;
  /** The empty method that carries the property's annotations. An interface may keep it in `DefaultImpls`. */
  readonly annotationsMethod: JvmSignature | undefined;
}

export interface KotlinConstructor {
  readonly visibility: KotlinVisibility;
  /** The static `constructor-impl` for a value class. */
  readonly jvm: JvmSignature;
  readonly isPrimary: boolean;
  /** Without an outer instance, an enum's name and ordinal, or a trailing `DefaultConstructorMarker`. */
  readonly parameters: readonly KotlinParameter[];
}

export type KotlinMember =
  | { readonly role: 'function'; readonly function: KotlinFunction }
  | { readonly role: 'getter' | 'setter'; readonly property: KotlinProperty }
  | { readonly role: 'constructor'; readonly constructor: KotlinConstructor };

/** What is known of a class without decoding its members. Files, facades and parts are public; synthetic is local. */
export interface KotlinHeader {
  readonly kind: KotlinKind;
  readonly visibility: KotlinVisibility;
}

export interface KotlinClass extends KotlinHeader {
  readonly modality: KotlinModality;
  readonly isData: boolean;
  readonly isFunInterface: boolean;
  /** The simple name of the companion object, which is also the name of its static field. */
  readonly companionName: string | undefined;
  readonly valueClass: { readonly propertyName: string; readonly underlyingType: KotlinType } | undefined;
  /** A facade's parts, by binary name. */
  readonly partNames: readonly string[];
  readonly typeParameters: readonly KotlinTypeParameter[];
  readonly functions: readonly KotlinFunction[];
  readonly properties: readonly KotlinProperty[];
  /** Empty for an annotation class, whose constructor the JVM does not have. */
  readonly constructors: readonly KotlinConstructor[];
  /**
   * What a JVM method is. Methods that the compiler adds (`$default`, `@JvmOverloads`, bridges) are nothing. For a
   * `@JvmStatic` copy ask the companion, and for a facade's method ask its parts.
   */
  memberOf(name: string, descriptor: string): KotlinMember | undefined;
  /** The property that a field stores. For a static field of a class with a companion, ask the companion. */
  fieldOf(name: string): KotlinProperty | undefined;
}
