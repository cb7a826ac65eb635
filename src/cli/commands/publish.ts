import { statSync } from 'node:fs';
import type { Command } from 'commander';
import type { ModuleSettings, PublishOptions, PublishResult } from '../../publish/options.js';
import { UsageError } from '../../support/errors.js';
import { plural } from '../../support/text.js';
import { repeatable, runCommand } from '../output.js';

type ModuleFlags = Pick<ModuleSettings, 'as' | 'depends' | 'pom' | 'sources' | 'javadoc' | 'buildType' | 'name'>;

interface Flags extends ModuleFlags, Omit<PublishOptions, 'modules'> {
  readonly license?: string[];
}

export function define(command: Command): void {
  command
    .argument('[file|dir]', 'a jar, an aar or a POM, or a folder of modules (default: the modules of jarbind.json)')
    .option('--to <url|dir>', 'a repository, "local" for local Maven, or FILE.zip for a Maven Central bundle')
    .option('--snapshots-to <url|dir>', 'where -SNAPSHOT versions go instead')
    .option('--dry-run', 'make every check and show the plan, but write nothing')
    .option('--config <file>', 'another jarbind.json')
    .optionsGroup('One file:')
    .option('--as <group:artifact:version>', 'its coordinate')
    .option(
      '--depends <coordinate>',
      'repeatable; may go on with: runtime, provided, optional, exclude=g:a',
      repeatable,
    )
    .option('--pom <file>', 'publish this POM in place of a generated one')
    .option('--sources <file>', 'its sources jar')
    .option('--javadoc <file>', 'its Javadoc jar')
    .option('--build-type <name>', 'release or debug, where the file name does not tell')
    .option('--name <text>', 'its display name')
    .option('--description <text>', 'what it does')
    .option('--license <spdx>', 'repeatable; such as Apache-2.0', repeatable)
    .optionsGroup('A folder:')
    .option('--relocate <group:version>', 'move its modules there, and rewrite the references between them')
    .optionsGroup('Release:')
    .option('--notes <text>', 'release notes for the history page')
    .option('--notes-file <file>', 'the same, from a file')
    .option('--history', 'keep a history page beside each module (the default)')
    .option('--no-history', 'write no history page')
    .option('--stamp', 'put the git commit in the archive and the POM')
    .option('--sign', 'add PGP signatures, with the key in JARBIND_SIGNING_KEY')
    .option('--signing-key <file>', 'sign with the secret key in this file')
    .option('--commit', 'the destination is in a git clone: commit what is published')
    .option('--push', 'commit, and push')
    .option('--allow-debug', 'let a debug build into a release repository')
    .option('--allow-http', 'allow plain HTTP beyond this machine')
    .optionsGroup('Options:')
    .action((source: string | undefined, flags: Flags) =>
      runCommand(command, {
        run: async (listeners) => {
          const { publish } = await import('../../publish/publish.js');
          return publish({ ...toOptions(source, flags), ...listeners });
        },
        describe,
      }),
    );
}

function toOptions(source: string | undefined, flags: Flags): PublishOptions {
  const { as, depends, pom, sources, javadoc, buildType, name, license, ...rest } = flags;
  const options = { ...rest, licenses: license };
  const module = { as, depends, pom, sources, javadoc, buildType, name };
  // Not repeated in the message, since it may hold a password.
  if (source?.includes('://'))
    throw new UsageError('A URL cannot be published.', 'Name a file, and give the URL to --to.');
  if (source !== undefined && !statSync(source, { throwIfNoEntry: false })?.isDirectory()) {
    const isPom = /(\.pom|pom\.xml)$/i.test(source);
    if ((isPom || pom !== undefined) && (name ?? license ?? flags.description) !== undefined) {
      throw new UsageError(
        'An existing POM is published as it is.',
        'Put the name, description and licence in the POM.',
      );
    }
    return { ...options, modules: [isPom ? { ...module, pom: source } : { ...module, file: source }] };
  }
  const unused = source === undefined ? module : { ...module, license, description: flags.description };
  const flag = Object.entries(unused).find(([, value]) => value !== undefined)?.[0];
  if (flag === undefined) return { ...options, folder: source };
  const hint =
    source === undefined ? 'Name the jar or aar.' : 'To rename the modules of a folder, pass --relocate group:version.';
  throw new UsageError(`--${flag.replace('T', '-t')} describes one file, and none is given.`, hint);
}

function describe({ dryRun, modules, commits }: PublishResult): string[] {
  const lines = modules.flatMap(({ coordinate, destination, written }) => {
    if (written.length === 0) return [`${coordinate} is already in ${destination}: nothing changed.`];
    const summary = `${coordinate} to ${destination} (${plural(written.length, 'file')})`;
    if (!dryRun) return [`Published ${summary}.`];
    const named = written.filter((path) => !/\.(md5|sha\d+)$/.test(path));
    const checksums = plural(written.length - named.length, 'checksum');
    return [`Would publish ${summary}:`, ...[...named, checksums].map((line) => `  ${line}`)];
  });
  return [...lines, ...commits.map((commit) => `Committed ${commit}.`)];
}
