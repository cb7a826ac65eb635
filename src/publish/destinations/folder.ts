import { mkdirSync } from 'node:fs';
import { mkdir, readFile, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import lockfile from 'proper-lockfile';
import { JarbindError } from '../../support/errors.js';
import { errorCode, fileError, removeQuietly, renameWithRetry } from '../../support/files.js';
import type { Progress } from '../../support/progress.js';
import { type Content, chunksOf, fileChunks, sha256Of } from '../content.js';
import type { Repository } from './repository.js';

/** How long the lock of a killed run keeps others waiting. A live run renews it. */
const STALE_MS = 15_000;

export class FolderRepository implements Repository {
  private lockLost = false;

  constructor(
    readonly kind: 'folder' | 'local-maven',
    private readonly root: string,
    private readonly progress: Progress,
  ) {}

  locate(path: string): string {
    return join(this.root, path);
  }

  read(path: string): Promise<Buffer | undefined> {
    return this.ifPresent(path, (file) => readFile(file));
  }

  sha256(path: string): Promise<string | undefined> {
    return this.ifPresent(path, (file) => stat(file).then(() => sha256Of(fileChunks(file))));
  }

  async write(path: string, content: Content): Promise<void> {
    const file = this.locate(path);
    // The lock makes a fixed name safe, and the next run then replaces what a killed one left.
    const partial = join(this.root, '.jarbind-partial');
    try {
      this.checkLock();
      await writeFile(partial, chunksOf(content), { flush: true });
      await mkdir(dirname(file), { recursive: true });
      this.checkLock();
      renameWithRetry(partial, file);
    } catch (error) {
      if (!this.lockLost) removeQuietly(partial);
      throw fileError(error, 'write', file);
    }
  }

  async exclusively<T>(work: () => Promise<T>): Promise<T> {
    const release = await this.lock();
    try {
      return await work();
    } finally {
      if (!this.lockLost) await release();
    }
  }

  private async lock(): Promise<() => Promise<void>> {
    const lockfilePath = join(this.root, '.jarbind-lock');
    for (;;) {
      try {
        mkdirSync(this.root, { recursive: true });
        const onCompromised = (): void => void (this.lockLost = true);
        return await lockfile.lock(this.root, { lockfilePath, stale: STALE_MS, update: 2000, onCompromised });
      } catch (error) {
        if (errorCode(error) !== 'ELOCKED') throw fileError(error, 'write to', this.root);
        this.progress(`Waiting for another run that is publishing to ${this.root}`);
        await sleep(50 + Math.random() * 100);
      }
    }
  }

  private checkLock(): void {
    if (!this.lockLost) return;
    const message = `Another run took over ${this.root} while this one was stalled.`;
    throw new JarbindError('publish-lock-lost', message, 'Run the command again.');
  }

  private async ifPresent<T>(path: string, read: (file: string) => Promise<T>): Promise<T | undefined> {
    try {
      return await read(this.locate(path));
    } catch (error) {
      if (errorCode(error) === 'ENOENT') return undefined;
      throw fileError(error, 'read', this.locate(path));
    }
  }
}
