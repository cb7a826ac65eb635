import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from './package-root.js';

/** The C# of a helper in templates/, with the same line ends on every machine. */
export function templateText(name: string): string {
  return readFileSync(join(packageRoot(), 'templates', `${name}.cs`), 'utf8').replaceAll('\r', '');
}
