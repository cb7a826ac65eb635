/** The outline of a Java or Kotlin source file. Comments are kept as written, delimiters included. */
export interface SourceFile {
  /** With dots. */
  readonly packageName: string;
  /** Qualified names by the simple name or alias that they introduce. */
  readonly imports: ReadonlyMap<string, string>;
  /** What stands before each `.*`. */
  readonly wildcardImports: readonly string[];
  /** A nameless type that holds the top-level declarations. */
  readonly root: SourceType;
}

export interface SourceType {
  readonly name: string;
  readonly comment: string | undefined;
  readonly outer: SourceType | undefined;
  readonly isCompanion: boolean;
  readonly types: SourceType[];
  readonly members: SourceMember[];
}

export interface SourceMember {
  /** A `property` is Kotlin's, or a record's component. */
  readonly kind: 'method' | 'constructor' | 'field' | 'property';
  readonly name: string;
  readonly comment: string | undefined;
  readonly parameters: readonly SourceParameter[];
  /** A constructor that is declared, and documented, with its class. */
  readonly isPrimary?: boolean;
  /** The names that `@JvmName` gives it or its accessors. */
  readonly jvmNames?: readonly string[];
  readonly receiver?: string | undefined;
  readonly isSuspend?: boolean;
}

export interface SourceParameter {
  readonly name: string;
  /** As written but without type arguments, such as `Map.Entry[]`. Java's type variables are erased. */
  readonly type: string;
  readonly comment?: string | undefined;
  readonly hasDefault?: boolean;
}

export function addType(outer: SourceType, name: string, comment: string | undefined, isCompanion = false): SourceType {
  const type = { name, comment, outer, isCompanion, types: [], members: [] };
  outer.types.push(type);
  return type;
}

export function emptyRoot(): SourceType {
  return { name: '', comment: undefined, outer: undefined, isCompanion: false, types: [], members: [] };
}
