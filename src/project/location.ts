import { dirname, join, relative, resolve, sep } from 'node:path';
import type { Warn } from '../support/errors.js';
import { namesIn } from '../support/files.js';
import { filesIn } from './folder.js';
import type { Project } from './model.js';
import { readText } from './project.js';

/** What Windows allows programs that have not opted in to long paths. */
const LONGEST_WINDOWS_PATH = 259;

/** Warns of what would keep .NET from building projects that are written to `out`. */
export function checkLocation(out: string, projects: readonly Project[], warn: Warn): void {
  const folder = resolve(out);
  const say = (message: string): void =>
    warn({ code: 'path-unbuildable', message, hint: 'Rename that folder, or move the output before you build it.' });
  const escape = /%[\da-f]{2}/i.exec(folder)?.[0];
  if (escape !== undefined) say(`MSBuild reads the ${escape} in ${folder} as an escape, and builds no project there.`);
  if (folder.includes(';') && projects.some(({ packages }) => packages.some(({ bytes }) => bytes !== undefined))) {
    say(`NuGet splits ${folder} at the semicolon, and cannot restore a copied .nupkg there.`);
  }

  // Taking over an old project has a warning of its own for this.
  const outer = projects.some(({ starter }) => starter) ? undefined : enclosingProject(folder);
  if (outer === undefined) return;
  warn({
    code: 'output-inside-project',
    message: `${out} is inside the folder of ${outer}, whose build will take in its C# and jars.`,
    hint: 'Choose an --out beside that folder, or add the output folder to DefaultItemExcludes in that project.',
  });
}

export function checkPathLength(out: string, projects: readonly Project[], warn: Warn): void {
  if (process.platform !== 'win32') return;
  const long = projects
    .flatMap(({ name }) => ['Generated', 'Jars'].map((part) => resolve(out, name, part)))
    .flatMap((folder) => [...filesIn(folder)].map((file) => join(folder, file)))
    .find((path) => path.length > LONGEST_WINDOWS_PATH);
  if (long === undefined) return;
  warn({
    code: 'path-long',
    message: `${long} has ${long.length} characters, and many Windows programs stop at ${LONGEST_WINDOWS_PATH}.`,
    hint: 'Choose a shorter --out or --name.',
  });
}

/** An SDK-style project compiles all the C# below it, but for hidden folders and what it takes out. */
function enclosingProject(out: string): string | undefined {
  for (let folder = out; ; folder = dirname(folder)) {
    const steps = relative(folder, out).split(sep);
    if (steps.some((step) => step.startsWith('.'))) return undefined;
    const names = namesIn(folder);
    const settings = names.filter((name) => /^Directory\.Build\.(props|targets)$/i.test(name));
    const project = names.find((name) => {
      if (!/^[^.].*\.csproj$/i.test(name) || /^(bin|obj)$/.test(steps[0] ?? '')) return false;
      const text = [name, ...settings].map((file) => readIfPossible(join(folder, file))).join('\n');
      return /\sSdk\s*=/.test(text) && !leavesOut(text, steps);
    });
    if (project !== undefined) return join(folder, project);
    if (folder === dirname(folder)) return undefined;
  }
}

function leavesOut(projectText: string, steps: readonly string[]): boolean {
  if (/<EnableDefault(Compile)?Items>\s*false/i.test(projectText)) return true;
  const exclusions = projectText.match(/<Default\w*Excludes\w*>[^<]*|<Compile\s+Remove\s*=[^>]*/g) ?? [];
  return exclusions.some((text) => steps.some((step) => step !== '' && text.includes(step)));
}

function readIfPossible(path: string): string {
  try {
    return readText(path);
  } catch {
    return '';
  }
}
