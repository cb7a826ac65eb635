import type { ClassReader } from './class-reader.js';
import type { MethodReference } from './model.js';
import { parseMethodDescriptor } from './signature.js';

const loadThis = 0x2a;
const duplicate = 0x59;
const invokeVirtual = 0xb6;
const invokeStatic = 0xb8;
const invokeInterface = 0xb9;

type Effect = readonly [operandBytes: number, pops: number, pushes: number];

/** The other instructions that compilers put in a bridge, as ranges of opcodes. */
const effectRanges: readonly (readonly [first: number, last: number, effect: Effect])[] = [
  [0x00, 0x00, [0, 0, 0]], // nop
  [0x01, 0x0f, [0, 0, 1]], // constants
  [0x10, 0x10, [1, 0, 1]], // bipush
  [0x11, 0x11, [2, 0, 1]], // sipush
  [0x12, 0x12, [1, 0, 1]], // ldc
  [0x13, 0x14, [2, 0, 1]], // ldc_w, ldc2_w
  [0x15, 0x19, [1, 0, 1]], // loads
  [0x1a, 0x2d, [0, 0, 1]], // short loads
  [0x36, 0x3a, [1, 1, 0]], // stores
  [0x3b, 0x4e, [0, 1, 0]], // short stores
  [0x57, 0x57, [0, 1, 0]], // pop
  [0x85, 0x93, [0, 1, 1]], // conversions
  [0x99, 0x9e, [2, 1, 0]], // comparisons with zero
  [0xa7, 0xa7, [2, 0, 0]], // goto
  [0xac, 0xb0, [0, 1, 0]], // returns of a value
  [0xb1, 0xb1, [0, 0, 0]], // return
  [0xb2, 0xb2, [2, 0, 1]], // getstatic
  [0xc0, 0xc0, [2, 0, 0]], // checkcast
  [0xc1, 0xc1, [2, 1, 1]], // instanceof
  [0xc6, 0xc7, [2, 1, 0]], // null checks
];

const effects = Array.from(
  { length: 256 },
  (_, opcode) => effectRanges.find(([first, last]) => opcode >= first && opcode <= last)?.[2],
);

/**
 * Follows a bridge's code up to its first call on `this`. Gives nothing when the code does more than a bridge needs to,
 * as when an optimiser has inlined the target.
 */
export function readBridgeTarget(
  reader: ClassReader,
  end: number,
  parameterCount: number,
): MethodReference | undefined {
  const isThis: boolean[] = [];
  while (reader.position < end) {
    const opcode = reader.u1();
    if (opcode === loadThis) {
      isThis.push(true);
    } else if (opcode === duplicate) {
      isThis.push(isThis.at(-1) ?? false);
    } else if (opcode >= invokeVirtual && opcode <= invokeInterface) {
      const called = reader.member(reader.u2());
      if (opcode === invokeInterface) reader.position += 2;
      const { parameters, returns } = parseMethodDescriptor(called.descriptor);
      isThis.length = Math.max(0, isThis.length - parameters.length);
      if (opcode !== invokeStatic && isThis.pop()) return parameters.length === parameterCount ? called : undefined;
      if (returns.kind !== 'primitive' || returns.code !== 'V') isThis.push(false);
    } else {
      const effect = effects[opcode];
      if (effect === undefined) return undefined;
      reader.position += effect[0];
      if (effect[1] > 0) isThis.pop();
      if (effect[2] > 0) isThis.push(false);
    }
  }
  return undefined;
}
