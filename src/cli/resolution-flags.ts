import type { Command } from 'commander';
import type { ResolutionOptions } from '../maven/options.js';
import { UsageError } from '../support/errors.js';
import { repeatable } from './output.js';

interface Flags
  extends Pick<ResolutionOptions, 'offline' | 'locked' | 'refresh' | 'lockFile' | 'allowHttp' | 'catalog'> {
  readonly repo?: string[];
  readonly defaultRepos: boolean;
  readonly platform?: string[];
  readonly forceVersion?: string[];
  readonly excludeDependency?: string[];
  readonly attribute?: string[];
}

/** Adds the flags that say how coordinates are resolved. Returns a function that reads them, for the action to call. */
export function addResolutionFlags(command: Command, { hasLock = true } = {}): () => ResolutionOptions {
  if (hasLock) {
    command
      .option('--locked', 'use only what the lock file says')
      .option('--lock-file <file>', 'where versions and checksums are recorded');
  }
  command
    .option('--repo <url>', 'search this repository or folder first: [NAME=]URL (repeatable)', repeatable)
    .option('--no-default-repos', "do not search Google's repository and Maven Central")
    .option('--offline', 'use only the cache and folders')
    .option('--refresh', 'ignore the lock file, and ask the repositories again')
    .option('--allow-http', 'allow plain HTTP beyond this machine')
    .option('--catalog <file>', 'the version catalog for libs.* names (default: gradle/libs.versions.toml)')
    .option('--platform <coordinate>', 'take versions from this BOM (repeatable)', repeatable)
    .option('--force-version <coordinate>', 'make this version win every conflict (repeatable)', repeatable)
    .option('--exclude-dependency <group[:artifact]>', 'leave this out of the graph (repeatable)', repeatable)
    .option('--attribute <name=value>', 'pick variants with this Gradle attribute (repeatable)', repeatable);
  return () => {
    const flags = command.opts<Flags>();
    const { offline, locked, refresh, lockFile, allowHttp, catalog } = flags;
    return {
      repositories: flags.repo,
      defaultRepositories: flags.defaultRepos ? undefined : false,
      offline,
      locked,
      refresh,
      lockFile,
      allowHttp,
      catalog,
      platforms: flags.platform,
      forceVersions: flags.forceVersion,
      excludeDependencies: flags.excludeDependency,
      attributes: flags.attribute && Object.fromEntries(flags.attribute.map(parseAttribute)),
    };
  };
}

function parseAttribute(text: string): [string, string] {
  const [, name, value] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (name && value) return [name, value];
  throw new UsageError(`--attribute ${text} has no value.`, 'Write --attribute NAME=VALUE.');
}
