/** The C# preprocessor, as far as it decides what a file declares. */
import { evaluateLogic } from './logic.js';

/** Blanks the branches of `#if` that the compiler would skip. */
export function activeCode(source: string, isDefined: (symbol: string) => boolean): string {
  const own = new Map<string, boolean>([
    ['true', true],
    ['false', false],
  ]);
  const holds = (condition: string): boolean =>
    evaluateLogic(condition.match(/\w+|&&|\|\||[!()]/g) ?? [], (symbol) => own.get(symbol) ?? isDefined(symbol));
  const branches: { isActive: boolean; isDone: boolean }[] = [];
  const lines = source.split(/\r\n?|\n/).map((line) => {
    const [, directive, argument = ''] = /^\s*#\s*(if|elif|else|endif|define|undef)\b([^/]*)/.exec(line) ?? [];
    if (directive === 'if') branches.push({ isActive: false, isDone: false });
    const branch = branches.at(-1);
    if (branch && (directive === 'if' || directive === 'elif' || directive === 'else')) {
      branch.isActive = !branch.isDone && (directive === 'else' || holds(argument));
      branch.isDone ||= branch.isActive;
    } else if (directive === 'endif') branches.pop();
    const isActive = branches.every((each) => each.isActive);
    if (isActive && (directive === 'define' || directive === 'undef')) own.set(argument.trim(), directive === 'define');
    return isActive && directive === undefined ? line : '';
  });
  return lines.join('\n');
}
