import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { delimiter, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { runTool } from '../../src/support/process.js';
import { buildProgram, desktopParts } from '../support/desktop.js';
import { corpus, corpusFile, describeWith } from '../support/environment.js';
import { compileJava } from '../support/java.js';

const fixtures = join(import.meta.dirname, '../fixtures/desktop/twins');
const jars = [
  'gson',
  'zxing-core',
  'jhlabs-filters',
  'okhttp',
  'okio',
  'rxjava',
  'reactive-streams',
  'commons-compress',
].map((name) => corpusFile(`${name}.jar`));

describeWith([...desktopParts, corpus], 'C# programs print what their Java twins do, with no JNI warning', () => {
  const server = createServer((request, response) => response.end(`served ${String(request.headers['x-twin'])}`));
  let program: Awaited<ReturnType<typeof buildProgram>>;
  let classPath: string;

  beforeAll(async () => {
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    classPath = [compileJava(join(fixtures, 'java'), { classPath: jars }), ...jars].join(delimiter);
    program = await buildProgram(jars, { 'Program.cs': readFileSync(join(fixtures, 'csharp/Program.cs')) });
  });
  afterAll(() => void server.close());

  test.each([
    ['gson', '["\\u003cfr-CA\\u003e",1,"two",null]\nCH\nEnd of input'],
    ['zxing', 'jarbind 123 QR_CODE 3'],
    ['filters', /^-?\d+\n$/],
    ['okhttp', 'served intercepted\n200 served intercepted'],
    ['rxjava', '250000@RxComputationThreadPool\nfailed at 1'],
    ['compress', 'a/twin.txt true'],
  ])('%s', async (name, expected) => {
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
    const java = await runTool('java', ['-Djava.awt.headless=true', '-cp', classPath, 'Twins', name, url]);
    const stdout = java.stdout.replaceAll('\r\n', '\n');
    expect(stdout, java.stderr).toMatch(expected);
    expect(await program.run(name, url)).toEqual({ exitCode: 0, stdout, stderr: '' });
  });
});
