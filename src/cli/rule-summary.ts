import type { RuleReport } from '../binding/model.js';
import { groupBy } from '../support/collections.js';
import { groupDigits, plural } from '../support/text.js';

const LISTED = 10;
const LISTED_LINES = 12;

export function describeRules(rules: readonly RuleReport[]): string[] {
  if (rules.length === 0) return [];
  const having = (status: RuleReport['status']): RuleReport[] => rules.filter((rule) => rule.status === status);
  const [applied, unmatched, unneeded] = [having('applied'), having('unmatched'), having('unneeded')];
  const counts = `${groupDigits(applied.length)} applied, ${groupDigits(unmatched.length)} matched nothing, ${groupDigits(unneeded.length)} can go`;
  const hiding = applied.flatMap(({ hides, ...rule }) => (hides ? { ...rule, hides } : []));
  hiding.sort((a, b) => b.hides.length - a.hides.length);
  return [
    `  ${plural(rules.length, 'rule')}: ${counts}`,
    ...section(
      'These match nothing:',
      unmatched.map(
        ({ file, line, nearest = [] }) =>
          `${file}:${line}${nearest.length > 0 ? `: nearest is ${nearest.join(' or ')}` : ''}`,
      ),
    ),
    ...section(
      'These change nothing here, and can be deleted:',
      Array.from(groupBy(unneeded, ({ file, reason }) => `${file}\n${reason ?? ''}`).values(), describeGroup),
    ),
    ...section(
      'These remove API that could be bound:',
      hiding.map(
        ({ file, line, hides: [first = '', ...others] }) =>
          `${file}:${line}: ${first}${others.length > 0 ? ` and ${groupDigits(others.length)} more` : ''}`,
      ),
    ),
  ];
}

function describeGroup(rules: readonly RuleReport[]): string {
  const lines = rules.slice(0, LISTED_LINES).map(({ line }) => line);
  const more = rules.length > lines.length ? ` and ${groupDigits(rules.length - lines.length)} more` : '';
  return `${rules[0]?.file ?? ''}:${lines.join(', ')}${more}: ${rules[0]?.reason ?? ''}`;
}

function section(title: string, lines: readonly string[]): string[] {
  const more = lines.length > LISTED ? [`and ${groupDigits(lines.length - LISTED)} more, which --json lists`] : [];
  return lines.length === 0 ? [] : [`  ${title}`, ...[...lines.slice(0, LISTED), ...more].map((line) => `    ${line}`)];
}
