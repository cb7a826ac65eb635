type Patches = Readonly<Record<string, string>>;

/** Bytes after the tag, for every kind of constant but text. */
const constantSizes = [0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2];
const textTag = 1;

export function replaceAll(text: string, patches: Patches) {
  return Object.entries(patches).reduce((result, [from, to]) => result.replaceAll(from, () => to), text);
}

/** Replaces text in a class file's names, descriptors and strings. */
export function patchConstantPool(bytes: Buffer, patches: Patches) {
  const encoded = Object.fromEntries(Object.entries(patches).map(([from, to]) => [from, modifiedUtf8(to)]));
  const parts: Buffer[] = [];
  let copied = 0;
  let position = 10;
  for (let index = 1; index < bytes.readUInt16BE(8); index++) {
    const tag = bytes[position++]!;
    if (tag === textTag) {
      const end = position + 2 + bytes.readUInt16BE(position);
      const text = Buffer.from(replaceAll(bytes.toString('latin1', position + 2, end), encoded), 'latin1');
      parts.push(bytes.subarray(copied, position), Buffer.of(text.length >> 8, text.length & 0xff), text);
      position = copied = end;
    } else {
      position += constantSizes[tag]!;
      // A long or double takes two places in the pool.
      if (constantSizes[tag] === 8) index++;
    }
  }
  return Buffer.concat([...parts, bytes.subarray(copied)]);
}

/** One character for each byte. */
function modifiedUtf8(text: string) {
  return Buffer.from(text).toString('latin1').replaceAll('\0', '\xc0\x80');
}
