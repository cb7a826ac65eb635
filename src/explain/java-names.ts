import { parseFieldDescriptor, parseMethodDescriptor, sourceText } from '../java/signature.js';

export interface MemberKey {
  readonly kind: 'constructor' | 'method' | 'field';
  readonly name: string;
  readonly descriptor: string;
}

/** Splits the report's `name(I)V` or `name:I`. */
export function parseMemberKey(key: string): MemberKey {
  const [, method, descriptor] = /^(.*)(\([^()]*\)[^():]+)$/s.exec(key) ?? [];
  if (method !== undefined && descriptor !== undefined) {
    return { kind: method === '<init>' ? 'constructor' : 'method', name: method, descriptor };
  }
  const colon = key.lastIndexOf(':');
  return { kind: 'field', name: key.slice(0, colon), descriptor: key.slice(colon + 1) };
}

/** `a.b.Outer.Inner` for `a/b/Outer$Inner`. */
export function dotted(binaryName: string): string {
  return binaryName.replaceAll('/', '.').replace(/(?<=[^.$])\$(?=[^.$])/g, '.');
}

export function lastSegment(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1);
}

/** Erased, as in source. */
export function parameterTypes({ kind, descriptor }: MemberKey): string[] {
  return kind === 'field' ? [] : parseMethodDescriptor(descriptor).parameters.map(sourceText);
}

/** Such as `java.lang.String format(int)`. */
export function memberText(owner: string, key: MemberKey): string {
  if (key.kind === 'field') return `${sourceText(parseFieldDescriptor(key.descriptor))} ${key.name}`;
  const list = `(${parameterTypes(key).join(', ')})`;
  if (key.kind === 'constructor') return lastSegment(dotted(owner)) + list;
  return `${sourceText(parseMethodDescriptor(key.descriptor).returns)} ${key.name}${list}`;
}
