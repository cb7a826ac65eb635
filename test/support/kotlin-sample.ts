import { fileURLToPath } from 'node:url';
import { openLibrary } from '../../src/archive/library.js';
import { compileKotlin } from './java.js';

export const kotlinSampleSources = fileURLToPath(new URL('../fixtures/kotlin-metadata', import.meta.url));

/** One fixture for the tests of metadata and of KDoc, since kotlinc is slow to start. */
export function openKotlinSample() {
  return openLibrary(compileKotlin(kotlinSampleSources, { name: 'sample' }));
}
