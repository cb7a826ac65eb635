import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { openLibrary } from '../../src/archive/library.js';
import { readAssembly } from '../../src/assembly/assembly.js';
import type { BoundAssembly } from '../../src/assembly/model.js';
import type { BindingRequest } from '../../src/binding/model.js';
import { scanAdditions } from '../../src/legacy/additions.js';
import { createCustomBinding } from '../../src/transforms/transforms.js';
import { sourcesOf } from '../support/binding.js';
import { androidAssemblies } from '../support/csharp.js';
import { compileJava } from '../support/java.js';

export const fixtures = join(import.meta.dirname, '../fixtures/transforms');

export function widgetJar() {
  return compileJava(join(fixtures, 'java'), { name: 'widgets' });
}

let platform: BoundAssembly[] | undefined;

/** `files` has the text of each transform file by its name. */
export function bindWithRules(
  jars: readonly string[],
  files: Record<string, string | Uint8Array>,
  { additions, ...request }: Partial<BindingRequest> & { additions?: string } = {},
) {
  const binding = createCustomBinding(
    {
      assemblyName: 'Fixture',
      target: 'android',
      libraries: jars.map((jar) => openLibrary(jar)),
      classPath: [],
      references: (platform ??= androidAssemblies().map((path) => readAssembly(path))),
      namespaces: new Map(),
      include: [],
      exclude: [],
      warn: () => undefined,
      ...request,
    },
    {
      files: Object.entries(files).map(([path, text]) => ({ path, label: path, bytes: Buffer.from(text) })),
      handWritten: additions === undefined ? undefined : scanAdditions([additions], true),
      apiLevel: 36,
    },
  );
  return { binding, rules: binding.report.rules ?? [], sources: sourcesOf(binding) };
}

export function readFiles(paths: readonly string[]) {
  return Object.fromEntries(paths.map((path) => [basename(path), readFileSync(path)]));
}

/** One rule a line, from line 2. */
export function metadata(...rules: string[]) {
  return `<metadata>\n${rules.join('\n')}\n</metadata>`;
}

export const UI = "/api/package[@name='acme.ui']";
export const WIDGET = `${UI}/class[@name='Widget']`;
export const method = (name: string) => `${WIDGET}/method[@name='${name}']`;
export const attr = (path: string, name: string, value: string) =>
  `<attr path="${path}" name="${name}">${value}</attr>`;
