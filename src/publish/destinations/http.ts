import { join } from 'node:path';
import { credentialsHint, findCredentials, type RepositoryIdentity } from '../../maven/credentials.js';
import type { UserSettings } from '../../maven/user-settings.js';
import type { HttpClient, RequestOptions } from '../../net/client.js';
import { HttpError } from '../../net/failures.js';
import { redactUrl } from '../../net/url.js';
import { fileError, removeQuietly } from '../../support/files.js';
import type { Content } from '../content.js';
import type { Repository } from './repository.js';

const REFUSALS: Readonly<Record<number, string>> = {
  400: 'The repository may take only releases or only snapshots (see --snapshots-to), or have this version already.',
  404: 'Check that the URL names a repository that takes uploads.',
  405: 'This URL is read-only. Give the URL of a hosted repository, not that of a group, a proxy or a web page.',
  409: 'The repository may have this version already, or take only releases or only snapshots.',
  413: 'Raise the limit on uploads in the server, or in the proxy in front of it.',
  507: 'The disk of the server is full. Free some space there and run the command again.',
};

export class HttpRepository implements Repository {
  readonly kind = 'http';
  private readonly root: string;
  private readonly query: string;
  private readonly request: RequestOptions;

  constructor(
    identity: RepositoryIdentity,
    allowHttp: boolean,
    userSettings: UserSettings,
    private readonly client: HttpClient,
    private readonly scratch: string,
  ) {
    this.root = redactUrl(identity.url).replace(/\/*$/, '/');
    this.query = new URL(identity.url).search;
    this.request = {
      credentials: findCredentials(identity, userSettings),
      credentialsHint: credentialsHint(identity),
      allowHttp,
      // A cached maven-metadata.xml would lose the versions that came after it.
      headers: { 'cache-control': 'no-cache' },
    };
  }

  locate(path: string): string {
    return this.root + path.split('/').map(encodeURIComponent).join('/').replaceAll('%2B', '+');
  }

  async read(path: string): Promise<Buffer | undefined> {
    return (await this.client.get(this.locate(path) + this.query, this.request))?.body;
  }

  async sha256(path: string): Promise<string | undefined> {
    const copy = join(this.scratch, 'remote');
    try {
      return (await this.client.download(this.locate(path) + this.query, copy, this.request))?.sha256;
    } catch (error) {
      throw fileError(error, 'write', copy);
    } finally {
      removeQuietly(copy);
    }
  }

  async write(path: string, { source }: Content): Promise<void> {
    const options = { ...this.request, headers: { 'content-type': contentType(path) } };
    try {
      await this.client.put(this.locate(path) + this.query, 'path' in source ? { file: source.path } : source, options);
    } catch (error) {
      if (!(error instanceof HttpError)) throw error;
      throw new HttpError(error.code, error.message, REFUSALS[error.status ?? 0] ?? error.hint, error.status);
    }
  }

  exclusively<T>(work: () => Promise<T>): Promise<T> {
    return work();
  }
}

/** Object stores serve a file with the type that it came with, and a browser must show the page. */
function contentType(path: string): string {
  return path.endsWith('.html') ? 'text/html; charset=utf-8' : 'application/octet-stream';
}
