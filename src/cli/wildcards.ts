import { existsSync } from 'node:fs';
import { namesIn } from '../support/files.js';

/** Does for `libs\*.jar` what cmd and PowerShell leave to the program. A pattern that matches nothing stays. */
export function expandWildcards(args: readonly string[]): string[] {
  return args.flatMap((arg) => {
    const [, folder = '', name] = /^(.*[\\/])?([^\\/]*[*?][^\\/]*)$/s.exec(arg) ?? [];
    if (name === undefined || existsSync(arg)) return arg;
    const source = name
      .replace(/[.+^$()[\]{}|]/g, '\\$&')
      .replaceAll('?', '.')
      .replace(/\*+/g, '.*');
    const pattern = new RegExp(`^(?!\\.)${source}$`, 'i');
    const matches = namesIn(folder || '.').filter((each) => pattern.test(each));
    return matches.length > 0 ? matches.map((each) => folder + each) : arg;
  });
}
