import { shortHash } from '../../../csharp/identifiers.js';
import type { PlanContext } from '../../context.js';
import type { Snippet } from '../../model.js';

const membersByContext = new WeakMap<PlanContext, Map<string, Map<string, string>>>();

/**
 * Adds a member to the static partial class `Jarbind.<template>`, once for each text, and gives its full name. Many
 * bound members then share one conversion, where a lambda in each would cost a class and a method apiece.
 */
export function sharedMember(
  context: PlanContext,
  template: string,
  stem: string,
  declare: (name: string) => string,
): string {
  const members = membersOf(context, template);
  let name = `${stem}_${shortHash(declare(stem))}`;
  while (members.has(name) && members.get(name) !== declare(name)) name += '_';
  members.set(name, declare(name));
  return `global::Jarbind.${template}.${name}`;
}

function membersOf(context: PlanContext, template: string): Map<string, string> {
  const classes = membersByContext.get(context) ?? new Map<string, Map<string, string>>();
  membersByContext.set(context, classes);
  const known = classes.get(template);
  if (known) return known;
  const members = new Map<string, string>();
  classes.set(template, members);
  context.templates.add(template);
  context.sharedUnits.set(`Jarbind.${template}`, {
    namespace: 'Jarbind',
    name: `${template}.Typed`,
    types: [],
    get snippets(): Snippet[] {
      const body = [...members.keys()].sort().map((name) => `\t${members.get(name) ?? ''}`);
      return [{ kind: 'type', visibility: 'internal', lines: [`static partial class ${template}`, '{', ...body, '}'] }];
    },
  });
  return members;
}
