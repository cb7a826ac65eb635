import { mkdirSync, readdirSync, rmdirSync, statSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { JarbindError } from '../support/errors.js';
import { errorCode, removeQuietly } from '../support/files.js';
import type { Listeners } from '../support/progress.js';

const PREFIX = 'lock-';
/** Whether a process on another machine or in another container lives cannot be asked, so its claim expires. */
const CLAIM_LIFETIME_MS = 10 * 60_000;
const PATIENCE_MS = 15_000;

/**
 * Waits until this run alone works in `folder`, and returns the function that lets go. Each run leaves a claim of its
 * own and then looks for others. Unlike a shared lock file, a dead run's claim can be removed without a race.
 */
export async function lockFolder(folder: string, { onProgress, onWarning }: Listeners): Promise<() => void> {
  const host = hostname().replace(/[^\w.]/g, '_');
  const mine = `${PREFIX}${host}-${process.pid}-${Math.random().toString(36).slice(2, 10)}`;
  const release = (): void => {
    removeQuietly(join(folder, mine));
    try {
      rmdirSync(folder);
    } catch {
      // Another run has a claim in it.
    }
  };
  let warned = false;
  let refusals = 0;
  for (const start = Date.now(); Date.now() - start < 2 * CLAIM_LIFETIME_MS; ) {
    try {
      mkdirSync(folder, { recursive: true });
      writeFileSync(join(folder, mine), '');
    } catch (error) {
      // The run before this one may have removed the folder between the two calls.
      // Windows refuses a folder for a moment while it removes it.
      const vanished = errorCode(error) === 'ENOENT' || (process.platform === 'win32' && errorCode(error) === 'EPERM');
      if (!vanished || ++refusals > 50) throw error;
      await sleep(20);
      continue;
    }
    const others = readdirSync(folder).filter((name) => name.startsWith(PREFIX) && name !== mine);
    const live = others.filter((name) => isLive(folder, name, host));
    for (const name of others) if (!live.includes(name)) removeQuietly(join(folder, name));
    const [holder] = live;
    if (holder === undefined) return release;
    removeQuietly(join(folder, mine));
    onProgress?.('Waiting for another run that writes the same folder');
    if (!warned && Date.now() - start > PATIENCE_MS) {
      warned = true;
      const hint = `If there is none, delete ${join(folder, holder)}.`;
      onWarning?.({ code: 'output-locked', message: 'Waiting for another run that writes the same folder.', hint });
    }
    await sleep(20 + Math.random() * 100);
  }
  throw new JarbindError(
    'output-busy',
    `Other runs keep ${folder} in use.`,
    'Let them finish, or choose another --out.',
  );
}

function isLive(folder: string, claim: string, thisHost: string): boolean {
  const made = statSync(join(folder, claim), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (Date.now() - made > CLAIM_LIFETIME_MS) return false;
  const [, host, pid] = claim.split('-');
  if (host !== thisHost) return true;
  // In a container, every run may get the same process id.
  if (Number(pid) === process.pid) return made > performance.timeOrigin - 2000;
  try {
    process.kill(Number(pid), 0);
    return true;
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}
