import type { CredentialsReference } from '../config/resolution.js';
import {
  basicCredentials,
  bearerCredentials,
  type Credentials,
  credentialsInUrl,
  headerCredentials,
} from '../net/credentials.js';
import { redactUrl } from '../net/url.js';
import { JarbindError } from '../support/errors.js';
import { elementsAt, textAt } from '../support/xml.js';
import { UserSettings } from './user-settings.js';

export interface RepositoryIdentity {
  readonly url: string;
  /** Default: the URL's host name. */
  readonly name?: string;
  readonly credentials?: CredentialsReference;
}

type Secret = Extract<CredentialsReference, { token: unknown }>['token'];

/**
 * Looks at the URL's own `user:password@`, then at what `credentials` refers to, then for the repository's name in
 * the environment, gradle.properties and settings.xml.
 */
export function findCredentials(
  repository: RepositoryIdentity,
  settings = new UserSettings(),
): Credentials | undefined {
  const url = new URL(repository.url);
  const name = repository.name ?? url.hostname;
  return (
    credentialsInUrl(url) ??
    (repository.credentials && fromReference(url, repository.credentials, settings)) ??
    fromEnvironment(url, name, settings.env) ??
    fromGradle(url, name, settings) ??
    fromMavenServer(url, name, settings) ??
    fromMavenServer(url, mavenIdOf(url, settings), settings) ??
    fromCiJob(url, settings.env)
  );
}

/** Tells a user who got a 401 where credentials go. */
export function credentialsHint({ url, name }: RepositoryIdentity): string {
  const prefix = variablePrefix(name ?? new URL(url).hostname);
  const variables = `Set ${prefix}_USERNAME and ${prefix}_PASSWORD, or ${prefix}_TOKEN`;
  return name === undefined
    ? `${variables}. To use gradle.properties or settings.xml, give the repository a name: NAME=URL.`
    : `${variables}; or ${name}Username and ${name}Password in gradle.properties; or a server "${name}" in settings.xml.`;
}

function variablePrefix(name: string): string {
  return `JARBIND_${name.toUpperCase().replace(/[^A-Z0-9]+/g, '_')}`;
}

function missing(url: URL, what: string, hint: string): JarbindError {
  return new JarbindError('credentials-missing', `The credentials for ${redactUrl(url)} need ${what}.`, hint);
}

function fromReference(url: URL, reference: CredentialsReference, settings: UserSettings): Credentials {
  const describe = (secret: Secret): string =>
    'env' in secret ? `the environment variable ${secret.env}` : `the Gradle property ${secret.gradleProperty}`;
  const read = (secret: Secret | string): string => {
    if (typeof secret === 'string') return secret;
    const value = 'env' in secret ? settings.env[secret.env] : settings.gradleProperty(secret.gradleProperty);
    if (value) return value;
    throw missing(url, `${describe(secret)}, which is not set`, 'Set it, or change "credentials" in jarbind.json.');
  };
  if ('token' in reference) return bearerCredentials(url, read(reference.token), describe(reference.token));
  if ('header' in reference) {
    return headerCredentials(url, { [reference.header]: read(reference.value).trim() }, describe(reference.value));
  }
  if ('password' in reference) {
    return basicCredentials(url, read(reference.username), read(reference.password), describe(reference.password));
  }
  const server = fromMavenServer(url, reference.mavenServer, settings);
  if (server) return server;
  const what = `the server "${reference.mavenServer}", which is not in ${settings.mavenSettingsFile}`;
  throw missing(url, what, 'Add a <server> with that <id>, a <username> and a <password>.');
}

function fromEnvironment(url: URL, name: string, env: NodeJS.ProcessEnv): Credentials | undefined {
  const prefix = variablePrefix(name);
  const [username, password, token, header] = ['USERNAME', 'PASSWORD', 'TOKEN', 'HEADER'].map(
    (suffix) => env[`${prefix}_${suffix}`],
  );
  const secret = [password, token].find(Boolean);
  if (username && secret) return basicCredentials(url, username, secret, `${prefix}_USERNAME`);
  if (token && header) return headerCredentials(url, { [header]: token.trim() }, `${prefix}_TOKEN`);
  if (token) return bearerCredentials(url, token, `${prefix}_TOKEN`);
  if (!username && !password) return undefined;
  throw missing(url, `${prefix}_${username ? 'PASSWORD' : 'USERNAME'} too`, 'Set both variables, or neither.');
}

/** The property names are those that Gradle derives from a repository's name. */
function fromGradle(url: URL, name: string, settings: UserSettings): Credentials | undefined {
  const [username, password, header, value] = ['Username', 'Password', 'AuthHeaderName', 'AuthHeaderValue'].map(
    (suffix) => settings.gradleProperty(name + suffix),
  );
  if (username && password) return basicCredentials(url, username, password, `the Gradle property ${name}Password`);
  if (header && value) return headerCredentials(url, { [header]: value }, `the Gradle property ${name}AuthHeaderValue`);
  return undefined;
}

/** The tokens that GitHub Actions and GitLab CI give a job, each for its own host's package registry. */
function fromCiJob(url: URL, env: NodeJS.ProcessEnv): Credentials | undefined {
  if (url.origin === 'https://maven.pkg.github.com' && env.GITHUB_TOKEN) {
    return basicCredentials(url, env.GITHUB_ACTOR ?? 'token', env.GITHUB_TOKEN, 'GITHUB_TOKEN');
  }
  if (env.CI_JOB_TOKEN && env.CI_API_V4_URL && url.href.startsWith(`${env.CI_API_V4_URL}/`)) {
    return headerCredentials(url, { 'job-token': env.CI_JOB_TOKEN }, 'CI_JOB_TOKEN');
  }
  return undefined;
}

/** The id under which settings.xml itself lists this URL. */
function mavenIdOf(url: URL, settings: UserSettings): string | undefined {
  const withSlash = (address: string): string => address.replace(/\/*$/, '/');
  const declared = [
    ...settings.mavenElements('mirrors', 'mirror'),
    ...settings.mavenElements('profiles', 'profile', 'repositories', 'repository'),
  ].find((entry) => withSlash(settings.mavenText(entry, 'url') ?? '') === withSlash(url.href));
  return textAt(declared, 'id');
}

function fromMavenServer(url: URL, id: string | undefined, settings: UserSettings): Credentials | undefined {
  if (id === undefined) return undefined;
  const server = settings.mavenElements('servers', 'server').find((entry) => textAt(entry, 'id') === id);
  const source = `the server "${id}" in ${settings.mavenSettingsFile}`;
  const usable = (value = ''): string => {
    const unset = /\$\{env\.([^}]+)\}/.exec(value)?.[1];
    if (unset) throw missing(url, `the environment variable ${unset}, which ${source} names`, 'Set it.');
    if (!/^\{[A-Za-z0-9+/]{20,}={0,2}\}$/.test(value)) return value;
    throw new JarbindError(
      'credentials-encrypted',
      `The password of ${source} is encrypted, and only Maven can read it.`,
      `Set ${variablePrefix(id)}_USERNAME and ${variablePrefix(id)}_PASSWORD, and name the repository ${id}.`,
    );
  };
  const headers = elementsAt(server, 'configuration', 'httpHeaders', 'property').map((header): [string, string] => [
    textAt(header, 'name') ?? '',
    usable(settings.mavenText(header, 'value')),
  ]);
  const [username, password] = ['username', 'password'].map((key) => usable(settings.mavenText(server, key)));
  const basic = username ? basicCredentials(url, username, password ?? '', source) : undefined;
  if (headers.length === 0) return basic;
  const named = Object.fromEntries(headers.map(([name, value]) => [name.toLowerCase(), value]));
  return headerCredentials(url, { ...basic?.headers, ...named }, source);
}
