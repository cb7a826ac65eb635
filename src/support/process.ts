import { spawn } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { type PlatformPath, posix, win32 } from 'node:path';
import { JarbindError } from './errors.js';
import { errorCode } from './files.js';

export interface ToolOptions {
  readonly cwd?: string | undefined;
  /** Added to this process's environment. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  readonly input?: string | Uint8Array | undefined;
  readonly timeoutMs?: number | undefined;
  /** The way out if the tool cannot be started. */
  readonly installHint?: string | undefined;
}

export interface ToolResult {
  /** -1 if a signal ended it. */
  readonly exitCode: number;
  readonly stdout: string;
  readonly stderr: string;
}

/** Looks in `PATH` alone: Windows would try the current folder first. Batch files need a shell, so they do not count. */
export function findOnPath(name: string): string | undefined {
  return placesOnPath(name, process.env.PATH ?? '', process.platform === 'win32' ? win32 : posix).find(isExecutable);
}

/** A relative entry of `PATH` would find a program in whatever folder the command runs in, so it does not count. */
export function placesOnPath(name: string, searchPath: string, style: PlatformPath): string[] {
  const fileName = style === win32 && !/\.exe$/i.test(name) ? `${name}.exe` : name;
  return searchPath
    .split(style.delimiter)
    .map((folder) => folder.replace(/^"(.*)"$/, '$1'))
    .filter((folder) => style.isAbsolute(folder))
    .map((folder) => style.join(folder, fileName));
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Runs a tool, by name or path, without a shell. Rejects only if it cannot start or runs out of time. */
export function runTool(tool: string, args: readonly string[], options: ToolOptions = {}): Promise<ToolResult> {
  const hint = options.installHint ?? 'Install it and put it on PATH. `jarbind doctor` shows what is missing.';
  const notFound = (): JarbindError => new JarbindError('tool-not-found', `Cannot find ${tool}.`, hint);
  return new Promise((resolve, reject) => {
    const path = /[\\/]/.test(tool) ? tool : findOnPath(tool);
    if (path === undefined) throw notFound();
    const child = spawn(path, args, { cwd: options.cwd, env: { ...process.env, ...options.env }, windowsHide: true });
    const output = { stdout: '', stderr: '' };
    child.stdout.setEncoding('utf8').on('data', (text: string) => (output.stdout += text));
    child.stderr.setEncoding('utf8').on('data', (text: string) => (output.stderr += text));
    // A tool may exit without reading its input; its exit code tells more than the broken pipe.
    child.stdin.on('error', () => undefined).end(options.input);

    const giveUp = (): void => {
      child.kill('SIGKILL');
      child.stdout.destroy();
      child.stderr.destroy();
      reject(
        new JarbindError('tool-timeout', `${tool} did not finish in time.`, 'Run it by hand to see why it waits.'),
      );
    };
    const timer = options.timeoutMs === undefined ? undefined : setTimeout(giveUp, options.timeoutMs);
    child.on('error', (error) => {
      clearTimeout(timer);
      if (errorCode(error) === 'ENOENT') reject(notFound());
      else reject(new JarbindError('tool-not-started', `Cannot start ${tool}: ${error.message}.`, hint));
    });
    child.on('close', (exitCode) => {
      clearTimeout(timer);
      resolve({ exitCode: exitCode ?? -1, ...output });
    });
  });
}
