import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { planProjects } from '../../src/bind/projects.js';
import { resolveSettings } from '../../src/bind/settings.js';
import { androidRef, describeWith, javac, jdk } from '../support/environment.js';
import { compileJava } from '../support/java.js';
import { type Files, tempFolder } from '../support/temp.js';

describeWith([jdk, javac, androidRef], 'a referenced desktop assembly', () => {
  const jarOf = (name: string) =>
    compileJava({ [`${name}/Api.java`]: `package ${name}; public class Api {}` }, { name });

  /** What the assembly holds plays no part in finding its jars. */
  async function shippedWith(dll: string, files: Files) {
    const folder = tempFolder({ [dll]: readFileSync(join(androidRef.path, 'Java.Interop.dll')), ...files });
    const options = { libraries: [jarOf('app')], references: [join(folder, dll)], target: 'jvm' } as const;
    const { projects } = await planProjects(resolveSettings(options, undefined), () => undefined);
    return projects[0]!.shipped.map(({ fileName }) => fileName);
  }

  test.each(['Core.dll', 'lib/net10.0/Core.dll'])('%s brings the jars of its own list', async (dll) => {
    const shipped = await shippedWith(dll, {
      'jarbind/Core.classpath': 'jarbind classpath 1\r\nCore/core.jar\r\nCore/downloaded.jar\r\n',
      'jarbind/Core/core.jar': readFileSync(jarOf('core')),
      'jarbind/Core/stale.jar': readFileSync(jarOf('stale')),
    });
    expect(shipped).toEqual(['app.jar', 'core.jar']);
  });

  test('brings none without a list', async () => {
    expect(await shippedWith('Core.dll', {})).toEqual(['app.jar']);
  });

  test.each(['jarbind classpath 2\n', 'jarbind classpath 1\n../outside.jar\n'])('refuses the list %j', async (list) => {
    await expect(shippedWith('Core.dll', { 'jarbind/Core.classpath': list })).rejects.toThrow(
      /Core.classpath is damaged/,
    );
  });
});
