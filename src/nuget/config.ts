/** Reads the NuGet.config files that apply to a folder, as `dotnet restore` does. */
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { ProxySettings } from '../net/client.js';
import { JarbindError } from '../support/errors.js';
import { readInput, namesIn } from '../support/files.js';
import { parseXml, type XmlElement } from '../support/xml.js';

export type Environment = Readonly<Record<string, string | undefined>>;

export interface Login {
  readonly username: string;
  /** Absent when it is encrypted, which only NuGet on Windows can undo. */
  readonly password: string | undefined;
  /** Where it came from, for messages. */
  readonly origin: string;
}

export interface PackageSource {
  readonly name: string;
  readonly kind: 'folder' | 'v2' | 'v3';
  /** A URL or an absolute path. */
  readonly location: string;
  readonly allowsHttp: boolean;
  readonly login: Login | undefined;
  /** The ids, or prefixes ending in `*`, that source mapping gives it. In lower case. */
  readonly patterns: readonly string[];
}

export interface NuGetConfig {
  /** The enabled ones, those of the nearest file first. */
  readonly sources: readonly PackageSource[];
  readonly mapsSources: boolean;
  /** The global packages folder, then the fallback folders. */
  readonly packageFolders: readonly string[];
  /** As in NuGet, it outranks the environment's. */
  readonly proxy?: ProxySettings | undefined;
}

interface ConfigFile {
  readonly path: string;
  readonly root: XmlElement;
}

interface Item {
  readonly key: string;
  readonly element: XmlElement;
  readonly file: string;
}

/** What NuGet writes as the user's file when it first runs. */
const FIRST_USER_CONFIG =
  '<configuration><packageSources><add key="nuget.org" value="https://api.nuget.org/v3/index.json"/></packageSources></configuration>';

export function readNuGetConfig(directory: string, env: Environment = process.env): NuGetConfig {
  const files = configFiles(resolve(directory), env);
  const valueOf = ({ element }: Pick<Item, 'element'>): string => expand(attribute(element, 'value') ?? '', env);
  const pathOf = (item: Item): string => localPath(valueOf(item), item.file);
  const disabled = section(files, 'disabledPackageSources');
  const mapping = section(files, 'packageSourceMapping');
  const logins = section(files, 'packageSourceCredentials');

  const sources = [...section(files, 'packageSources')]
    .filter(([key]) => !disabled.has(key))
    .map(([key, item]): PackageSource => {
      const value = valueOf(item).trim();
      const isV3 = /\.json([?#]|$)/i.test(value) || attribute(item.element, 'protocolVersion') === '3';
      const kind = /^https?:\/\//i.test(value) ? (isV3 ? 'v3' : 'v2') : 'folder';
      const patterns = mapping.get(key)?.element.children.flatMap((child) => attribute(child, 'pattern') ?? []) ?? [];
      return {
        name: item.key,
        kind,
        location: kind === 'folder' ? pathOf(item) : value,
        allowsHttp: attribute(item.element, 'allowInsecureConnections')?.toLowerCase() === 'true',
        login: loginFromEnvironment(item.key, env) ?? loginFromFile(logins.get(key), env),
        patterns: patterns.map((pattern) => pattern.trim().toLowerCase()),
      };
    });

  const settings = section(files, 'config');
  const setting = (key: string): string | undefined => {
    const item = settings.get(key);
    return (item && valueOf(item).trim()) || undefined;
  };
  const address = setting('http_proxy');
  const proxy = address ? { httpProxy: address, httpsProxy: address, noProxy: setting('no_proxy') } : undefined;
  const configured = settings.get('globalpackagesfolder');
  const globalFolder = env.NUGET_PACKAGES || (configured ? pathOf(configured) : join(home(env), '.nuget', 'packages'));
  const fallbackFolders = env.NUGET_FALLBACK_PACKAGES
    ? env.NUGET_FALLBACK_PACKAGES.split(';').filter(Boolean)
    : [...section(files, 'fallbackPackageFolders').values()].map(pathOf);
  return { sources, mapsSources: mapping.size > 0, packageFolders: [globalFolder, ...fallbackFolders], proxy };
}

/** Under source mapping, only the sources with the most specific pattern may supply a package. */
export function sourcesFor({ sources, mapsSources }: NuGetConfig, id: string): readonly PackageSource[] {
  if (!mapsSources) return sources;
  const name = id.toLowerCase();
  const specificity = (pattern: string): number => {
    if (pattern === name) return Infinity;
    return pattern.endsWith('*') && name.startsWith(pattern.slice(0, -1)) ? pattern.length : 0;
  };
  const best = Math.max(1, ...sources.flatMap(({ patterns }) => patterns.map(specificity)));
  return sources.filter(({ patterns }) => patterns.some((pattern) => specificity(pattern) === best));
}

/** Nearest first. */
function configFiles(directory: string, env: Environment): ConfigFile[] {
  const load = (path: string): ConfigFile => {
    const root = parseXml(readInput(path), path);
    if (is(root, 'configuration')) return { path, root };
    throw invalidConfig(path, `its root element is <${root.name}>, not <configuration>`);
  };
  const filesIn = (folder: string, pattern: RegExp): string[] =>
    namesIn(folder).flatMap((name) => (pattern.test(name) ? [join(folder, name)] : []));
  // Where case matters and several spellings exist, NuGet takes the first of nuget.config, NuGet.config, NuGet.Config.
  const configIn = (folder: string): ConfigFile[] =>
    filesIn(folder, /^nuget\.config$/i)
      .slice(-1)
      .map(load);

  const files: ConfigFile[] = [];
  for (let folder = directory; ; folder = dirname(folder)) {
    files.push(...configIn(folder));
    if (folder === dirname(folder)) break;
  }
  const user = join(process.platform === 'win32' ? (env.APPDATA ?? home(env)) : join(home(env), '.nuget'), 'NuGet');
  const [userFile = { path: user, root: parseXml(Buffer.from(FIRST_USER_CONFIG), user) }] = configIn(user);
  const further = [join(user, 'config'), join(machineFolder(env), 'NuGet', 'Config')];
  return [...files, userFile, ...further.flatMap((folder) => filesIn(folder, /\.config$/i)).map(load)];
}

function home(env: Environment): string {
  return env.DOTNET_CLI_HOME || (process.platform === 'win32' ? env.USERPROFILE : env.HOME) || homedir();
}

function machineFolder(env: Environment): string {
  if (process.platform === 'win32') return env['ProgramFiles(x86)'] ?? 'C:\\Program Files (x86)';
  return (
    env.NUGET_COMMON_APPLICATION_DATA || (process.platform === 'darwin' ? '/Library/Application Support' : '/etc/opt')
  );
}

/** A section's items by lower-case key. A nearer file wins, and its `<clear/>` hides all that comes before. */
function section(files: readonly ConfigFile[], name: string): Map<string, Item> {
  const items = new Map<string, Item>();
  for (const { path, root } of files) {
    const elements = root.children.filter((child) => is(child, name)).flatMap(({ children }) => children);
    const cleared = elements.findLastIndex((element) => is(element, 'clear'));
    for (const element of elements.slice(cleared + 1)) {
      if (is(element, 'remove')) continue;
      const key = attribute(element, 'key') ?? decodeName(element.name);
      if (!items.has(key.toLowerCase())) items.set(key.toLowerCase(), { key, element, file: path });
    }
    if (cleared >= 0) break;
  }
  return items;
}

function loginFromFile(item: Item | undefined, env: Environment): Login | undefined {
  const setting = (key: string): string | undefined => {
    const element = item?.element.children.find((child) => attribute(child, 'key')?.toLowerCase() === key);
    return element && expand(attribute(element, 'value') ?? '', env);
  };
  return item && { username: setting('username') ?? '', password: setting('cleartextpassword'), origin: item.file };
}

function loginFromEnvironment(source: string, env: Environment): Login | undefined {
  const origin = `NuGetPackageSourceCredentials_${source}`;
  const pattern = /^\s*Username=(.*?);\s*Password=(.*?)(?:;\s*ValidAuthenticationTypes=.*)?$/i;
  const [, username, password] = pattern.exec(env[origin]?.trim() ?? '') ?? [];
  return username === undefined ? undefined : { username, password, origin };
}

function localPath(value: string, file: string): string {
  if (!/^file:/i.test(value)) return resolve(dirname(file), value.replaceAll('\\', '/'));
  try {
    return fileURLToPath(value);
  } catch {
    throw invalidConfig(file, 'a file: URL in it names no folder of this machine');
  }
}

/** NuGet knows `%NAME%` alone, on every system, and leaves an unset one as it is. */
function expand(text: string, env: Environment): string {
  return text.replace(/%([^%]+)%/g, (whole, name: string) => env[name] ?? whole);
}

/** A source's name serves as an element name, with `_x0020_` for a space. */
function decodeName(name: string): string {
  return name.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}

function is(element: XmlElement, name: string): boolean {
  return element.name.toLowerCase() === name.toLowerCase();
}

function attribute(element: XmlElement, name: string): string | undefined {
  return Object.entries(element.attributes).find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1];
}

function invalidConfig(path: string, cause: string): JarbindError {
  return new JarbindError(
    'nuget-config-invalid',
    `${path} is not a valid NuGet.config: ${cause}.`,
    'Correct the file.',
  );
}
