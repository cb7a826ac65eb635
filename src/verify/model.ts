import type { Diagnostic } from '../support/errors.js';

/**
 * A `failure` breaks an app, or can. A `limit` is something that Java allows and no binding can offer to C#.
 * `unchecked` is a check that this machine or this project lacks a part for.
 */
export type Outcome = 'failure' | 'limit' | 'unchecked';

export interface Finding extends Diagnostic {
  readonly outcome: Outcome;
}

export interface CheckResult {
  /** How many things were checked, whether they passed or not. */
  readonly checked: number;
  readonly findings: readonly Finding[];
}

/** The first few names, for a finding that stands for many things with one cause. */
export function examples(names: Iterable<string>): string {
  const sorted = [...new Set(names)].sort();
  return sorted.slice(0, 5).join(', ') + (sorted.length > 5 ? ` and ${sorted.length - 5} more` : '');
}
