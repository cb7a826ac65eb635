import { type Tag, tag } from '../xml-document.js';

const USUAL = new Map([
  ['http://schemas.android.com/apk/res/android', 'android'],
  ['http://schemas.android.com/tools', 'tools'],
  ['http://schemas.android.com/apk/res-auto', 'app'],
  ['urn:oasis:names:tc:xliff:document:1.2', 'xliff'],
]);

/** Gives each XML namespace one prefix, so that elements from many files can be compared and put in one. */
export class Namespaces {
  private readonly prefixes = new Map<string, string>();

  /** A copy without declarations, in the shared prefixes. */
  adopt(node: Tag, outer: ReadonlyMap<string, string> = new Map()): Tag {
    const scope = new Map(outer);
    for (const [name, uri] of node.attributes) if (name.startsWith('xmlns:')) scope.set(name.slice(6), uri);
    const rename = (name: string): string =>
      name.replace(/^[^:]+(?=:)/, (prefix) => {
        const uri = scope.get(prefix);
        return uri === undefined ? prefix : this.prefixOf(uri);
      });
    const attributes = [...node.attributes].filter(([name]) => !name.startsWith('xmlns:'));
    const content = node.content.map((each) => (typeof each === 'string' ? each : this.adopt(each, scope)));
    return tag(
      rename(node.name),
      content,
      Object.fromEntries(attributes.map(([name, value]) => [rename(name), value])),
    );
  }

  declaredOn(root: Tag): Tag {
    const declarations = [...this.prefixes].map(([uri, prefix]) => [`xmlns:${prefix}`, uri] as const);
    return { ...root, attributes: new Map([...declarations, ...root.attributes]) };
  }

  private prefixOf(uri: string): string {
    const prefix = this.prefixes.get(uri) ?? USUAL.get(uri) ?? `ns${this.prefixes.size + 1}`;
    this.prefixes.set(uri, prefix);
    return prefix;
  }
}
