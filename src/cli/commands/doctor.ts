import type { Command } from 'commander';
import { type DoctorOptions, type DoctorResult, doctor } from '../../doctor/doctor.js';
import { addPlatformOptions } from '../binding-options.js';
import { runCommand } from '../output.js';

export function define(command: Command): void {
  command.option('--fix', 'download the Android reference pack if it is missing');
  addPlatformOptions(command).action((flags: DoctorOptions) =>
    runCommand(command, { run: (listeners) => doctor({ ...flags, ...listeners }), describe, failed: ({ ok }) => !ok }),
  );
}

function describe({ checks, framework, ok }: DoctorResult): string[] {
  const indent = ' '.repeat(10);
  return [
    ...checks.flatMap(({ status, title, detail, neededFor, fix }) => [
      `${status.padEnd(indent.length)}${title}: ${detail}`,
      `${indent}Needed for ${neededFor}`,
      ...(fix === undefined ? [] : [`${indent}Fix: ${fix}`]),
    ]),
    '',
    ok ? `All that ${framework} needs is here.` : `Not all that ${framework} needs is here.`,
  ];
}
