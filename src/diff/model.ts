export interface ApiChange {
  readonly change: 'added' | 'removed' | 'changed';
  /** Whether C# that compiled against the old API may not compile against the new. */
  readonly breaking: boolean;
  /** The full C# name of the type; the old one, if it was renamed. */
  readonly type: string;
  /** Absent when the change is to the type itself. */
  readonly member?: string | undefined;
  /** The C# declarations. */
  readonly old?: string | undefined;
  readonly new?: string | undefined;
  /** What changed, or why an addition breaks. */
  readonly reasons: readonly string[];
}

export interface Finding {
  readonly reason: string;
  readonly breaking: boolean;
}
