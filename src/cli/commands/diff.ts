import type { Command } from 'commander';
import { type DiffResult, diff } from '../../diff/diff.js';
import type { ApiChange } from '../../diff/model.js';
import { groupDigits } from '../../support/text.js';
import { type BindingFlags, addBindingOptions, bindingOptions } from '../binding-options.js';
import { addGraphFlags } from '../graph-flags.js';
import { underHeading } from '../help.js';
import { runCommand } from '../output.js';

const MARKS = { added: '+', removed: '-', changed: '~' };

export function define(command: Command): void {
  command
    .argument('<old>', 'an output folder, a jarbind-report.json or a library')
    .argument('<new>', 'the same, after the upgrade')
    .option('--fail-on-breaking', 'exit with 1 if any change is breaking');
  addBindingOptions(command);
  const graphOptions = underHeading(command, 'Maven coordinates:', () => addGraphFlags(command, { hasLock: false }));
  command.action((old: string, next: string, flags: BindingFlags & { failOnBreaking?: boolean }) =>
    runCommand(command, {
      run: (listeners) => diff({ ...bindingOptions(flags), ...graphOptions(), old, new: next, ...listeners }),
      describe,
      failed: ({ breaking }) => flags.failOnBreaking === true && breaking > 0,
    }),
  );
}

function describe({ changes, added, removed, changed, breaking }: DiffResult): string[] {
  if (changes.length === 0) return ['The C# API is the same.'];
  return [
    ...changes.flatMap((change, i) => [
      ...(change.type === changes[i - 1]?.type ? [] : [change.type]),
      ...describeChange(change),
    ]),
    '',
    `${groupDigits(added)} added, ${groupDigits(removed)} removed, ${groupDigits(changed)} changed; ${groupDigits(breaking)} breaking`,
  ];
}

function describeChange({ change, breaking, old, new: next, reasons }: ApiChange): string[] {
  return [
    `  ${MARKS[change]} ${old ?? next ?? ''}${breaking ? '  [breaking]' : ''}`,
    ...(change === 'changed' && old !== next ? [`    ${next ?? ''}`] : []),
    ...(reasons.length > 0 ? [`    (${reasons.join('; ')})`] : []),
  ];
}
