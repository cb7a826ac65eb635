// Peak memory and time of publishing a 500 MB aar. Run `npm run build` first. Exits with 1 if a case passes 200 MB.
import { spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import {
  createReadStream,
  createWriteStream,
  existsSync,
  mkdirSync,
  mkdtempSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { zipSync } from 'fflate';
import { generateKey } from 'openpgp';

const SIZE_MB = 500;
const LIMIT_MB = 200;
const CLI = join(import.meta.dirname, '../dist/cli.js');
// On Linux, maxRSS starts at that of the parent process, so the kernel's own figure is used where there is one.
const REPORT_PEAK = `data:text/javascript,${encodeURIComponent(`
  import { existsSync, readFileSync } from 'node:fs';
  const status = '/proc/self/status';
  const peak = () => existsSync(status) ? /VmHWM:\\s*(\\d+)/.exec(readFileSync(status, 'utf8'))[1] : process.resourceUsage().maxRSS;
  process.on('exit', () => console.log('peak', peak()));`)}`;

const folder = mkdtempSync(join(tmpdir(), 'jarbind-bench-'));
const server = createServer(async (request, response) => {
  const path = join(folder, 'out', request.url);
  if (request.method === 'PUT') {
    mkdirSync(dirname(path), { recursive: true });
    await pipeline(request, createWriteStream(path));
    response.writeHead(201).end();
  } else if (existsSync(path)) await pipeline(createReadStream(path), response);
  else response.writeHead(404).end();
});

async function measure(name, args) {
  const started = performance.now();
  const command = ['--import', REPORT_PEAK, CLI, 'publish', 'big.aar', '--as', 'com.example:big:1.0', ...args];
  const child = spawn(process.execPath, command, { cwd: folder, stdio: ['ignore', 'pipe', 'inherit'] });
  let output = '';
  child.stdout.on('data', (data) => (output += data));
  if ((await new Promise((resolve) => child.on('close', resolve))) !== 0) throw new Error(`${name} failed.`);
  const peak = Math.round((Number(/peak (\d+)/.exec(output)[1]) * 1024) / 1e6);
  console.log(`| ${name} | ${peak} MB | ${((performance.now() - started) / 1000).toFixed(1)} s |`);
  if (peak >= LIMIT_MB) process.exitCode = 1;
}

try {
  const files = { 'AndroidManifest.xml': Buffer.from('<manifest package="com.example.big"/>') };
  writeFileSync(
    join(folder, 'big.aar'),
    zipSync({ ...files, 'assets/model.bin': randomBytes(SIZE_MB * 1e6) }, { level: 0 }),
  );
  writeFileSync(join(folder, 'key.asc'), (await generateKey({ userIDs: [{ name: 'Benchmark' }] })).privateKey);
  const identity = ['-c', 'user.name=Benchmark', '-c', 'user.email=benchmark@example.com'];
  for (const args of [['init'], ['add', 'key.asc'], ['commit', '-m', 'Start']])
    spawnSync('git', [...identity, ...args], { cwd: folder });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const url = `http://127.0.0.1:${server.address().port}/`;
  const clear = () => rmSync(join(folder, 'out'), { recursive: true });

  console.log('| Case | Peak memory | Time |\n| --- | --- | --- |');
  await measure('To a folder', ['--to', 'out']);
  clear();
  await measure('Over HTTP', ['--to', url]);
  await measure('Over HTTP again, which compares the bytes', ['--to', url]);
  clear();
  await measure('Over HTTP, stamped and signed', ['--to', url, '--stamp', '--signing-key', 'key.asc']);
} finally {
  server.close();
  rmSync(folder, { recursive: true, force: true });
}
