import type { Command } from 'commander';
import { describeInspection } from '../../inspect/describe.js';
import { inspect } from '../../inspect/inspect.js';
import { runCommand } from '../output.js';

export function define(command: Command): void {
  command
    .argument('<library...>', 'jars, aars, jmods, or folders of them or of class files')
    .option('--all', 'list every type and file, and cut no list short')
    .option('--android-ref <dir>', 'folder of Mono.Android.dll, for the Android API levels')
    .action((libraries: string[], flags: { all?: boolean; androidRef?: string }) =>
      runCommand(command, {
        run: (listeners) => inspect({ libraries, androidRef: flags.androidRef, ...listeners }),
        describe: (result) => describeInspection(result, flags.all === true),
      }),
    );
}
