import type { Command } from 'commander';
import type { MergeOptions, MergeResult } from '../../publish/merge/merge.js';
import { plural } from '../../support/text.js';
import { repeatable, runCommand } from '../output.js';
import { expandWildcards } from '../wildcards.js';

export function define(command: Command): void {
  command
    .argument('<library...>', 'the main aar, then the aars and jars that it uses, highest priority first')
    .option('-o, --out <file>', 'the aar to write (default: MAIN-merged.aar)')
    .option('--as <group:artifact:version>', 'write a POM with this coordinate beside it')
    .option('--depends <coordinate>', 'repeatable; a remote dependency for the POM', repeatable)
    .action((libraries: string[], { out, as, depends }: Omit<MergeOptions, 'libraries'>) =>
      runCommand(command, {
        run: async (listeners) => {
          const { merge } = await import('../../publish/merge/merge.js');
          return merge({ libraries: expandWildcards(libraries), out, as, depends, ...listeners });
        },
        describe,
      }),
    );
}

function describe({ aar, pom, merged, dependencies }: MergeResult): string[] {
  const summary = `Merged ${plural(merged.length, 'library', 'libraries')} into ${aar}.`;
  if (pom === undefined) return [summary];
  const count = plural(dependencies.length, 'remote dependency', 'remote dependencies');
  return [summary, `Wrote ${pom} with ${count}. Publish the aar with --pom ${pom}.`];
}
