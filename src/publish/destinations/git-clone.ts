import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { JarbindError } from '../../support/errors.js';
import { readInput, writeFileAtomic } from '../../support/files.js';
import { git, tryGit } from '../git.js';

const AGAIN = 'Correct that, and run the command again.';

export async function checkClone(folder: string): Promise<void> {
  let existing = folder;
  while (!existsSync(existing) && dirname(existing) !== existing) existing = dirname(existing);
  if ((await tryGit(existing, ['rev-parse', '--is-inside-work-tree'])).stdout.trim() === 'true') return;
  const hint = 'Clone the repository, and give --to its folder or one inside it.';
  throw new JarbindError('git-not-a-clone', `${folder} is not in a git repository, so nothing can be committed.`, hint);
}

/** Takes in what others have published, so that their releases are seen and their versions stay listed. */
export async function pull(folder: string): Promise<void> {
  const { remote, branch } = await upstream(folder);
  const hint = 'Check the remote and the credentials that git has for it.';
  if ((await git(folder, ['ls-remote', '--heads', remote, branch], hint)) === '') return;
  await git(folder, ['fetch', '--quiet', remote, branch], hint);
  if ((await tryGit(folder, ['merge-base', '--is-ancestor', 'FETCH_HEAD', 'HEAD'])).exitCode === 0) return;
  if ((await tryGit(folder, ['merge', '--quiet', '--ff-only', 'FETCH_HEAD'])).exitCode === 0) return;
  if ((await tryGit(folder, ['rebase', '--quiet', 'FETCH_HEAD'])).exitCode === 0) return;
  await tryGit(folder, ['rebase', '--abort']);
  throw new JarbindError(
    'git-diverged',
    `${folder} has changes that conflict with what was pushed to ${remote} since.`,
    'If they are only from an earlier publish, run the command again on a fresh clone.',
  );
}

/** Commits these files alone, whatever else is changed or staged. Returns the commit, if there was anything new. */
export async function commit(folder: string, paths: readonly string[], message: string): Promise<string | undefined> {
  keepLineEnds(folder, paths);
  const listed = ['--pathspec-from-file=-', '--pathspec-file-nul'];
  const present = [...paths, '.gitattributes'].filter((path) => existsSync(join(folder, path)));
  // Many a .gitignore has *.jar.
  await git(folder, ['add', '--force', ...listed], AGAIN, present.join('\0'));
  const staged = await git(folder, ['diff', '--cached', '--name-only', '--relative', '-z'], AGAIN);
  const changed = staged.split('\0').filter((path) => present.includes(path));
  if (changed.length === 0) return undefined;
  await git(folder, ['commit', '--quiet', '--message', message, ...listed], AGAIN, changed.join('\0'));
  return git(folder, ['rev-parse', 'HEAD'], AGAIN);
}

export async function push(folder: string): Promise<void> {
  const { remote, branch } = await upstream(folder);
  const hint = 'The commit is made. Run the command again to take in what is new and push it.';
  await git(folder, ['push', '--quiet', remote, `HEAD:${branch}`], hint);
}

/** A checkout that converts line ends would break the checksums of every POM. */
function keepLineEnds(folder: string, paths: readonly string[]): void {
  const file = join(folder, '.gitattributes');
  const text = existsSync(file) ? readInput(file).toString() : '';
  const rules = new Set(paths.map((path) => `/${path.split('/')[0] ?? ''}/** -text`));
  const missing = [...rules].filter((rule) => !text.includes(rule));
  if (missing.length > 0) writeFileAtomic(file, `${text.replace(/[^\n]$/, '$&\n')}${missing.join('\n')}\n`);
}

async function upstream(folder: string): Promise<{ remote: string; branch: string }> {
  const name = await git(folder, ['symbolic-ref', '--short', 'HEAD'], 'Check out the branch to publish on.');
  const setting = async (key: string): Promise<string> =>
    (await tryGit(folder, ['config', `branch.${name}.${key}`])).stdout.trim();
  return { remote: (await setting('remote')) || 'origin', branch: (await setting('merge')) || `refs/heads/${name}` };
}
