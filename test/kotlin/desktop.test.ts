import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import {
  bindForDesktop,
  buildProgram,
  desktopParts,
  programProject,
  runDotnet,
  runProgram,
} from '../support/desktop.js';
import { corpus, describeWith, jdk, kotlinc } from '../support/environment.js';
import { tempFolder } from '../support/temp.js';
import { checks, idiomsJar, kotlinLibraries, kotlinTypes, withoutMetadata } from './idioms.js';

const untyped = `static partial class Checks
{
    static partial void UntypedFlow() => Task.Run(async () =>
    {
        await foreach (var item in new Idioms.Service().NumbersAsFlow(2)) Show("item", item);
    }).Wait();
}`;

describeWith([...desktopParts, kotlinc, corpus], 'Kotlin on the desktop', () => {
  let expected: { exitCode: number; stdout: string; stderr: string };
  let together: Awaited<ReturnType<typeof buildProgram>>;
  beforeAll(async () => {
    const jars = [idiomsJar(), ...kotlinLibraries()];
    const printed = execFileSync(join(jdk.path, 'bin', 'java'), ['-cp', jars.join(delimiter), 'reference.ReferenceKt']);
    expected = { exitCode: 0, stdout: printed.toString().replaceAll('\r\n', '\n'), stderr: '' };
    expect(expected.stdout).toMatch(/^suspend: User\(name=user2.*\nend: \n$/s);
    together = await buildProgram(
      jars,
      { ...checks, 'Untyped.cs': untyped },
      { include: ['idioms.**', ...kotlinTypes] },
    );
  });

  test('C# gives what Kotlin gives, with its libraries bound in the same run', async () => {
    expect(await together.run()).toMatchObject(expected);
  });

  test('C# gives what Kotlin gives, with its libraries as plain reference assemblies', async () => {
    const folder = tempFolder({
      'App/Checks.cs': checks['Checks.cs'],
      'App/App.csproj': programProject('<ProjectReference Include="../plain/*/*.csproj;../bindings/*/*.csproj" />'),
    });
    const libraries = kotlinLibraries().map(withoutMetadata);
    await bindForDesktop(join(folder, 'plain'), { name: 'Plain', libraries, include: kotlinTypes });
    await runDotnet(folder, 'build', 'plain/Plain', '-m:1', '-p:RunAnalyzers=false');
    const references = [join(folder, 'plain/Plain/bin/Debug/net10.0/Plain.dll')];
    await bindForDesktop(join(folder, 'bindings'), { libraries: [idiomsJar()], references, include: ['idioms.**'] });
    await runDotnet(folder, 'build', 'App', '-m:1', '-p:RunAnalyzers=false');
    expect(await runProgram(join(folder, 'App/bin/Debug/net10.0/App.dll'))).toMatchObject(expected);
  });

  test('any flow works in await foreach, with objects as its elements', async () => {
    expect(await together.run('untyped')).toMatchObject({ exitCode: 0, stdout: 'item: 1\nitem: 2\n' });
  });

  test('a suspend function runs, and its task can be cancelled, in a program without kotlinx-coroutines', async () => {
    const folder = tempFolder();
    cpSync(together.output, folder, { recursive: true });
    const classPath = join(folder, 'jarbind', 'Fixture.classpath');
    const listed = readFileSync(classPath, 'utf8');
    expect(listed).toContain('kotlinx-coroutines');
    writeFileSync(classPath, listed.replace(/^.*kotlinx-coroutines.*$/m, ''));
    const run = await runProgram(join(folder, 'App.dll'), ['alone']);
    expect(run).toMatchObject({ exitCode: 0, stdout: 'alone: 3 | cancelled\n', stderr: '' });
  });
});
