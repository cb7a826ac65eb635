/** One `ns-replace`. A dot at either end of `source` anchors it to the other end of the namespace. */
export function replaceNamespace(namespace: string, source: string, replacement: string): string {
  const [isPrefix, isSuffix] = [source.endsWith('.'), source.startsWith('.')];
  const text = source
    .replace(/^\.|\.$/g, '')
    .replace(/[^\p{L}\p{N}_]/gu, (c) => `\\u{${(c.codePointAt(0) ?? 0).toString(16)}}`);
  const anchored = `${isPrefix ? '^' : ''}${text}${isSuffix ? '$' : ''}`;
  const pattern = new RegExp(isPrefix || isSuffix ? anchored : `(?<=^|\\.)${text}(?=$|\\.)`, 'giu');
  const segments = namespace.replace(pattern, () => replacement).split('.');
  return segments.filter((segment) => segment !== '').join('.');
}
