import type { Command } from 'commander';
import type { Diagnostic } from '../../support/errors.js';
import { plural } from '../../support/text.js';
import { type VerifiedProject, verify } from '../../verify/verify.js';
import { runCommand } from '../output.js';

const LISTED = { failure: 50, limit: 5, 'not checked': 10 };

export function define(command: Command): void {
  command
    .argument('[dir]', 'the output folder of bind, or one project in it (default: bindings)')
    .option('--android-ref <dir>', 'folder of Mono.Android.dll and Java.Interop.dll')
    .option('--config <file>', 'settings file (default: jarbind.json)')
    .action((directory: string | undefined, { androidRef, config }: { androidRef?: string; config?: string }) =>
      runCommand(command, {
        run: (listeners) => verify({ directory, androidRef, config, ...listeners }),
        describe: ({ projects }) => projects.flatMap(describeProject),
        failed: ({ passed }) => !passed,
      }),
    );
}

function describeProject({ name, compiled, ids, wrappers, failures, limits, unchecked }: VerifiedProject): string[] {
  const verdict = failures.length === 0 ? 'passed' : plural(failures.length, 'failure');
  const work = compiled
    ? `compiled, checked ${plural(ids, 'id')} and ${plural(wrappers, 'wrapper')}`
    : 'does not compile';
  return [
    `${name}: ${verdict} (${work})`,
    ...describeAll('failure', failures),
    ...describeAll('limit', limits),
    ...describeAll('not checked', unchecked),
  ];
}

/** A hint follows the last of the findings that share it. */
function describeAll(label: keyof typeof LISTED, findings: readonly Diagnostic[]): string[] {
  const shown = findings.slice(0, LISTED[label]);
  return [
    ...shown.flatMap(({ code, message, hint }, index) => [
      `  ${label}[${code}]: ${message}`,
      ...(hint === undefined || hint === shown[index + 1]?.hint ? [] : [`    ${hint}`]),
    ]),
    ...(findings.length > shown.length ? [`  and ${findings.length - shown.length} more, which --json lists`] : []),
  ];
}
