import { decodeText } from '../support/text.js';

/** The array under a key of a JSON object, or `undefined` if the bytes are anything else. */
export function arrayInJson(bytes: Uint8Array, key: string): unknown[] | undefined {
  try {
    const value = property(JSON.parse(decodeText(bytes)), key);
    return Array.isArray(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

export function property(value: unknown, key: string): unknown {
  return typeof value === 'object' && value !== null ? Reflect.get(value, key) : undefined;
}
