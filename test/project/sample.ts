import type { TypeReport } from '../../src/binding/model.js';
import type { Project } from '../../src/project/model.js';
import { androidContent } from '../../src/project/msbuild.js';
import { writeSolution } from '../../src/project/write.js';
import type { Diagnostic } from '../../src/support/errors.js';

export function sampleProject(
  name: string,
  sources: Record<string, string>,
  rest: Partial<Project> = {},
  types: TypeReport[] = [],
): Project {
  return {
    name,
    target: 'android',
    framework: 'net10.0-android',
    binding: {
      sources: () => Object.entries(sources).map(([path, text]) => ({ path, text })),
      keepRules: '-keep class a.A\n',
      report: { api: Object.keys(sources).length, bound: 1, degraded: 0, missingPackages: [], types },
    },
    shipped: [{ fileName: 'lib.jar', bytes: Buffer.from('jar') }],
    assemblies: [],
    packages: [],
    dependsOn: [],
    targetContent: androidContent,
    ...rest,
  };
}

/** Writes a solution named after the first project, and returns the codes of the warnings. */
export async function write(out: string, ...projects: Project[]) {
  const warnings: Diagnostic[] = [];
  await writeSolution(out, { name: projects[0]!.name, projects }, (warning) => warnings.push(warning));
  return warnings.map(({ code }) => code);
}
