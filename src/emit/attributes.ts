import { stringLiteral } from '../csharp/literals.js';
import { CANNOT_DERIVE } from '../plan/closed-classes.js';
import type { Annotated } from '../plan/model.js';
import type { Writer } from './writer.js';

export function register(...args: readonly string[]): string {
  return `global::Android.Runtime.Register(${args.map(stringLiteral).join(', ')})`;
}

export function javaGenerics(generics: string | undefined): string[] {
  return generics === undefined ? [] : [`global::Jarbind.JavaGenerics(${stringLiteral(generics)})`];
}

const HIDDEN =
  'global::System.ComponentModel.EditorBrowsable(global::System.ComponentModel.EditorBrowsableState.Never)';

/** Starts a declaration: a blank line, its documentation and its attributes. */
export function writePreamble(
  out: Writer,
  { doc, obsolete, isRestricted, attributeLines }: Annotated,
  attributes: readonly string[],
): void {
  out.blank();
  if (doc) for (const line of doc) out.line(`/// ${line}`);
  for (const attribute of attributes) out.line(`[${attribute}]`);
  if (attributeLines) for (const line of attributeLines) out.line(line);
  const asError = obsolete === CANNOT_DERIVE ? ', true' : '';
  if (obsolete !== undefined) out.line(`[global::System.Obsolete(${stringLiteral(obsolete)}${asError})]`);
  if (isRestricted) out.line(`[${HIDDEN}]`);
}
