import { appendFileSync, cpSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openZip } from '../../src/archive/zip.js';
import { runTool } from '../../src/support/process.js';
import { folderOf } from '../maven/fixtures.js';
import { LOGIN, nginx, startNginx } from '../publish/clients.js';
import { jarbind } from '../publish/support.js';
import { snapshot } from '../support/cli.js';
import { desktopEnv, desktopParts, inTurn, programProject, runProgram } from '../support/desktop.js';
import { corpus, corpusFile, describeWith, dotnet } from '../support/environment.js';
import { artifact } from '../support/repository.js';
import { tempFolder } from '../support/temp.js';

const DATABIND = 'com.fasterxml.jackson.core:jackson-databind:2.14.0';
const REFERENCE = '<PackageReference Include="Fasterxml.Jackson.Core.Databind" Version="2.14.0" />';
const PROGRAM = `var tree = new Com.Fasterxml.Jackson.Databind.ObjectMapper().ReadTree("""{"a": [1, 2]}""");
  Console.WriteLine(tree.Get("a").Get(1).AsInt() + " " + tree);`;
const login = { JARBIND_127_0_0_1_USERNAME: LOGIN.user, JARBIND_127_0_0_1_PASSWORD: LOGIN.password };

const sourcesOf = (feed: string) =>
  `<configuration><packageSources><clear />${feed && `<add key="feed" value="${feed}" />`}</packageSources></configuration>`;

describeWith([...desktopParts, corpus, nginx], 'packing for the desktop', () => {
  let server: Awaited<ReturnType<typeof startNginx>>;
  let folder: string;

  async function run(cwd: string, ...args: string[]) {
    const env = { ...desktopEnv, ...login, NUGET_PACKAGES: join(cwd, 'restored') };
    const { status, stdout, stderr } = await inTurn(() => jarbind([...args, '--json'], { cwd, env }));
    expect([status, stderr]).toEqual([0, '']);
    return JSON.parse(stdout);
  }

  function consumer(feed: string, references: string, program: string) {
    const cwd = tempFolder({
      'nuget.config': sourcesOf(feed),
      'App/App.csproj': programProject(references),
      'App/Program.cs': program,
    });
    const publish = (env = {}) =>
      runTool(dotnet.path, ['publish', 'App', '-o', 'out', '-p:RunAnalyzers=false'], {
        cwd,
        env: { ...desktopEnv, NUGET_PACKAGES: join(cwd, 'restored'), ...env },
      });
    return { cwd, publish, run: async () => (await runProgram(join(cwd, 'out/App.dll'))).stdout };
  }

  beforeAll(async () => {
    server = await startNginx();
    cpSync(corpusFile('repos/debian'), server.root, { recursive: true, dereference: true });
    folder = tempFolder({ 'nuget.config': sourcesOf('') });
    const { artifacts } = await run(
      folder,
      'bind',
      DATABIND,
      '--target',
      'jvm',
      '--repo',
      server.url,
      '--no-default-repos',
    );
    expect(artifacts.map(({ use }) => use)).toEqual(['bound', 'bound', 'bound']);
  });
  afterAll(() => server?.stop());

  test('a new program needs one PackageReference, and can add a package from another run', async () => {
    const written = [
      ...Object.values(snapshot(join(folder, 'bindings'))),
      readFileSync(join(folder, 'jarbind.lock.json'), 'utf8'),
    ];
    expect(written.filter((text) => text.includes('s3cret'))).toEqual([]);
    const feed = join(folder, 'feed');
    const { packages } = await run(folder, 'pack', '-o', feed);
    expect(packages.find(({ id }) => id === 'Jarbind.Runtime').version).toMatch(/^\d+\.\d+\.\d+\.\d\d$/);

    // The second run reuses a package of the first, and makes the runtime's again, to the byte.
    const second = tempFolder({ 'nuget.config': sourcesOf(feed) });
    const repository = folderOf(artifact('g:util:1', ['util'], ['com.fasterxml.jackson.core:jackson-core:2.x']));
    const options = ['--target', 'jvm', '--repo', repository, '--repo', server.url, '--no-default-repos'];
    expect((await run(second, 'bind', 'g:util:1', ...options)).artifacts.map(({ use }) => use)).toEqual([
      'reused',
      'bound',
    ]);
    expect((await run(second, 'pack', '-o', feed)).packages.map(({ id }) => id)).toEqual(['G.Util', 'Jarbind.Runtime']);

    const references = `${REFERENCE}<PackageReference Include="G.Util" Version="1.0.0" />`;
    const app = consumer(feed, references, `${PROGRAM} Console.WriteLine(new Util.Util().Shout("hi"));`);
    const { exitCode, stdout } = await app.publish();
    expect([exitCode, stdout.match(/.*warning.*/g)], stdout).toEqual([0, null]);
    expect(await app.run()).toBe('2 {"a":[1,2]}\nhi!\n');
  });

  test('the downloading kind holds no jar, and its build fails on a wrong password or checksum', async () => {
    const { out, packages } = await run(folder, 'pack', '--download');
    const entries = packages.flatMap(({ path }) => openZip(join(folder, path)).entries.map(({ name }) => name));
    expect(entries.filter((name) => name.endsWith('.jar'))).toEqual([]);
    const app = consumer(join(folder, out), REFERENCE, PROGRAM);

    const refused = await app.publish();
    expect(refused.stdout).toMatch(/error JARBIND003: .*answered 401\. Set JARBIND_127_0_0_1_USERNAME/);
    expect(refused.exitCode).toBe(1);
    const built = await app.publish(login);
    expect(built.exitCode, built.stdout).toBe(0);
    expect(await app.run()).toBe('2 {"a":[1,2]}\n');

    const kept = join(app.cwd, 'restored/.jarbind');
    rmSync(kept, { recursive: true });
    appendFileSync(
      join(server.root, 'com/fasterxml/jackson/core/jackson-databind/2.14.0/jackson-databind-2.14.0.jar'),
      '!',
    );
    const tampered = await app.publish(login);
    expect(tampered.stdout).toMatch(/error JARBIND002: .*jackson-databind-2\.14\.0\.jar: its SHA-256 is/);
    expect(tampered.exitCode).toBe(1);
    expect(readdirSync(kept, { recursive: true }).filter((name) => name.includes('databind'))).toEqual([]);
  });
});
