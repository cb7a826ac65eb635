import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { bindAndCompile } from '../support/binding.js';
import { buildProgram, desktopParts } from '../support/desktop.js';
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
  return compileJava(Object.assign(Object.fromEntries(probe), ...families), {
    name: 'hierarchies',
  });
}

testWith([javac, dotnet, androidRef], 'the binding of random hierarchies compiles for Android', async () => {
  const { problems } = await bindAndCompile(library());
  expect(problems).toEqual([]);
});

testWith(desktopParts, 'each call into them reaches the method that it does in Java', async () => {
  const program = await buildProgram([library()], { 'Program.cs': readFileSync(join(fixtures, 'Program.cs'), 'utf8') });
  const lines = (await program.run()).stdout.trim().split('\n');
  const [calls, overridden] = lines.pop()!.match(/\d+/g)!.map(Number);
  expect(lines).toEqual([]);
  expect(calls).toBeGreaterThan(families.length * 30);
  expect(overridden).toBeGreaterThan(families.length * 30);
});
