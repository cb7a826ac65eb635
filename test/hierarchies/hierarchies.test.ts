import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { bindAndCompile } from '../support/binding.js';
import { androidRef, dotnet, javac, testWith } from '../support/environment.js';
import { compileJava } from '../support/java.js';
import { generateFamily } from './generate.js';

const fixtures = join(import.meta.dirname, '../fixtures/hierarchies');
const firstSeed = Number(process.env.JARBIND_SEED ?? 1);
const families = Array.from({ length: Number(process.env.JARBIND_FAMILIES ?? 40) }, (_, i) =>
  generateFamily(firstSeed + i),
);

function library() {
  const probe = readdirSync(join(fixtures, 'probe')).map((name) => [
    `probe/${name}`,
    readFileSync(join(fixtures, 'probe', name), 'utf8'),
  ]);
  return compileJava(Object.assign(Object.fromEntries(probe), ...families.map(({ sources }) => sources)), {
    name: 'hierarchies',
  });
}

testWith([javac, dotnet, androidRef], 'the binding of random hierarchies compiles for Android', async () => {
  const { problems } = await bindAndCompile(library());
  expect(problems).toEqual([]);
});
