import { expect } from 'vitest';
import type { Library } from '../../src/archive/library.js';
import { openDocumentation } from '../../src/docs/documentation.js';
import type { Doc } from '../../src/docs/model.js';
import { renderDoc } from '../../src/docs/render.js';
import type { Warn } from '../../src/support/errors.js';

export const fail: Warn = ({ message }) => expect.unreachable(message);

/** Looks documentation up by name. A method is its name and the start of its descriptor. */
export async function lookUp(library: Library, paths: string[], warn = fail) {
  const documentation = await openDocumentation(paths, warn);
  const find = (type: string, member?: string) => {
    const owner = library.findClass(type)!;
    if (member === undefined) return documentation.typeDoc(owner);
    const field = owner.fields.find(({ name }) => name === member);
    const method = owner.methods.find(({ name, descriptor }) => (name + descriptor).startsWith(member));
    return field ? documentation.fieldDoc(owner, field) : documentation.methodDoc(owner, method!);
  };
  const render = (doc: Doc | undefined) =>
    doc &&
    renderDoc(doc, {
      parameterNames: doc.parameterNames.map((_, at) => `p${at}`),
      crefOf: (name) => (library.findClass(name) || name === 'java/util/Date' ? `T:${name}` : undefined),
    });
  return { find, xml: (type: string, member?: string) => render(find(type, member)) };
}
