import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { JarbindError, type Warn } from '../support/errors.js';
import { compileProjects } from '../verify/compile-projects.js';
import { type Evaluation, evaluationTargets, readEvaluation } from './evaluation.js';

const LISTED_ERRORS = 10;

/** Builds the projects, and describes them and all that they refer to, by path. */
export async function buildForPacking(
  projects: readonly string[],
  androidAssemblies: readonly string[],
  scratch: string,
  warn: Warn,
): Promise<Map<string, Evaluation>> {
  const moreTargets = join(scratch, 'pack.targets');
  writeFileSync(moreTargets, evaluationTargets());
  const compiled = await compileProjects({
    projects,
    androidAssemblies,
    scratch,
    configuration: 'Release',
    moreTargets,
  });
  const failed = compiled.filter(({ output, errors }) => !output || errors.length > 0);
  if (failed[0]) {
    const errors = [...new Set(failed.flatMap((project) => project.errors.map(({ message }) => message)))];
    const culprit = failed.find((project) => project.errors.length > 0) ?? failed[0];
    const rest = errors.length > LISTED_ERRORS ? [`and ${errors.length - LISTED_ERRORS} more`] : [];
    throw new JarbindError(
      'build-failed',
      [`${culprit.path} does not build, so nothing was packed.`, ...errors.slice(0, LISTED_ERRORS), ...rest].join('\n'),
      'Correct these, or run `jarbind verify` for all of them.',
    );
  }
  for (const { warnings } of compiled) warnings.forEach(warn);

  const evaluations = new Map<string, Evaluation>();
  const paths = new Set(projects);
  for (const path of paths) {
    const evaluation = readEvaluation(scratch, path);
    if (!evaluation) {
      throw new JarbindError('build-failed', `${path} is referenced, but was not built.`, 'Pack with `dotnet pack`.');
    }
    evaluations.set(path, evaluation);
    for (const { FullPath } of evaluation.items('_JarbindProject')) paths.add(FullPath);
  }
  return evaluations;
}
