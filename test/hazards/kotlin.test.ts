import { beforeAll, expect, test } from 'vitest';
import { readAssembly } from '../../src/assembly/assembly.js';
import { bindJars, typeReport } from '../support/binding.js';
import { androidRef, describeWith, dotnet, javac, kotlinc } from '../support/environment.js';
import { compileFixtures } from './compile-fixtures.js';
import { fixturesWith, kotlinJar } from './fixtures.js';

async function build() {
  const bound = bindJars([kotlinJar()], { assemblyName: 'KotlinHazards' });
  return { ...bound, ...(await compileFixtures('KotlinHazards', bound.sources)) };
}

describeWith([javac, kotlinc, dotnet, androidRef], 'Kotlin hazards', () => {
  let built: Awaited<ReturnType<typeof build>>;
  beforeAll(async () => {
    built = await build();
  });

  test.each(fixturesWith(/\.kt$/))('%s compiles, and so does the C# that uses it', (fixture) => {
    expect(built.problemsOf(fixture)).toEqual([]);
  });

  test('H21: every overload is bound, and JNI gets the mangled name', () => {
    const overloads = typeReport(built.binding, 'h21/Padding')!.members.filter(({ java }) => java.startsWith('pad'));
    expect(new Set(overloads.map(({ csharp }) => csharp ?? expect.unreachable())).size).toBe(3);
    const text = Object.values(built.sources).join('');
    for (const { java } of overloads) expect(text).toContain(`"${java.replace('(', '.(')}"`);
  });

  test('a method that returns Nothing seals the one that it overrides, as Java source can override neither', () => {
    const { methods } = readAssembly(built.assembly).findByJavaName('kotlinshapes/Head')!.members();
    const unlinks = methods.filter(({ name }) => name.startsWith('Unlink'));
    expect(unlinks.map(({ dispatch }) => dispatch)).toEqual(['final', 'final']);
  });

  test('a bridge to an abstract method leaves that method abstract', () => {
    const { methods } = readAssembly(built.assembly).findByJavaName('kotlinshapes/Unfinished')!.members();
    expect(methods.filter(({ java }) => java?.name === 'origin')).toMatchObject([{ dispatch: 'abstract' }]);
  });

  test('internal types and members are hidden', () => {
    const assembly = readAssembly(built.assembly);
    expect(assembly.findByJavaName('kotlinshapes/Engine')).toBeUndefined();
    expect(assembly.findByJavaName('kotlinshapes/Tracked')).toBeUndefined();
    const names = assembly
      .findByJavaName('kotlinshapes/Session')!
      .members()
      .methods.map(({ name }) => name);
    expect(names).toContain('Rename');
    expect(names.filter((name) => /reset/i.test(name))).toEqual([]);
  });
});
