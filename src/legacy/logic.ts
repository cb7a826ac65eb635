/** Evaluates `!`, `&&`, `||` and brackets over operands, which C#'s `#if` and MSBuild's conditions share. */
export function evaluateLogic(tokens: readonly string[], valueOf: (operand: string) => boolean): boolean {
  let position = 0;
  const chain = (operator: string, part: () => boolean): boolean[] => {
    const values = [part()];
    while (tokens[position] === operator) {
      position++;
      values.push(part());
    }
    return values;
  };
  const any = (): boolean => chain('||', () => chain('&&', single).every(Boolean)).some(Boolean);
  const single = (): boolean => {
    const token = tokens[position++];
    if (token === '!') return !single();
    if (token !== '(') return token !== undefined && valueOf(token);
    const value = any();
    position++;
    return value;
  };
  return any();
}
