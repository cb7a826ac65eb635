import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compareText } from '../support/collections.js';
import { JarbindError, type Warn } from '../support/errors.js';
import type { Progress } from '../support/progress.js';
import { holds } from './folder.js';
import { checkLocation, checkPathLength } from './location.js';
import type { Project } from './model.js';
import { projectPath, solutionText } from './msbuild.js';
import { type Output, readText, retireProject, stageProject } from './project.js';
import { type ProjectReport, REPORT_FILE, type Report, type SolutionReport, readReport, reportText } from './report.js';
import { changeFolder } from './transaction.js';

/** What one `bind` command makes. */
export interface Solution {
  readonly name: string;
  readonly projects: readonly Project[];
}

/** Writes a solution into `folder`, whole or not at all. Solutions of other names that are there stay. */
export async function writeSolution(
  folder: string,
  solution: Solution,
  warn: Warn,
  onProgress?: Progress,
): Promise<ProjectReport[]> {
  checkLocation(folder, solution.projects, warn);
  const reports = await changeFolder(folder, { onProgress, onWarning: warn }, (transaction) => {
    const output = { folder, transaction, warn };
    const previous = previousReport(folder);
    const written = solution.projects.map((project) => {
      return stageProject(output, project, previous.projects.find(named(project.name)));
    });

    const listing = { name: solution.name, projects: written.map(({ name }) => name).sort(compareText) };
    stageSolutionFile(output, listing, previous.solutions.find(named(solution.name)));

    const others = previous.solutions.filter(
      ({ name }) => name !== solution.name && existsSync(join(folder, `${name}.slnx`)),
    );
    const kept: ProjectReport[] = [];
    for (const project of previous.projects) {
      if (written.some(named(project.name)) || !existsSync(join(folder, project.name))) continue;
      const lists = ({ projects }: SolutionReport): boolean => projects.includes(project.name);
      const dropped = previous.solutions.filter(named(solution.name)).some(lists) && !others.some(lists);
      if (dropped) retireProject(output, project);
      else kept.push(project);
    }

    const report = Buffer.from(
      reportText({ solutions: byName([...others, listing]), projects: byName([...kept, ...written]) }),
    );
    if (!holds(join(folder, REPORT_FILE), report)) writeFileSync(transaction.stage(REPORT_FILE), report);
    return written;
  });
  checkPathLength(folder, solution.projects, warn);
  return reports;
}

function previousReport(folder: string): Report {
  try {
    if (existsSync(join(folder, REPORT_FILE))) return readReport(join(folder, REPORT_FILE));
  } catch (error) {
    // Binding again is the way to repair a report, as after a merge conflict.
    if (!(error instanceof JarbindError && error.code === 'report-invalid')) throw error;
  }
  return { solutions: [], projects: [] };
}

/** A solution file that the user has changed, say by adding an app, is theirs from then on. */
function stageSolutionFile(output: Output, solution: SolutionReport, previous: SolutionReport | undefined): void {
  const file = `${solution.name}.slnx`;
  const path = join(output.folder, file);
  const current = existsSync(path) ? readText(path) : undefined;
  const text = solutionText(solution.projects);
  if (current === text) return;
  if (current === undefined || (previous !== undefined && current === solutionText(previous.projects))) {
    writeFileSync(output.transaction.stage(file), text);
    return;
  }
  const lists = (name: string): boolean => current.replaceAll('\\', '/').includes(`"${projectPath(name)}"`);
  const missing = solution.projects.filter((name) => !lists(name));
  const dropped = (previous?.projects ?? []).filter((name) => lists(name) && !solution.projects.includes(name));
  const advice = [
    ...missing.map((name) => `add ${projectPath(name)}`),
    ...dropped.map((name) => `remove ${projectPath(name)}`),
  ];
  if (advice.length === 0) return;
  output.warn({
    code: 'solution-edited',
    message: `${path} has changes of yours, so it was not brought up to date.`,
    hint: `Delete it and bind again, or ${advice.join(', ')}.`,
  });
}

function named(name: string): (item: { readonly name: string }) => boolean {
  return (item) => item.name === name;
}

function byName<Item extends { readonly name: string }>(items: Item[]): Item[] {
  return items.sort((a, b) => compareText(a.name, b.name));
}
