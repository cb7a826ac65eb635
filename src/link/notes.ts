/** Why something was renamed, degraded or left out. */
export interface Note {
  /** A stable kebab-case name. */
  readonly code: string;
  readonly text: string;
}

/** Reasons to leave out what the library or the user does not count as API. */
export const NOT_API = {
  notPublic: { code: 'not-public', text: 'It is not public.' },
  kotlinInternal: { code: 'kotlin-internal', text: 'It is internal or private in Kotlin.' },
  compilerMade: { code: 'compiler-made', text: 'The compiler made it, or hides it from Java source.' },
  excluded: { code: 'excluded', text: 'The include and exclude patterns leave it out.' },
  removed: { code: 'removed-by-rule', text: 'A transform rule removes it.' },
  boundElsewhere: { code: 'bound-elsewhere', text: 'A referenced assembly already binds it.' },
  sealedConstructor: { code: 'sealed-class', text: 'Only the permitted subclasses of a sealed class can call it.' },
} as const satisfies Record<string, Note>;
