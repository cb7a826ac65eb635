import type { Command } from 'commander';
import { describeInspection } from '../../inspect/describe.js';
import { inspect } from '../../inspect/inspect.js';
import { underHeading } from '../help.js';
import { runCommand } from '../output.js';
import { addResolutionFlags } from '../resolution-flags.js';
import { expandWildcards } from '../wildcards.js';

export function define(command: Command): void {
  command
    .argument(
      '<library...>',
      'jars, aars, jmods, folders of them or of class files, Maven coordinates, or a binding .csproj',
    )
    .option('--all', 'list every type and file, and cut no list short')
    .option('--api-xml', 'print the api.xml that transform rules run against')
    .option('--android-ref <dir>', 'folder of Mono.Android.dll, for the Android API levels');
  const resolution = underHeading(command, 'Maven coordinates:', () => addResolutionFlags(command));
  command.action((libraries: string[], flags: { all?: boolean; apiXml?: boolean; androidRef?: string }) =>
    runCommand(command, {
      run: (listeners) =>
        inspect({
          ...resolution(),
          ...listeners,
          libraries: expandWildcards(libraries),
          androidRef: flags.androidRef,
          apiXml: flags.apiXml,
        }),
      describe: (result) => result.apiXml ?? describeInspection(result, flags.all === true),
    }),
  );
}
