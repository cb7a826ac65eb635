import { modulePath } from '../maven/coordinate.js';
import { compareMavenVersions } from '../maven/maven-version.js';
import { HttpError } from '../net/failures.js';
import type { Warn } from '../support/errors.js';
import type { Progress } from '../support/progress.js';
import { ALGORITHMS, type Content, inMemory } from './content.js';
import type { Repository } from './destinations/repository.js';
import { type Release, readHistory, withRelease, writeHistory } from './history.js';
import { writeHistoryPage } from './history-page.js';
import { fileVersion, listedVersions, readMetadata, suffixesOfBuild, withBuild, withVersion } from './metadata.js';
import { isSnapshot } from './model.js';
import { fetchMetadata, metadataPath, type Plan } from './plan.js';
import type { Tag } from './xml-document.js';

export interface UploadSettings {
  readonly dryRun: boolean;
  readonly history: boolean;
  readonly warn: Warn;
  readonly progress: Progress;
}

/** How servers turn down a kind of file that they do not know. */
const UNWANTED = new Set([400, 403, 404, 405, 409, 415, 422]);

/** Carries out one plan. Each step looks at what is there, so a second run does only what the first left undone. */
export class Upload {
  readonly written: string[] = [];
  /** Every file of this version, written now or earlier. */
  readonly paths: string[] = [];
  private readonly folder: string;
  private readonly keepsHistory: boolean;

  constructor(
    readonly repository: Repository,
    readonly plan: Plan,
    private readonly settings: UploadSettings,
  ) {
    this.folder = modulePath(plan.publication.id);
    this.keepsHistory = settings.history && repository.kind !== 'local-maven';
  }

  /** Finds a damaged history before anything is uploaded. */
  async check(): Promise<void> {
    if (this.keepsHistory) await this.optional(() => this.fetchHistory());
  }

  async sendFiles(): Promise<void> {
    for (const { path, suffix, content, present } of this.plan.files) {
      await this.send(path, content, present);
      if (!suffix.endsWith('.asc')) await this.sendChecksums(path, content, present);
    }
  }

  /** Tells clients about the version. */
  async advertise(): Promise<void> {
    const { publication, build, files } = this.plan;
    const { id } = publication;
    const now = new Date();
    const isNewBuild = isSnapshot(id) && files.some(({ present }) => !present);
    if (this.keepsHistory) await this.optional(() => this.sendHistory(isNewBuild));
    if (isSnapshot(id)) {
      const suffixes = files.map(({ suffix }) => suffix);
      await this.updateMetadata(`${this.folder}/${id.version}`, (metadata) => {
        const isListed = suffixesOfBuild(metadata, fileVersion(id, build)).length > 0;
        return isNewBuild || !isListed ? withBuild(metadata, id, build, suffixes, now) : undefined;
      });
    }
    await this.updateMetadata(this.folder, (metadata) =>
      listedVersions(metadata).includes(id.version) ? undefined : withVersion(metadata, id, now),
    );
  }

  /** Reads at the last moment, since nothing locks a server against other publishers. */
  private async updateMetadata(folder: string, update: (metadata: Tag) => string | undefined): Promise<void> {
    const path = metadataPath(this.repository, folder);
    const before = await this.repository.read(path);
    const after = update(readMetadata(before, this.repository.locate(path)));
    const content = inMemory(after ?? before ?? '');
    await this.send(path, content, after === undefined);
    await this.sendChecksums(path, content, after === undefined);
  }

  private async fetchHistory(): Promise<Release[]> {
    const path = `${this.folder}/history.json`;
    return readHistory(await this.repository.read(path), this.repository.locate(path));
  }

  private async sendHistory(isNewBuild: boolean): Promise<void> {
    const { publication } = this.plan;
    const { id } = publication;
    const listed = listedVersions(await fetchMetadata(this.repository, this.folder));
    const earlier = await this.fetchHistory();
    const isKnown = listed.includes(id.version) || earlier.some(({ version }) => version === id.version);
    const history = withRelease(earlier, publication, isNewBuild || !isKnown ? new Date() : undefined);
    const suffix = history.find(({ version }) => version === id.version)?.suffix;
    const versions = [...new Set([...listed, id.version])].sort(compareMavenVersions).reverse();
    const shown = versions.map((version) => history.find((each) => each.version === version) ?? { version, suffix });
    const pages = { 'history.json': writeHistory(history), 'history.html': writeHistoryPage(id, shown) };
    for (const [name, text] of Object.entries(pages)) {
      const path = `${this.folder}/${name}`;
      await this.send(path, inMemory(text), (await this.repository.read(path))?.toString() === text);
    }
  }

  private async sendChecksums(owner: string, { digests }: Content, ownerWasPresent: boolean): Promise<void> {
    if (this.repository.kind === 'local-maven') return;
    for (const algorithm of ALGORITHMS) {
      const path = `${owner}.${algorithm}`;
      const step = async (): Promise<void> => {
        const found = ownerWasPresent ? await this.repository.read(path) : undefined;
        const isRight = found?.toString().toLowerCase().includes(digests[algorithm]) ?? false;
        await this.send(path, inMemory(digests[algorithm]), isRight);
      };
      await (algorithm === 'sha1' || algorithm === 'md5' ? step() : this.optional(step));
    }
  }

  private async send(path: string, content: Content, present: boolean): Promise<void> {
    this.paths.push(path);
    if (present) return;
    if (!this.settings.dryRun) {
      this.settings.progress(`Uploading ${path}`);
      await this.repository.write(path, content);
    }
    this.written.push(path);
  }

  /** Some servers take only the files that Maven itself would send. No client needs the others. */
  private async optional(step: () => Promise<unknown>): Promise<void> {
    try {
      await step();
    } catch (error) {
      if (!(error instanceof HttpError && UNWANTED.has(error.status ?? 0))) throw error;
      this.settings.warn({
        code: 'extra-file-refused',
        message: `The repository does not take the history page or a SHA-2 checksum: ${error.message}`,
        hint: 'The module works without them. --no-history leaves the page out.',
      });
    }
  }
}
