/** What each rule did. */
import type { RuleReport } from '../binding/model.js';
import { addTo } from '../support/collections.js';
import type { Rule } from './rule-files.js';

/** Why a rule that matches changes nothing. */
export const NO_EFFECT = {
  same: 'The binding is like this without it.',
  unbound: 'What it matches is not in the binding.',
  replaced: 'A later rule replaces or removes what it did.',
  inherited: 'The member takes its name and shape from the one that it overrides.',
  workaround: 'It works around a fault of the official generator that jarbind does not have.',
  hiddenBase: 'The members of a hidden base class or interface appear on its public subtypes without it.',
  classFile: 'The class files decide this, and no rule can change what JNI calls.',
  unmarshallable: 'The Java type cannot be passed as that C# type.',
  notInJava: 'The library has no such type or member.',
} as const;

export class Verdicts {
  private readonly applied = new Set<Rule>();
  private readonly reasons = new Map<Rule, string>();
  private readonly misses = new Map<Rule, readonly string[]>();
  private readonly hidden = new Map<Rule, string[]>();
  private readonly needs = new Map<Rule, Set<Rule>>();

  /** One match with an effect outweighs any number without. */
  record(rule: Rule, noEffect: string | undefined): void {
    if (noEffect === undefined) this.applied.add(rule);
    else if (!this.reasons.has(rule)) this.reasons.set(rule, noEffect);
  }

  unmatched(rule: Rule, nearest: readonly string[]): void {
    this.misses.set(rule, nearest);
  }

  hides(rule: Rule, javaName: string): void {
    this.applied.add(rule);
    addTo(this.hidden, rule, javaName);
  }

  /** `rule` looked at what `earlier` wrote. */
  dependsOn(rule: Rule, earlier: Rule): void {
    this.needs.set(rule, (this.needs.get(rule) ?? new Set<Rule>()).add(earlier));
  }

  report(rules: readonly Rule[]): RuleReport[] {
    for (const rule of this.applied) for (const earlier of this.needs.get(rule) ?? []) this.applied.add(earlier);
    return rules.map((rule): RuleReport => {
      const [file, line] = [rule.file.label, rule.element.line];
      const hides = this.hidden.get(rule);
      if (hides) return { file, line, status: 'applied', hides: [...new Set(hides)].sort() };
      if (this.applied.has(rule)) return { file, line, status: 'applied' };
      const nearest = this.misses.get(rule);
      if (nearest) return { file, line, status: 'unmatched', nearest };
      return { file, line, status: 'unneeded', reason: this.reasons.get(rule) ?? NO_EFFECT.unbound };
    });
  }
}
