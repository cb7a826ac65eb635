import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { GeneratedFile } from '../binding/model.js';
import { filesIn } from '../project/folder.js';
import { packageRoot } from '../support/package-root.js';

/** The hand-written C#, in a folder that no namespace can be named after. */
export function runtimeSources(): GeneratedFile[] {
  const paths = [...filesIn(join(packageRoot(), 'runtime'))].filter((path) => path.endsWith('.cs')).sort();
  return paths.map((path) => ({ path: `jarbind-runtime/${path}`, text: readRuntimeFile(path) }));
}

export function msbuildFile(name: string): GeneratedFile {
  return { path: name, text: readRuntimeFile(`msbuild/${name}`) };
}

function readRuntimeFile(path: string): string {
  return readFileSync(join(packageRoot(), 'runtime', path), 'utf8').replaceAll('\r\n', '\n');
}
