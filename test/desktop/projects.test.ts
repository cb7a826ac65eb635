import { cpSync, existsSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { filesIn } from '../../src/project/folder.js';
import { packageRoot } from '../../src/support/package-root.js';
import { runTool } from '../../src/support/process.js';
import {
  bindForDesktop,
  desktopEnv,
  desktopParts,
  inTurn,
  programProject,
  runDotnet,
  runProgram,
} from '../support/desktop.js';
import { describeWith, jdk } from '../support/environment.js';
import { compileJava } from '../support/java.js';
import { tempFolder, writeFiles } from '../support/temp.js';

describeWith(desktopParts, 'desktop projects', () => {
  test('the example binds, builds and runs', async () => {
    const example = join(packageRoot(), 'examples/desktop');
    const copy = tempFolder();
    cpSync(example, copy, { recursive: true, filter: (path) => !/[\\/](bin|obj|bindings)$/.test(path) });
    const { stdout, stderr } = await inTurn(() =>
      runTool(process.execPath, [join(example, 'run.js'), copy], { env: desktopEnv }),
    );
    expect(stdout.trim().split(/\r?\n/).slice(-4), stderr).toEqual([
      'tea: 400',
      'cake: 250',
      'With half-price tea: 450',
      'Java refused: coupon has a negative price',
    ]);
  });

  test('jars follow references and packages into published programs, and the JDK is not compiled again', async () => {
    const base = compileJava(
      {
        'a/Maker.java':
          'package a; public class Maker { public static Object make() throws Exception { return Class.forName("b.Late").getConstructor().newInstance(); } }',
      },
      { name: 'maker' },
    );
    const late = compileJava(
      { 'b/Late.java': 'package b; public class Late extends a.Maker {}' },
      { name: 'late 1.0', classPath: [base] },
    );
    const projects = [
      { name: 'Maker', libraries: [base] },
      { name: 'Late', libraries: [late], dependsOn: ['Maker'] },
    ];
    // The program never names a type of the Late assembly.
    const source = 'Console.WriteLine(A.Maker.Make().GetType());';
    const folder = tempFolder({
      'jarbind.json': JSON.stringify({ projects }),
      'App/App.csproj': programProject('<ProjectReference Include="../my bindings/Late/Late.csproj" />'),
      'App/Program.cs': source,
    });
    const out = join(folder, 'my bindings');
    await bindForDesktop(out, { config: join(folder, 'jarbind.json') });
    expect(readdirSync(out).filter((name) => name.startsWith('Jarbind.'))).toEqual(['Jarbind.Runtime']);
    const withPaths = [...filesIn(out)].filter((path) => {
      const text = readFileSync(join(out, path), 'latin1');
      return [folder, jdk.path, packageRoot(), desktopEnv.JARBIND_CACHE].some((absolute) => text.includes(absolute));
    });
    expect(withPaths).toEqual([]);

    const log = await runDotnet(folder, 'publish', 'App', '-m:1', '-v:n', '-o', 'published');
    expect(log).toMatch(/Copying file from ".*jdk-assemblies-1.Jarbind\.Runtime-/);
    expect(await runProgram(join(folder, 'published/App.dll'))).toEqual({
      exitCode: 0,
      stdout: 'B.Late\n',
      stderr: '',
    });

    await runDotnet(folder, 'pack', 'my bindings/Fixture.slnx', '-m:1', '--no-build', '-o', 'feed');
    writeFiles(folder, {
      'User/nuget.config': `<configuration>
        <packageSources><clear /><add key="feed" value="../feed" /></packageSources>
        <config><add key="globalPackagesFolder" value="../packages" /></config>
      </configuration>`,
      'User/User.csproj': programProject('<PackageReference Include="Late" Version="1.0.0" />'),
      'User/Program.cs': source,
    });
    await runDotnet(folder, 'publish', 'User', '-o', 'from-feed', '-p:RestorePackagesPath=../packages');
    expect(existsSync(join(folder, 'from-feed/jarbind/Late'))).toBe(true);
    expect((await runProgram(join(folder, 'from-feed/User.dll'))).stdout).toBe('B.Late\n');
  });
});
