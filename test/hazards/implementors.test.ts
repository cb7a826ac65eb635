import { expect } from 'vitest';
import { bindJars } from '../support/binding.js';
import { androidRef, javac, testWith } from '../support/environment.js';
import { compileJava } from '../support/java.js';

const user = (name: string) =>
  `public class ${name} { public interface Job { void run(); } public void post(Job job) {} }`;

testWith([javac, androidRef], 'there is no Implementor whose interface a wrapper could not name', () => {
  // Only an obfuscator gives a class and a package one name, so javac gets them apart.
  const classes = compileJava({ 'a/b.java': 'package a; public class b {}' });
  const users = compileJava({
    'a/b/Obscured.java': `package a.b; ${user('Obscured')}`,
    'a/c/Plain.java': `package a.c; ${user('Plain')}`,
    'Unnamed.java': user('Unnamed'),
  });
  const wrappers = Object.values(bindJars([classes, users]).sources)
    .join('')
    .match(/"mono\/[^"]+"/g);
  expect(wrappers).toEqual([expect.stringContaining('mono/a/c/Plain_Job')]);
});
