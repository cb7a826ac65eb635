import type { ResourceSymbol } from './symbols.js';

// Java 5 class files need no stack maps, and every JVM and dexer reads them.
const CLASS_VERSION = 49;
const PUBLIC_FINAL_SUPER = 0x0031;
const PUBLIC_STATIC = 0x0009;
const PUBLIC_STATIC_FINAL = 0x0019;
const PRIVATE_STATIC = 0x000a;
const STATIC = 0x0008;
const [GETSTATIC, PUTSTATIC, INVOKESTATIC, GOTO, POP, RETURN] = [0xb2, 0xb3, 0xb8, 0xa7, 0x57, 0xb1];
// A method's code ends at 64 kB, and a field takes 10 bytes.
const FIELDS_PER_METHOD = 4000;

/**
 * An app's build makes one R class for an aar, in the package of its manifest. These classes stand in for the R of a
 * merged library, and copy their values from that one. Returns the class files by path.
 */
export function forwardingRClasses(
  libraryPackage: string,
  mainPackage: string,
  symbols: readonly ResourceSymbol[],
): Map<string, Buffer> {
  const outer = `${libraryPackage.replaceAll('.', '/')}/R`;
  const target = `${mainPackage.replaceAll('.', '/')}/R`;
  const types = [...new Set(symbols.map(({ type }) => type))].sort();
  const files = new Map([[`${outer}.class`, classFile(outer, outer, types, '', [])]]);
  for (const type of types) {
    const fields = symbols.filter((symbol) => symbol.type === type);
    files.set(`${outer}$${type}.class`, classFile(`${outer}$${type}`, outer, [type], `${target}$${type}`, fields));
  }
  return files;
}

function classFile(
  name: string,
  outer: string,
  nested: readonly string[],
  target: string,
  fields: readonly ResourceSymbol[],
): Buffer {
  const pool = new ConstantPool();
  const methods: Buffer[] = [];
  const calls: Buffer[] = [];
  for (let start = 0; start < fields.length; start += FIELDS_PER_METHOD) {
    const method = `copy${methods.length}`;
    methods.push(copyMethod(pool, method, name, target, fields.slice(start, start + FIELDS_PER_METHOD)));
    calls.push(instruction(INVOKESTATIC, pool.member('method', name, method, '()V')));
  }
  if (calls.length > 0) methods.push(staticMethod(pool, STATIC, '<clinit>', calls, []));
  const innerClasses = nested.map((type) =>
    u2(pool.class(`${outer}$${type}`), pool.class(outer), pool.utf8(type), PUBLIC_STATIC_FINAL),
  );
  const body = Buffer.concat([
    u2(PUBLIC_FINAL_SUPER, pool.class(name), pool.class('java/lang/Object'), 0),
    table(fields.map((field) => u2(PUBLIC_STATIC, pool.utf8(field.name), pool.utf8(descriptor(field)), 0))),
    table(methods),
    table([attribute(pool, 'InnerClasses', table(innerClasses))]),
  ]);
  return Buffer.concat([u2(0xcafe, 0xbabe, 0, CLASS_VERSION), pool.toBuffer(), body]);
}

/**
 * R.txt also lists the resources of a library's dependencies, and the versions in the app may lack some. So each copy
 * catches LinkageError: one absent field must not take the whole class down.
 */
function copyMethod(
  pool: ConstantPool,
  method: string,
  owner: string,
  target: string,
  fields: readonly ResourceSymbol[],
): Buffer {
  const code = fields.map((field) =>
    Buffer.concat([
      instruction(GETSTATIC, pool.member('field', target, field.name, descriptor(field))),
      instruction(PUTSTATIC, pool.member('field', owner, field.name, descriptor(field))),
      instruction(GOTO, 4),
      Buffer.of(POP),
    ]),
  );
  const handlers = fields.map((_, i) => u2(i * 10, i * 10 + 3, i * 10 + 9, pool.class('java/lang/LinkageError')));
  return staticMethod(pool, PRIVATE_STATIC, method, code, handlers);
}

function staticMethod(pool: ConstantPool, access: number, name: string, code: Buffer[], handlers: Buffer[]): Buffer {
  const stackAndLocals = u2(1, 0);
  const body = [stackAndLocals, sized(Buffer.concat([...code, Buffer.of(RETURN)])), table(handlers), table([])];
  return Buffer.concat([
    u2(access, pool.utf8(name), pool.utf8('()V')),
    table([attribute(pool, 'Code', Buffer.concat(body))]),
  ]);
}

function descriptor({ isArray }: ResourceSymbol): string {
  return isArray ? '[I' : 'I';
}

function instruction(opcode: number, operand: number): Buffer {
  return Buffer.concat([Buffer.of(opcode), u2(operand)]);
}

function attribute(pool: ConstantPool, name: string, body: Buffer): Buffer {
  return Buffer.concat([u2(pool.utf8(name)), sized(body)]);
}

function sized(body: Buffer): Buffer {
  return Buffer.concat([u2(body.length >>> 16, body.length & 0xffff), body]);
}

function table(items: readonly Buffer[]): Buffer {
  return Buffer.concat([u2(items.length), ...items]);
}

function u2(...values: number[]): Buffer {
  const bytes = Buffer.alloc(values.length * 2);
  values.forEach((value, i) => bytes.writeUInt16BE(value, i * 2));
  return bytes;
}

class ConstantPool {
  private readonly indexes = new Map<string, number>();

  utf8(text: string): number {
    const bytes = Buffer.from(text);
    return this.add(1, Buffer.concat([u2(bytes.length), bytes]));
  }

  class(name: string): number {
    return this.add(7, u2(this.utf8(name)));
  }

  member(kind: 'field' | 'method', owner: string, name: string, type: string): number {
    const nameAndType = this.add(12, u2(this.utf8(name), this.utf8(type)));
    return this.add(kind === 'field' ? 9 : 10, u2(this.class(owner), nameAndType));
  }

  toBuffer(): Buffer {
    return Buffer.concat([u2(this.indexes.size + 1), Buffer.from([...this.indexes.keys()].join(''), 'latin1')]);
  }

  private add(tag: number, body: Buffer): number {
    const key = String.fromCharCode(tag) + body.toString('latin1');
    const index = this.indexes.get(key) ?? this.indexes.size + 1;
    this.indexes.set(key, index);
    return index;
  }
}
