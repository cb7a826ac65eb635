import type { Command } from 'commander';

/** Lists the options that `add` defines under a heading of their own in `--help`. */
export function underHeading<Result>(command: Command, heading: string, add: () => Result): Result {
  // Beside flags this long, Commander would not wrap the descriptions at 80 columns.
  command.configureHelp({ minWidthToWrap: 30 }).optionsGroup(heading);
  const result = add();
  command.optionsGroup('Options:');
  return result;
}
