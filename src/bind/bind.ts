import { join } from 'node:path';
import type { MissingPackage, RuleReport, Target } from '../binding/model.js';
import { loadConfig } from '../config/load.js';
import { projectPath } from '../project/msbuild.js';
import { REPORT_FILE } from '../project/report.js';
import { writeSolution } from '../project/write.js';
import type { Diagnostic, Warn } from '../support/errors.js';
import { expandCoordinates } from './coordinates.js';
import type { ArtifactUse } from './graph/model.js';
import { settingsWithOldProjects } from './old-projects.js';
import { planProjects } from './projects.js';
import type { BindOptions, BindSettings } from './settings.js';
import { type NameOptions, warnOfUnmatchedNames } from './unmatched-names.js';

export interface BoundProject {
  readonly name: string;
  /** The path of the .csproj. */
  readonly path: string;
  readonly target: Target;
  readonly framework: string;
  /** How many public Java types and members there are, those that the options exclude included. */
  readonly api: number;
  /** How many of them C# can reach. */
  readonly bound: number;
  /** How many of those have a vaguer C# type than they could. */
  readonly degraded: number;
  readonly missingPackages: readonly MissingPackage[];
  /** The files in the project's `Jars/`. */
  readonly shipped: readonly string[];
  /** What each transform rule did. Here `file` is the file's path. */
  readonly rules: readonly RuleReport[];
}

export interface BindResult {
  /** The output folder. The other paths start with it. */
  readonly out: string;
  readonly solution: string;
  readonly report: string;
  /** The projects of the libraries. For the jvm target, the solution also has those of the runtime and the JDK. */
  readonly projects: readonly BoundProject[];
  /** What became of each artifact that the coordinates lead to. */
  readonly artifacts: readonly ArtifactUse[];
  readonly warnings: readonly Diagnostic[];
}

/** Writes binding projects, whole or not at all. Bad input rejects with a `JarbindError`. */
export async function bind(options: BindOptions = {}): Promise<BindResult> {
  const warnings: Diagnostic[] = [];
  const warn: Warn = (warning) => {
    // A library can be read more than once.
    if (warnings.some(({ message }) => message === warning.message)) return;
    warnings.push(warning);
    options.onWarning?.(warning);
  };
  const config = await loadConfig(options.config);
  const given = await settingsWithOldProjects(options, config, warn);
  // Binding other libraries must not replace the lock of those in jarbind.json.
  const keepsLock = !options.libraries?.length || !(config?.settings.libraries ?? config?.settings.projects);
  const graph = await expandCoordinates(given, { options, config, keepsLock, warn });
  const settings = { ...given, projects: graph.projects };
  const { out, solutionName } = settings;
  const { projects, support, libraries } = await planProjects(settings, warn, options.onProgress);
  warnOfUnmatchedNames(namesToMatch(options, given), libraries, warn);
  const solution = { name: solutionName, projects: [...projects, ...support] };
  const written = (await writeSolution(out, solution, warn, options.onProgress)).slice(0, projects.length);
  return {
    out,
    solution: join(out, `${solutionName}.slnx`),
    report: join(out, REPORT_FILE),
    projects: written.map(
      ({ name, target, framework, api, bound, degraded, missingPackages, shipped, rules = [] }, i) => ({
        name,
        path: join(out, projectPath(name)),
        target,
        framework,
        api,
        bound,
        degraded,
        missingPackages,
        shipped,
        rules: rules.map((rule) => ({ ...rule, file: projects[i]?.rulePaths?.get(rule.file) ?? rule.file })),
      }),
    ),
    artifacts: graph.artifacts,
    warnings,
  };
}

/** The names in jarbind.json need not fit libraries that are given in place of its own. */
function namesToMatch(options: BindOptions, { projects }: BindSettings): NameOptions {
  const { libraries, namespaces = {}, include = [], exclude = [] } = options;
  if (libraries?.length) return { packages: Object.keys(namespaces), include, exclude };
  return {
    packages: projects.flatMap((project) => [...project.namespaces.keys()]),
    include: projects.flatMap((project) => project.include),
    exclude: projects.flatMap((project) => project.exclude),
  };
}
