import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { parseLines } from 'dot-properties';
import type { ProxySettings } from '../net/client.js';
import { readInput } from '../support/files.js';
import { decodeText } from '../support/text.js';
import { elementsAt, parseXml, textAt, type XmlElement } from '../support/xml.js';

/** What the user has already told Gradle and Maven. Each file is read when it is first needed. */
export class UserSettings {
  private properties: Map<string, string> | undefined;
  private maven: { root: XmlElement | undefined } | undefined;
  readonly gradleHome: string;
  readonly mavenSettingsFile: string;
  private readonly home: string;

  constructor(
    private readonly projectDirectory: string = process.cwd(),
    readonly env: NodeJS.ProcessEnv = process.env,
  ) {
    this.home = (process.platform === 'win32' ? env.USERPROFILE : env.HOME) ?? homedir();
    this.gradleHome = env.GRADLE_USER_HOME || join(this.home, '.gradle');
    this.mavenSettingsFile = join(this.home, '.m2', 'settings.xml');
  }

  /** As in Gradle: the environment, then the user's gradle.properties, then the project's. */
  gradleProperty(name: string): string | undefined {
    this.properties ??= new Map([this.projectDirectory, this.gradleHome].flatMap(readGradleProperties));
    return this.env[`ORG_GRADLE_PROJECT_${name}`] ?? this.properties.get(name);
  }

  mavenElements(...path: string[]): XmlElement[] {
    const file = this.mavenSettingsFile;
    const bytes = this.maven ? undefined : readIfPresent(file);
    this.maven ??= { root: bytes?.length ? parseXml(bytes, file) : undefined };
    return elementsAt(this.maven.root, ...path);
  }

  /** A value of settings.xml, with `${env.NAME}` and `${user.home}` filled in where they are known. */
  mavenText(element: XmlElement | undefined, ...path: string[]): string | undefined {
    return textAt(element, ...path)
      ?.replaceAll('${user.home}', () => this.home)
      .replace(/\$\{env\.([^}]+)\}/g, (whole, name: string) => this.env[name] ?? whole);
  }

  mavenLocalRepository(): string {
    return this.mavenText(this.mavenElements('localRepository')[0]) ?? join(this.home, '.m2', 'repository');
  }

  /** The proxy from the environment, else from gradle.properties, else from settings.xml. */
  proxy(): ProxySettings | undefined {
    const { env } = this;
    if (env.https_proxy ?? env.HTTPS_PROXY ?? env.http_proxy ?? env.HTTP_PROXY) return undefined;
    const [httpProxy, httpsProxy] = ['http', 'https'].map((scheme) =>
      proxyUrl(
        ['Host', 'Port', 'User', 'Password'].map((key) => this.gradleProperty(`systemProp.${scheme}.proxy${key}`)),
        scheme === 'https' ? '443' : '80',
      ),
    );
    if (httpProxy ?? httpsProxy) {
      return { httpProxy, httpsProxy, noProxy: noProxy(this.gradleProperty('systemProp.http.nonProxyHosts')) };
    }
    const active = this.mavenElements('proxies', 'proxy').find((proxy) => textAt(proxy, 'active') !== 'false');
    const url = proxyUrl(
      ['host', 'port', 'username', 'password'].map((key) => this.mavenText(active, key)),
      '8080',
    );
    if (url === undefined) return undefined;
    return { httpProxy: url, httpsProxy: url, noProxy: noProxy(this.mavenText(active, 'nonProxyHosts')) };
  }
}

function proxyUrl([host, port, user, password = '']: (string | undefined)[], usualPort: string): string | undefined {
  if (!host) return undefined;
  const userInfo = user ? `${encodeURIComponent(user)}:${encodeURIComponent(password)}@` : '';
  return `http://${userInfo}${host}:${port || usualPort}`;
}

/** Java never sends loopback traffic through a proxy. */
function noProxy(nonProxyHosts = ''): string {
  return ['localhost', '127.0.0.1', '[::1]', ...nonProxyHosts.split('|')].filter(Boolean).join(',');
}

function readGradleProperties(directory: string): [string, string][] {
  const bytes = readIfPresent(join(directory, 'gradle.properties'));
  return parseLines(bytes ? decodeText(bytes) : '')
    .filter((line) => Array.isArray(line))
    .map(([key = '', value = '']) => [key, value.trimEnd()]);
}

function readIfPresent(file: string): Buffer | undefined {
  return existsSync(file) ? readInput(file) : undefined;
}
