import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeZip } from '../../src/archive/zip-writer.js';
import { describeWith, dotnet } from '../support/environment.js';
import { tempFolder, writeFiles } from '../support/temp.js';
import { sampleProject, write } from './sample.js';

const AWKWARD = "é a&b;c%41$(d)@(e)'f";
/** MSBuild cannot work in a folder with % and two hex digits in its name. */
const AWKWARD_FOLDER = "é a&b;c%d$e@f'g";
const NO_FEEDS = { 'nuget.config': '<configuration><packageSources><clear /></packageSources></configuration>' };

/** The Android workload may be absent, so the projects are for plain .NET. */
const project: typeof sampleProject = (name, sources, rest) =>
  sampleProject(name, sources, { ...rest, framework: 'net10.0' });

function runDotnet(cwd: string, ...args: string[]) {
  const env = { ...process.env, MSBUILDDISABLENODEREUSE: '1', NUGET_PACKAGES: tempFolder() };
  const flags = ['-p:UseSharedCompilation=false'];
  const { status, stdout } = spawnSync(dotnet.path, [...args, ...flags], { cwd, env, encoding: 'utf8' });
  expect(status, stdout).toBe(0);
  return stdout;
}

describeWith([dotnet], 'MSBuild', () => {
  test('finds files with awkward names in a folder with an awkward name', async () => {
    const out = join(tempFolder(), AWKWARD_FOLDER);
    const shipped = [{ fileName: `${AWKWARD}.aar`, bytes: Buffer.from('aar'), javaArtifact: 'g:a:1' }];
    await write(out, project('Lib', { 'A$B.cs': '' }, { shipped }));
    const { Items } = JSON.parse(
      runDotnet(join(out, 'Lib'), 'msbuild', '-getItem:AndroidLibrary,ProguardConfiguration,Compile'),
    );
    expect(Items).toMatchObject({
      AndroidLibrary: [{ Identity: `Jars/${AWKWARD}.aar`, Bind: 'false', JavaArtifact: 'g:a:1' }],
      ProguardConfiguration: [{ Identity: 'Generated/keep-rules.pro' }],
      Compile: [{ Filename: 'A$B' }],
    });
    expect(existsSync(Items.AndroidLibrary[0].FullPath)).toBe(true);
  });

  test('builds with Additions, and with a project, an assembly and a package as references', async () => {
    const out = join(tempFolder(NO_FEEDS), AWKWARD_FOLDER);
    const base = project('Base', { 'B.cs': 'public unsafe partial class B { public byte* P; }' });
    await write(
      out,
      base,
      project('Middle', { 'M.cs': 'public class M : B { string? S => Added; }' }, { dependsOn: ['Base'] }),
    );
    writeFiles(out, { 'Base/Additions/More.cs': 'partial class B { protected string Added => ""; }' });
    runDotnet(join(out, 'Middle'), 'build', '-warnaserror');

    const built = (name: string) => readFileSync(join(out, `Middle/bin/Debug/net10.0/${name}.dll`));
    const nuspec =
      '<package><metadata><id>Middle</id><version>1.0.0</version><authors>a</authors><description>d</description></metadata></package>';
    const references = {
      assemblies: [{ name: 'Base', bytes: built('Base'), companions: [] }],
      packages: [
        {
          id: 'Middle',
          version: '1.0.0',
          bytes: writeZip([
            ['Middle.nuspec', nuspec],
            ['lib/net10.0/Middle.dll', built('Middle')],
          ]),
        },
      ],
    };
    // NuGet takes no source with a semicolon in its path.
    const elsewhere = join(tempFolder(NO_FEEDS), AWKWARD_FOLDER.replace(';', ''));
    await write(elsewhere, project('Top', { 'T.cs': 'public class T : M { string S => Added; }' }, references));
    runDotnet(join(elsewhere, 'Top'), 'build', '-warnaserror');
    expect(existsSync(join(elsewhere, 'Top/bin/Debug/net10.0/Top.dll'))).toBe(true);
  });
});
