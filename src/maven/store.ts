import { createHash, randomUUID } from 'node:crypto';
import { createReadStream, mkdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cacheDirectory } from '../support/cache.js';
import { fileError, removeQuietly, renameWithRetry, writeFileAtomic } from '../support/files.js';

export interface Hashes {
  readonly sha1: string;
  readonly sha256: string;
}

/** What a URL held when it was last asked for. Without `sha256`, it was absent. */
interface Visit {
  readonly sha256?: string;
  readonly ageMs: number;
}

const SMALL_FILE_BYTES = 1024 * 1024;

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

export async function hashFile(path: string): Promise<Hashes> {
  const [sha1, sha256] = [createHash('sha1'), createHash('sha256')];
  try {
    const chunks = statSync(path).size < SMALL_FILE_BYTES ? [readFileSync(path)] : createReadStream(path);
    for await (const chunk of chunks as AsyncIterable<Buffer>) {
      sha1.update(chunk);
      sha256.update(chunk);
    }
  } catch (error) {
    throw fileError(error, 'read', path);
  }
  return { sha1: sha1.digest('hex'), sha256: sha256.digest('hex') };
}

/**
 * The download cache. A file is named by its content and arrives by a rename, so processes share it without locks,
 * and no text from a repository chooses a folder.
 */
export class Store {
  private readonly folder = join(cacheDirectory(), 'maven-1');

  /** The path of a file with this content, unless it is absent or was damaged. */
  async find(sha256: string, name: string): Promise<string | undefined> {
    const path = this.contentPath(sha256, name);
    return isFile(path) && (await hashFile(path)).sha256 === sha256 ? path : undefined;
  }

  /** Lends a temporary name on the cache's volume. */
  async withScratchFile<T>(use: (path: string) => Promise<T>): Promise<T> {
    const path = join(this.folder, 'partial', randomUUID());
    try {
      mkdirSync(dirname(path), { recursive: true });
      return await use(path);
    } catch (error) {
      removeQuietly(path);
      throw fileError(error, 'write to the cache at', this.folder);
    }
  }

  /** Moves a checked scratch file into place. */
  async keep(scratch: string, sha256: string, name: string): Promise<string> {
    const path = this.contentPath(sha256, name);
    // Windows cannot replace a file that another process is reading.
    if (await this.find(sha256, name)) removeQuietly(scratch);
    else {
      mkdirSync(dirname(path), { recursive: true });
      renameWithRetry(scratch, path);
    }
    return path;
  }

  lastVisit(url: string): Visit | undefined {
    const path = this.visitPath(url);
    if (!isFile(path)) return undefined;
    const text = readFileSync(path, 'latin1');
    const ageMs = Date.now() - statSync(path).mtimeMs;
    if (text === 'absent') return { ageMs };
    return /^[0-9a-f]{64}$/.test(text) ? { sha256: text, ageMs } : undefined;
  }

  recordVisit(url: string, sha256: string | undefined): void {
    writeFileAtomic(this.visitPath(url), sha256 ?? 'absent');
  }

  private contentPath(sha256: string, name: string): string {
    return join(this.folder, 'files', sha256.slice(0, 32), name);
  }

  private visitPath(url: string): string {
    return join(this.folder, 'urls', createHash('sha256').update(url).digest('hex').slice(0, 32));
  }
}
