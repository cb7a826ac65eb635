import { readClass, Tag } from './class-reader.js';
import type { MethodReference } from './model.js';

/** What a class's constant pool names, which covers its method bodies. */
export interface References {
  /** Binary names, or descriptors for array types. */
  readonly classes: readonly string[];
  /** Methods and fields. A field's descriptor has no parentheses. */
  readonly members: readonly MethodReference[];
}

export function readReferences(bytes: Uint8Array, label: string): References {
  return readClass(bytes, label, (reader) => {
    const classes: string[] = [];
    const members: MethodReference[] = [];
    for (let index = 1; index < reader.constantCount; index++) {
      const tag = reader.tag(index);
      if (tag === Tag.Class) classes.push(reader.textOf(index, tag));
      else if (tag === Tag.Field || tag === Tag.Method || tag === Tag.InterfaceMethod)
        members.push(reader.member(index));
    }
    return { classes, members };
  });
}
