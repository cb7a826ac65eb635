import type { Content } from '../content.js';

/** A Maven repository that can be read and written. Paths are relative to its root, with `/`. */
export interface Repository {
  /** Local Maven has its own name for metadata, and neither checksums nor timestamped snapshots. */
  readonly kind: 'folder' | 'local-maven' | 'http';
  /** For messages: it never holds a password. */
  locate(path: string): string;
  read(path: string): Promise<Buffer | undefined>;
  /** Hashes the file itself, because the checksum beside it may be absent or stale. */
  sha256(path: string): Promise<string | undefined>;
  /** A reader sees the whole file or none of it. */
  write(path: string, content: Content): Promise<void>;
  /** Keeps other runs out while `work` runs, where the repository has a way to. */
  exclusively<T>(work: () => Promise<T>): Promise<T>;
}
