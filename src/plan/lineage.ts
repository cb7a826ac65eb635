import { addTo } from '../support/collections.js';

interface Table<V> {
  readonly entries: Map<string, { readonly depth: number; readonly values: readonly V[] }[]>;
  /** The deepest class that has added to it. */
  depth: number;
  readonly above: Lineage<V> | undefined;
}

const NONE: readonly never[] = [];

/**
 * What a class and its bases declare, by name. The first subclass of a class goes on writing in its base's table, so a
 * lookup costs the same however deep the hierarchy is.
 */
export class Lineage<V> {
  private readonly table: Table<V>;
  private readonly depth: number;

  constructor(base: Lineage<V> | undefined, declared: Iterable<readonly [string, readonly V[]]>) {
    this.depth = (base?.depth ?? 0) + 1;
    this.table = base && base.table.depth === base.depth ? base.table : { entries: new Map(), depth: 0, above: base };
    this.table.depth = this.depth;
    for (const [name, values] of declared) addTo(this.table.entries, name, { depth: this.depth, values });
  }

  /** Nearest first. */
  find(name: string): readonly V[] {
    const above = this.table.above?.find(name) ?? NONE;
    const entries = this.table.entries.get(name);
    if (!entries) return above;
    const found: V[] = [];
    for (let i = entries.length - 1; i >= 0; i--) {
      const entry = entries[i];
      if (entry && entry.depth <= this.depth) for (const value of entry.values) found.push(value);
    }
    return above.length === 0 ? found : found.concat(above);
  }
}
