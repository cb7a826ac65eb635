// Times a cold resolution of 200 artifacts from a server with 50 ms of latency, for jarbind and for Gradle, and counts
// the requests of a locked, cached run. Usage: npm run build && node bench/resolve.js [rounds]
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { zipSync } from 'fflate';

const ARTIFACTS = 200;
const LATENCY_MS = 50;
const JAR_BYTES = 50_000;
const TARGET_RATIO = 1 / 3;
const ROOT = 'bench:m0:1';
const rounds = Number(process.argv[2] ?? 3);

/** A tree with three children a node, plus shared dependencies; every tenth module is also asked for at version 2. */
function repository() {
  const files = new Map();
  const add = (path, content) =>
    files.set(path, content).set(`${path}.sha1`, createHash('sha1').update(content).digest('hex'));
  const id = (index, version) =>
    `<groupId>bench</groupId><artifactId>m${index}</artifactId><version>${version}</version>`;
  for (let index = 0; index < ARTIFACTS; index++) {
    const shared = index + 1 + ((index * 37) % 90);
    const wanted = new Map([1, 2, 3].map((child) => [index * 3 + child, 1])).set(shared, shared % 10 === 0 ? 2 : 1);
    const dependencies = [...wanted]
      .filter(([other]) => other < ARTIFACTS)
      .map((each) => `<dependency>${id(...each)}</dependency>`);
    for (const version of [1, 2]) {
      const stem = `/bench/m${index}/${version}/m${index}-${version}`;
      add(
        `${stem}.pom`,
        `<project><modelVersion>4.0.0</modelVersion>${id(index, version)}<dependencies>${dependencies.join('')}</dependencies></project>`,
      );
      add(`${stem}.jar`, zipSync({ content: Buffer.alloc(JAR_BYTES, stem) }, { level: 0 }));
    }
  }
  return files;
}

const files = repository();
let requests = 0;
const server = createServer((request, response) => {
  requests++;
  const body = files.get(request.url);
  setTimeout(() => response.writeHead(body ? 200 : 404).end(body), LATENCY_MS);
});
await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
const url = `http://127.0.0.1:${server.address().port}`;
const work = mkdtempSync(join(tmpdir(), 'jarbind-bench-'));

async function timed(program, args, env) {
  requests = 0;
  const start = performance.now();
  const options = { cwd: work, env: { ...process.env, ...env }, maxBuffer: 1 << 26 };
  const { stdout } = await promisify(execFile)(program, args, options);
  return { seconds: (performance.now() - start) / 1000, requests, stdout };
}

function jarbind(round, ...flags) {
  const cli = resolve(import.meta.dirname, '../dist/cli.js');
  const args = [cli, 'deps', ROOT, '--repo', url, '--no-default-repos', '--json', '--lock-file', `${round}.lock.json`];
  return timed(process.execPath, [...args, ...flags], { JARBIND_CACHE: join(work, `cache-${round}`) });
}

/** Each round has a new Gradle home, and so an empty cache. */
function gradle(round, task) {
  return timed('gradle', ['--no-daemon', '--quiet', task], { GRADLE_USER_HOME: join(work, `gradle-${round}`) });
}

const median = (runs) => runs.toSorted((a, b) => a.seconds - b.seconds)[runs.length >> 1];

try {
  writeFileSync(join(work, 'settings.gradle'), '');
  writeFileSync(
    join(work, 'build.gradle'),
    `repositories { maven { url '${url}' } }
     configurations { wanted }
     dependencies { wanted '${ROOT}' }
     task idle
     task resolve { doLast { configurations.wanted.files.each { println it.name } } }`,
  );
  const [ours, theirs, startUps] = [[], [], []];
  for (let round = 0; round < rounds; round++) {
    ours.push(await jarbind(round));
    // The first run in a new home compiles the script, which is no part of resolving.
    await gradle(round, 'idle');
    startUps.push(await gradle(round, 'idle'));
    theirs.push(await gradle(round, 'resolve'));
  }
  const locked = await jarbind(0, '--locked');
  const names = JSON.parse(ours[0].stdout).resolved.map((each) => `${each.split(':').slice(1).join('-')}.jar`);
  const same =
    names.length === ARTIFACTS && String(names.sort()) === String(theirs[0].stdout.trim().split(/\s+/).sort());
  const ratio = median(ours).seconds / median(theirs).seconds;
  const rows = {
    'jarbind, cold': median(ours),
    'Gradle, cold': median(theirs),
    'Gradle, start-up alone': median(startUps),
    'jarbind, locked and cached': locked,
  };
  for (const [name, run] of Object.entries(rows))
    console.log(`${name.padEnd(28)}${run.seconds.toFixed(2).padStart(6)} s  ${run.requests} requests`);
  console.log(
    `Ratio ${ratio.toFixed(2)} (target ${TARGET_RATIO.toFixed(2)}); ${names.length} artifacts, ${same ? 'the same as' : 'NOT those of'} Gradle's`,
  );
  if (!same || ratio > TARGET_RATIO || locked.requests > 0) process.exitCode = 1;
} finally {
  server.close();
  rmSync(work, { recursive: true, force: true });
}
