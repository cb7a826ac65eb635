import type { Command } from 'commander';
import type { Diagnostic, Warn } from '../support/errors.js';
import type { Progress } from '../support/progress.js';

/** Spread this into the options of a command's library function. */
export interface TerminalListeners {
  readonly onWarning: Warn;
  readonly onProgress: Progress;
}

export interface CommandRun<Result> {
  /** Calls the command's library function. */
  run(listeners: TerminalListeners): Result | Promise<Result>;
  /** The result for people, as a text or as lines. Plain text: control characters get escaped. */
  describe(result: Result): string | readonly string[];
  /** Whether the result is a failed check, which gives exit code 1. */
  failed?(result: Result): boolean;
}

/** Runs a command's action and prints its result, as JSON under `--json`. Errors are left to `main`. */
export async function runCommand<Result>(command: Command, steps: CommandRun<Result>): Promise<void> {
  const result = await steps.run({ onWarning: printWarning, onProgress: showStatus });
  clearStatus();
  if (command.opts<{ json?: boolean }>().json) printJson(result);
  else {
    const text = steps.describe(result);
    const joined = typeof text === 'string' ? text.trimEnd() : text.join('\n');
    if (joined !== '') process.stdout.write(`${harmless(joined)}\n`);
  }
  if (steps.failed?.(result)) process.exitCode = 1;
}

/** The parser of a repeatable option. Its value stays undefined if it is never given. */
export function repeatable(value: string, earlier: readonly string[] | undefined): string[] {
  return [...(earlier ?? []), value];
}

export function printError({ code, message, hint }: Diagnostic, json: boolean): void {
  printDiagnostic('error', 31, { code, message, hint });
  if (json) printJson({ error: { code, message, hint } });
}

function printWarning(warning: Diagnostic): void {
  printDiagnostic('warning', 33, warning);
}

function printDiagnostic(severity: string, colour: number, { code, message, hint }: Diagnostic): void {
  clearStatus();
  const label = isTerminal() && !process.env.NO_COLOR ? `\x1b[1;${colour}m${severity}\x1b[0m` : severity;
  const text = hint ? `${message}\n${hint}` : message;
  process.stderr.write(`${label}[${code}]: ${harmless(text).replaceAll('\n', '\n  ')}\n`);
}

function printJson(value: unknown): void {
  process.stdout.write(`${harmless(JSON.stringify(value, null, 2))}\n`);
}

/** Escapes, the way JSON does, what could move the cursor, retitle the terminal or reorder the line. */
function harmless(text: string): string {
  return text
    .replaceAll('\r\n', '\n')
    .replace(
      /[^\P{Cc}\n\t]|[\p{Bidi_Control}\u2028\u2029]/gu,
      (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
}

let statusShown = false;

function isTerminal(): boolean {
  return process.stderr.isTTY && process.env.TERM !== 'dumb';
}

function showStatus(status: string): void {
  if (!isTerminal()) return;
  // A line that wraps could not be erased.
  const line = harmless(status)
    .replace(/\s/g, ' ')
    .slice(0, (process.stderr.columns || 80) - 1);
  process.stderr.write(`\r\x1b[K${line}`);
  statusShown = true;
}

function clearStatus(): void {
  if (statusShown) process.stderr.write('\r\x1b[K');
  statusShown = false;
}
