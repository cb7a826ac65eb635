import { compareText } from '../../support/collections.js';
import { JarbindError } from '../../support/errors.js';
import { linesOf } from './files.js';
import { type Input, locate, type Piece } from './inputs.js';

/** A field of an R class. */
export interface ResourceSymbol {
  readonly type: string;
  readonly name: string;
  readonly isArray: boolean;
}

const SYMBOL = /^int(\[\])?\s+(\w+)\s+([\p{L}\p{M}\p{N}_$.]+)\s+(\{[^}]*\}|-?(?:0x[\da-f]+|\d+))$/iu;

export function readSymbols({ files }: Input): ResourceSymbol[] {
  const symbols = new Map<string, ResourceSymbol>();
  for (const piece of files.filter(({ path }) => path === 'R.txt')) {
    linesOf(piece).forEach((line, index) => {
      if (line.trim() === '') return;
      const [, array, type, written] = SYMBOL.exec(line.trim()) ?? [];
      if (type === undefined || written === undefined) throw notASymbol(piece, index);
      const name = fieldName(written);
      symbols.set(`${type} ${name}`, { type, name, isArray: array !== undefined });
    });
  }
  return [...symbols.values()];
}

function notASymbol(piece: Piece, index: number): JarbindError {
  const message = `${locate(piece)}:${index + 1} is not a line such as "int string app_name 0x0".`;
  return new JarbindError('merge-symbols-invalid', message, 'Use the aar that the Android build wrote.');
}

function fieldName(resourceName: string): string {
  return resourceName.replace(/[.:-]/g, '_');
}

/** Writes R.txt. The app's build assigns the values, so they are zero, as in any recent aar. */
export function writeSymbols(lists: readonly (readonly ResourceSymbol[])[]): string {
  const plain = new Set<string>();
  const styleables = new Map<string, Set<string>>();
  for (const symbols of lists) {
    const arrays = symbols.filter(({ isArray }) => isArray).map(({ name }) => name);
    for (const name of arrays) if (!styleables.has(name)) styleables.set(name, new Set());
    let current = '';
    for (const { type, name, isArray } of symbols) {
      if (isArray) current = name;
      else if (type !== 'styleable') plain.add(`int ${type} ${name} 0x0\n`);
      else {
        // An index follows its array, except where a tool has sorted the lines.
        const owner = [current, ...arrays.toReversed()].find((array) => name.startsWith(`${array}_`));
        styleables.get(owner ?? '')?.add(name);
      }
    }
  }
  const arrays = [...styleables].sort(([a], [b]) => compareText(a, b));
  const lines = arrays.flatMap(([name, indexes]) => [
    `int[] styleable ${name} { ${[...indexes].map(() => '0x0').join(', ')} }\n`,
    ...[...indexes].map((index, position) => `int styleable ${index} ${position}\n`),
  ]);
  return [...[...plain].sort(), ...lines].join('');
}

/**
 * A library without public.txt has every resource public, and one with it only those listed. So once any input has the
 * file, the resources of the others must be listed too. Undefined if none has it.
 */
export function mergePublic(
  inputs: readonly Input[],
  defined: ReadonlyMap<Input, readonly string[]>,
): string | undefined {
  const listOf = ({ files }: Input): Piece | undefined => files.find(({ path }) => path === 'public.txt');
  if (!inputs.some(listOf)) return undefined;
  const lines = inputs.flatMap((input) => {
    const list = listOf(input);
    return list ? linesOf(list).map((line) => line.trim()) : (defined.get(input) ?? []);
  });
  return [...new Set(lines.filter(Boolean))]
    .sort()
    .map((line) => `${line}\n`)
    .join('');
}
