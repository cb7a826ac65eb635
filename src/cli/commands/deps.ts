import { type Command, Option } from 'commander';
import { deps } from '../../maven/deps.js';
import type { Target } from '../../maven/metadata.js';
import { dotLines, mermaidLines, treeLines } from '../dependency-views.js';
import { underHeading } from '../help.js';
import { runCommand } from '../output.js';
import { addResolutionFlags } from '../resolution-flags.js';

interface Flags {
  readonly why?: string;
  readonly format: 'tree' | 'mermaid' | 'dot';
  readonly target?: Target;
  readonly config?: string;
}

export function define(command: Command): void {
  command
    .argument('[coordinate...]', 'group:artifact:version, or libs.NAME from a version catalog (default: jarbind.json)')
    .option('--why <group:artifact>', 'show only what brings this module in')
    .addOption(
      new Option('--format <format>', 'how to draw the graph').choices(['tree', 'mermaid', 'dot']).default('tree'),
    )
    .addOption(new Option('--target <target>', 'whose variants to pick (default: android)').choices(['android', 'jvm']))
    .option('--config <file>', 'read this in place of jarbind.json');
  const resolution = underHeading(command, 'Resolution:', () => addResolutionFlags(command));
  command.action((libraries: string[], { why, format, target, config }: Flags) =>
    runCommand(command, {
      run: (listeners) => deps({ ...resolution(), ...listeners, libraries, why, target, config }),
      describe: (result) => {
        if (format === 'tree') return treeLines(result, why !== undefined);
        return format === 'dot' ? dotLines(result) : mermaidLines(result);
      },
    }),
  );
}
