import * as v from 'valibot';
import { decodeUnicode } from '../support/text.js';

/** `fail` is given the cause, and makes the error to throw. */
export function parseJson(bytes: Uint8Array, fail: (cause: string) => Error): unknown {
  const text = decodeUnicode(bytes, fail);
  try {
    return JSON.parse(text);
  } catch (error) {
    const offset = /position (\d+)/.exec(String(error))?.[1];
    const line = offset === undefined ? '' : ` (line ${text.slice(0, Number(offset)).split('\n').length})`;
    throw fail(`it is not valid JSON${line}`);
  }
}

export function checkShape<Schema extends v.GenericSchema>(
  schema: Schema,
  value: unknown,
  fail: (cause: string) => Error,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  throw fail(`${v.getDotPath(issue) ?? 'its content'} is ${issue.input === undefined ? 'missing' : 'not valid'}`);
}
