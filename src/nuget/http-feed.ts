/** A client of NuGet's V3 protocol: the service index and the flat container. */
import { readZip } from '../archive/zip.js';
import type { HttpClient } from '../net/client.js';
import { basicCredentials, type Credentials, credentialsInUrl } from '../net/credentials.js';
import { redactUrl } from '../net/url.js';
import { JarbindError } from '../support/errors.js';
import type { PackageSource } from './config.js';
import type { Feed } from './feed.js';
import { arrayInJson, property } from './json.js';
import { type Nuspec, parseNuspec } from './nuspec.js';
import { type Package, packageIn } from './package.js';
import type { NuGetVersion } from './version.js';

const FLAT_CONTAINER = 'PackageBaseAddress/3.0.0';

export class HttpFeed implements Feed {
  private base: Promise<string> | undefined;

  constructor(
    private readonly source: PackageSource,
    private readonly http: HttpClient,
  ) {}

  async versions(id: string): Promise<string[]> {
    const reply = await this.getInContainer(id, 'index.json');
    if (!reply) return [];
    const versions = arrayInJson(reply.body, 'versions');
    if (!versions) throw this.invalid(reply.url, 'is not a list of versions');
    return versions.filter((version) => typeof version === 'string');
  }

  async nuspec(id: string, version: NuGetVersion): Promise<Nuspec | undefined> {
    const reply = await this.getInContainer(id, version.text, `${id}.nuspec`);
    // Some servers leave this part of the protocol out.
    return reply ? parseNuspec(reply.body, reply.url) : (await this.open(id, version))?.nuspec;
  }

  async open(id: string, version: NuGetVersion): Promise<Package | undefined> {
    const reply = await this.getInContainer(id, version.text, `${id}.${version.text}.nupkg`);
    return reply && packageIn(readZip(reply.body, reply.url));
  }

  private async getInContainer(...segments: string[]): ReturnType<HttpClient['get']> {
    const base = await (this.base ??= this.findContainer());
    const path = segments.map((segment) => encodeURIComponent(segment.toLowerCase())).join('/');
    return this.get(`${base}/${path}`);
  }

  private async findContainer(): Promise<string> {
    const { location } = this.source;
    const reply = await this.get(location);
    if (!reply) throw this.invalid(location, 'does not exist');
    const resources = arrayInJson(reply.body, 'resources');
    if (!resources) throw this.invalid(location, 'is not a V3 service index');
    const container = resources.find((resource) => [property(resource, '@type')].flat().includes(FLAT_CONTAINER));
    const address = property(container, '@id');
    if (typeof address !== 'string') throw this.invalid(location, `offers no ${FLAT_CONTAINER} resource`);
    return address.replace(/\/$/, '');
  }

  private async get(url: string): ReturnType<HttpClient['get']> {
    const { name, login, allowsHttp } = this.source;
    const encrypted = login && login.password === undefined ? 'jarbind cannot read an encrypted Password. ' : '';
    const credentialsHint = `${encrypted}Give the source "${name}" a Username and a ClearTextPassword in NuGet.config, or set NuGetPackageSourceCredentials_${name}.`;
    try {
      return await this.http.get(url, { credentials: this.credentials(), credentialsHint, allowHttp: allowsHttp });
    } catch (error) {
      if (!(error instanceof JarbindError) || error.code !== 'http-insecure') throw error;
      const hint = `Use https://, or give the source "${name}" allowInsecureConnections="true" in NuGet.config.`;
      throw new JarbindError(error.code, error.message, hint);
    }
  }

  private credentials(): Credentials | undefined {
    const { location, login } = this.source;
    if (!URL.canParse(location)) return undefined;
    const url = new URL(location);
    return login?.password === undefined
      ? credentialsInUrl(url)
      : basicCredentials(url, login.username, login.password, login.origin);
  }

  private invalid(url: string, cause: string): JarbindError {
    return new JarbindError(
      'nuget-source-invalid',
      `The NuGet source "${this.source.name}" cannot be used: ${redactUrl(url)} ${cause}.`,
      'Check its URL and credentials in NuGet.config. A server that wants a sign-in can answer with a web page.',
    );
  }
}
