import { compileSources, type CSharpOptions } from '../support/csharp.js';
import { tempFolder } from '../support/temp.js';
import { fixtureFiles } from './fixtures.js';

/** The fixture that a generated file, a `Use.cs` or a problem in one belongs to. */
function fixtureOf(text: string) {
  const path = text.split(/\(\d+\): /)[0]!.toLowerCase();
  return /^org\b/.test(path) ? 'h79' : /h\d\d|contract|kotlin/.exec(path)?.[0];
}

/**
 * Compiles all fixtures at once. An error in a declaration hides the errors in all method bodies, so fixtures with
 * errors are taken out and the rest is compiled again.
 */
async function compileTogether(sources: Record<string, string>, options: CSharpOptions) {
  const problems = new Set<string>();
  for (let left = Object.entries(sources); ; ) {
    const result = await compileSources(tempFolder(), Object.fromEntries(left), options);
    for (const problem of result.problems) problems.add(problem);
    const failed = new Set(
      result.problems.filter((_, i) => result.diagnostics[i]!.severity === 'error').map(fixtureOf),
    );
    if (result.succeeded)
      return { problems: [...problems], assembly: result.assembly, compiled: left.map(([path]) => path) };
    if (failed.has(undefined)) throw new Error(result.problems.filter((problem) => !fixtureOf(problem)).join('\n'));
    left = left.filter(([path]) => !failed.has(fixtureOf(path)));
  }
}

/** Compiles a binding, and then each fixture's `Use.cs` against it. */
export async function compileFixtures(name: string, sources: Record<string, string>, references: string[] = []) {
  const binding = await compileTogether(sources, { name, references });
  const bound = new Set(binding.compiled.map(fixtureOf));
  const uses = Object.entries(fixtureFiles(/\.cs$/)).filter(
    ([path]) => path === 'Expect.cs' || bound.has(fixtureOf(path)),
  );
  const use = await compileTogether(Object.fromEntries(uses), {
    name: 'Use',
    references: [...references, binding.assembly],
    options: ['-nullable:disable'],
  });
  return {
    assembly: binding.assembly,
    /** Those of one fixture, and any that belong to none. */
    problemsOf(fixture: string) {
      const problems = [...binding.problems, ...use.problems].filter(
        (text) => (fixtureOf(text) ?? fixture) === fixture,
      );
      const wasUsed = use.compiled.some((path) => fixtureOf(path) === fixture);
      return problems.length > 0 || wasUsed ? problems : [`${fixture} has no binding or no Use.cs`];
    },
  };
}
