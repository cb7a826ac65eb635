import { expect, test } from 'vitest';
import { readAssembly } from '../../src/assembly/assembly.js';
import { bindJars } from '../support/binding.js';
import { androidAssemblies, compileSources } from '../support/csharp.js';
import { androidRef, corpus, corpusFile, describeWith, dotnet } from '../support/environment.js';
import { tempFolder } from '../support/temp.js';

describeWith(
  [corpus, androidRef, dotnet],
  'a library has the same C# API against compiled bindings as bound with them',
  () => {
    test.each([
      ['okhttp', ['okio']],
      ['jackson-databind', ['jackson-annotations', 'jackson-core']],
    ])('%s', async (library, dependencies) => {
      const jarOf = (id: string) => corpusFile(`${id}.jar`);
      const references = androidAssemblies().map((path) => readAssembly(path));
      for (const id of dependencies) {
        const name = id.replace('-', '.');
        const { sources } = bindJars([jarOf(id)], { assemblyName: name });
        const compiled = await compileSources(tempFolder(), sources, { name });
        expect(compiled.problems).toEqual([]);
        references.unshift(readAssembly(compiled.assembly));
      }

      const alone = bindJars([jarOf(library)], { references }).binding.report.types;
      const together = bindJars([library, ...dependencies].map(jarOf)).binding.report.types;
      const names = new Set(alone.map(({ java }) => java));
      expect(alone.length).toBeGreaterThan(70);
      expect(alone).toEqual(together.filter(({ java }) => names.has(java)));
    });
  },
);
