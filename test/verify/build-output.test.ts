// A stand-in for MSBuild writes the description of each build, so that these cases cost no compilation.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { runTool } from '../../src/support/process.js';
import { compileProjects } from '../../src/verify/compile-projects.js';
import { tempFolder } from '../support/temp.js';

vi.mock('../../src/support/process.js');
vi.mock('../../src/support/dotnet-sdk.js', () => ({ requireDotnetSdk: () => ({ host: 'dotnet' }) }));

async function built(described: Record<string, string>) {
  // The output folder has the name of the folder that is looked for.
  const folder = tempFolder({
    'Generated/Shop/Generated/Shop.cs': '',
    'Generated/Shop/Additions/Mine.cs': '',
    'core/1.0.0/lib/net10.0/Core.dll': '',
    'core/1.0.0/jarbind/Core.classpath': 'jarbind classpath 1\nCore/core.jar\n',
    'core/1.0.0/jarbind/Core/core.jar': '',
  });
  const scratch = tempFolder();
  vi.mocked(runTool).mockImplementation(async () => {
    const lines = Object.entries({ assembly: 'Shop.dll', ...described }).map(
      ([key, path]) => `${key}=${join(folder, path)}`,
    );
    writeFileSync(join(scratch, 'Shop.txt'), lines.join('\n'));
    return { exitCode: 0, stdout: '', stderr: '' };
  });
  const projects = [join(folder, 'Generated/Shop/Shop.csproj')];
  const [project] = await compileProjects({ projects, androidAssemblies: [], scratch, configuration: 'Debug' });
  return { folder, ...project! };
}

test('a build that succeeds without the generated C# is a failure', async () => {
  const { output, errors } = await built({ source: 'Generated/Shop/Additions/Mine.cs' });
  expect([output, errors.map(({ code }) => code)]).toEqual([undefined, ['generated-code-omitted']]);
});

test('the jars of a desktop package count as shipped', async () => {
  const { folder, output } = await built({
    source: 'Generated/Shop/Generated/Shop.cs',
    reference: 'core/1.0.0/lib/net10.0/Core.dll',
  });
  expect(output?.libraries).toEqual([join(folder, 'core/1.0.0/jarbind/Core/core.jar')]);
});
