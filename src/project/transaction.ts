import { existsSync, lstatSync, mkdirSync, readFileSync, rmSync, rmdirSync } from 'node:fs';
import { dirname, join, resolve, toNamespacedPath } from 'node:path';
import { JarbindError } from '../support/errors.js';
import { fileError, removeQuietly, renameWithRetry, writeFileAtomic } from '../support/files.js';
import { isWithin } from '../support/paths.js';
import type { Listeners } from '../support/progress.js';
import { lockFolder } from './lock.js';

/** Inside the output folder, so that renames stay on one file system. MSBuild skips folders that start with a dot. */
const WORK_FOLDER = '.jarbind-work';
const JOURNAL_VERSION = 1;

/** Changes to the output folder. Paths are relative to it, with `/`. */
export interface Transaction {
  /** Returns where to build the file or folder that will replace `path`. If nothing is built there, `path` stays. */
  stage(path: string): string;
  remove(path: string): void;
}

interface Step {
  readonly path: string;
  readonly remove: boolean;
}

/**
 * Runs `prepare` with the folder locked, then applies all that it staged, by renames alone. A journal written before
 * the first rename lets the next run finish the job if this one is killed.
 */
export async function changeFolder<Result>(
  out: string,
  listeners: Listeners,
  prepare: (transaction: Transaction) => Result,
): Promise<Result> {
  const stage = join(out, WORK_FOLDER, 'stage');
  let created: string | undefined;
  try {
    created = mkdirSync(resolve(out), { recursive: true });
    const unlock = await lockFolder(dirname(stage), listeners);
    try {
      recover(out, stage);
      return run(out, stage, prepare);
    } finally {
      unlock();
    }
  } catch (error) {
    if (created !== undefined) removeEmptyFolders(resolve(out), created);
    throw fileError(error, 'write', out);
  }
}

function run<Result>(out: string, stage: string, prepare: (transaction: Transaction) => Result): Result {
  const steps: Step[] = [];
  try {
    mkdirSync(stage);
    const result = prepare({
      stage: (path) => join(stage, String(steps.push({ path, remove: false }) - 1)),
      remove: (path) => void steps.push({ path, remove: true }),
    });
    writeFileAtomic(journalIn(stage), JSON.stringify({ version: JOURNAL_VERSION, steps }));
    apply(out, stage, steps);
    return result;
  } finally {
    // A journal that is still there means that undoing failed too. The next run needs the stage to finish.
    if (!existsSync(journalIn(stage))) removeQuietly(stage);
  }
}

function recover(out: string, stage: string): void {
  if (existsSync(journalIn(stage))) apply(out, stage, readJournal(stage), true);
  rmSync(stage, { recursive: true, force: true });
}

/** Skips the renames that an earlier attempt made. */
function apply(out: string, stage: string, steps: readonly Step[], resuming = false): void {
  const done: [from: string, to: string][] = [];
  const move = (from: string, to: string): void => {
    renameWithRetry(from, to);
    done.push([from, to]);
  };
  for (const [i, { path, remove }] of steps.entries()) {
    const [target, staged, old] = [join(out, path), join(stage, String(i)), join(stage, `${i}.old`)];
    if (remove ? isPresent(old) : !isPresent(staged)) continue;
    try {
      // Someone may have cleaned up by hand since the killed run, or restored files from version control.
      if (resuming) mkdirSync(dirname(target), { recursive: true });
      if (resuming && isPresent(target)) rmSync(old, { recursive: true, force: true });
      if (isPresent(target)) move(target, old);
      if (!remove) move(staged, target);
    } catch (error) {
      for (const [from, to] of done.reverse()) renameWithRetry(to, from);
      if (!resuming) rmSync(journalIn(stage));
      throw fileError(error, 'replace', target);
    }
  }
  rmSync(journalIn(stage));
}

function journalIn(stage: string): string {
  return join(stage, 'journal.json');
}

function readJournal(stage: string): Step[] {
  try {
    const { version, steps } = JSON.parse(readFileSync(journalIn(stage), 'utf8')) as { version: number; steps: Step[] };
    const inside = steps.every(({ path }) => path.split(/[/\\]/).every((part) => /^[^.]/.test(part)));
    if (version === JOURNAL_VERSION && inside) return steps;
  } catch {
    // Reported below.
  }
  throw new JarbindError(
    'output-unfinished',
    `${dirname(stage)} holds an unfinished run that this jarbind cannot complete.`,
    'Update jarbind, or delete that folder and bind again.',
  );
}

function isPresent(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
}

function removeEmptyFolders(innermost: string, outermost: string): void {
  try {
    // On Windows, mkdir may report the outermost folder in its \\?\ form.
    for (
      let folder = innermost;
      isWithin(toNamespacedPath(outermost), toNamespacedPath(folder));
      folder = dirname(folder)
    ) {
      rmdirSync(folder);
    }
  } catch {
    // Another run has written there.
  }
}
