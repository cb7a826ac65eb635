import { type ModuleId, moduleKey } from './coordinate.js';

/** Modules that a path through the graph leaves out. A group or an artifact may be `*`. */
export type Exclusions = readonly ModuleId[];

export function excludes(exclusions: Exclusions, module: ModuleId): boolean {
  return exclusions.some(
    ({ group, artifact }) =>
      (group === '*' || group === module.group) && (artifact === '*' || artifact === module.artifact),
  );
}

/** What either leaves out. */
export function union(left: Exclusions, right: Exclusions): Exclusions {
  return right.length === 0 ? left : distinct([...left, ...right]);
}

/** What both leave out: a module stays in the graph if any path to it wants it. */
export function intersection(left: Exclusions, right: Exclusions): Exclusions {
  const narrower = (a: string, b: string): string | undefined => (a === '*' ? b : b === '*' || a === b ? a : undefined);
  return distinct(
    left.flatMap((a) =>
      right.flatMap((b) => {
        const [group, artifact] = [narrower(a.group, b.group), narrower(a.artifact, b.artifact)];
        return group === undefined || artifact === undefined ? [] : [{ group, artifact }];
      }),
    ),
  );
}

export function sameExclusions(left: Exclusions, right: Exclusions): boolean {
  return left.every((module) => excludes(right, module)) && right.every((module) => excludes(left, module));
}

function distinct(exclusions: Exclusions): Exclusions {
  return [...new Map(exclusions.map((module) => [moduleKey(module), module])).values()];
}

/** Matches a user's `group[:artifact[:version]]`, where `*` stands for any text. `com.example.*` covers `com.example`. */
export function matchesPattern(pattern: string, module: ModuleId, version?: string): boolean {
  const values = [module.group, module.artifact, version];
  return pattern.split(':').every((glob, index) => {
    const value = values[index];
    if (value === undefined || glob === '' || (index === 0 && glob === `${value}.*`)) return true;
    return new RegExp(`^${glob.replace(/[^\w*]/g, '\\$&').replace(/\*+/g, '.*')}$`).test(value);
  });
}
