import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { cliPath, runCli } from '../support/cli.js';
import { tempFolder } from '../support/temp.js';

const folder = tempFolder();

test('prints its version and its commands', () => {
  expect(runCli(['--version'], folder)).toEqual({
    status: 0,
    stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/),
    stderr: '',
  });
  const commands = runCli(['--help'], folder).stdout.match(/(?<=^ {2})[a-z]+/gm);
  expect(commands).toEqual('bind verify pack inspect explain diff deps publish merge doctor help'.split(' '));
  expect(runCli(['help', 'explain'], folder)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/--html[^]*--json/),
  });
});

test.each([
  [[], 'Usage: jarbind'],
  [['expalin'], 'Did you mean explain?'],
  [['explain', '--htlm'], 'Did you mean --html?'],
  [['explain'], 'Give a Java or C# name'],
])('%j is a usage error', (args, text) => {
  expect(runCli(args, folder)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(text) });
});

test('an error has a hint and no stack trace, is JSON under --json, and cannot drive the terminal', () => {
  const out = 'a\x1b[2J\x9b\u202eb';
  const { status, stdout, stderr } = runCli(['explain', 'A', '-o', out, '--json'], folder);
  expect(status).toBe(1);
  expect(stderr).toBe(
    'error[report-not-found]: There is no jarbind-report.json in a\\u001b[2J\\u009b\\u202eb.\n  Run `jarbind bind` first, or give its output folder.\n',
  );
  expect(stdout).toMatch(/^[\n -~]*$/);
  expect(JSON.parse(stdout).error).toMatchObject({ code: 'report-not-found', message: expect.stringContaining(out) });
});

test('a closed pipe is no failure', async () => {
  const child = spawn(process.execPath, [cliPath, '--help'], { stdio: ['ignore', 'pipe', 'ignore'] });
  child.stdout.destroy();
  expect(await once(child, 'exit')).toEqual([0, null]);
});
