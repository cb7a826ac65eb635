import { JarbindError } from '../support/errors.js';
import { runTool, type ToolResult } from '../support/process.js';

export function tryGit(folder: string, args: readonly string[], input?: string): Promise<ToolResult> {
  const installHint = 'Install git and put it on PATH.';
  return runTool('git', ['-C', folder, '--literal-pathspecs', ...args], { input, installHint });
}

/** Returns the output, or throws with git's own words. */
export async function git(folder: string, args: readonly string[], hint: string, input?: string): Promise<string> {
  const result = await tryGit(folder, args, input);
  if (result.exitCode === 0) return result.stdout.trimEnd();
  const lines = (result.stderr || result.stdout).split(/\r?\n/).filter((line) => !/^(hint:|\s*$)/.test(line));
  const cause = lines.join('\n').replace(/\/\/\S*@/g, '//');
  throw new JarbindError('git-failed', `git ${args[0] ?? ''} failed in ${folder}: ${cause}`, hint);
}
