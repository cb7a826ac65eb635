/** Finds types by their C# name. Only the namespaces that somebody asks about have their types' names decoded. */
import { addTo } from '../support/collections.js';
import { isExposed, type Metadata, withoutArity } from './metadata.js';

export class NameIndex {
  private readonly topLevel = new Map<string, number[]>();
  private readonly namespacePrefixes = new Set<string>();
  private readonly scopes = new Map<string | number, Map<string, number[]>>();

  constructor(private readonly metadata: Metadata) {
    const { namespace } = metadata.tables.TypeDef;
    const byHeapIndex = new Map<number, number[]>();
    for (let type = 1; type <= namespace.rows; type++) {
      if (!metadata.isNested(type) && metadata.typeVisibility(type) === 'public') {
        addTo(byHeapIndex, namespace.at(type), type);
      }
    }
    for (const [index, types] of byHeapIndex) {
      const name = metadata.string(index);
      this.topLevel.set(name, [...(this.topLevel.get(name) ?? []), ...types]);
      for (let end = name.length; end > 0; end = name.lastIndexOf('.', end - 1)) {
        this.namespacePrefixes.add(name.slice(0, end));
      }
    }
  }

  hasNamespace(name: string): boolean {
    return this.namespacePrefixes.has(name);
  }

  find(name: string, genericArity: number): number | undefined {
    const parts = name.split('.');
    // A dotted name does not say where its namespace ends.
    for (let length = parts.length - 1; length >= 0; length--) {
      const namespace = parts.slice(0, length).join('.');
      if (!this.topLevel.has(namespace)) continue;
      let types = this.typesIn(namespace, parts[length] ?? '');
      for (const part of parts.slice(length + 1)) types = types.flatMap((outer) => this.typesIn(outer, part));
      const found = types.find((type) => this.metadata.genericArity(type) === genericArity);
      if (found) return found;
    }
    return undefined;
  }

  /** The scope is a namespace or an enclosing type. */
  private typesIn(scope: string | number, name: string): readonly number[] {
    let byName = this.scopes.get(scope);
    if (!byName) {
      const { metadata } = this;
      byName = new Map();
      for (const type of typeof scope === 'string' ? (this.topLevel.get(scope) ?? []) : metadata.nestedTypes(scope)) {
        if (!isExposed(metadata.typeVisibility(type))) continue;
        addTo(byName, withoutArity(metadata.string(metadata.tables.TypeDef.name.at(type))), type);
      }
      this.scopes.set(scope, byName);
    }
    return byName.get(name) ?? [];
  }
}
