/** Chooses the one C# type that stands for a Java class, among all that register its name. */
import { addTo, groupBy, lazy } from '../support/collections.js';
import type { AttributeReader } from './attributes.js';
import { isExposed, type Metadata, MethodFlags, memberVisibility, TypeFlags } from './metadata.js';

/** Mono.Android binds this class through a Java subclass of its own. */
const ALIASES = new Map([['mono/android/app/IntentService', 'android/app/IntentService']]);
const SUPPORT_CLASS = /^mono\/(internal\/|android\/runtime\/|.*Implementor$)/;
const COLLECTION_HELPER = /^Android\.Runtime\.Java(List|Dictionary|Set|Collection)$/;
const SIBLING_SUFFIX = /(Invoker|Implementor|Consts)$/;

/** Hand-written types may register their name with dots. */
export function binaryName(registered: string): string {
  return ALIASES.get(registered) ?? (registered.includes('.') ? registered.replaceAll('.', '/') : registered);
}

export class JavaIndex {
  private readonly candidates = new Map<string, number[]>();
  private readonly namespaces = new Map<string, string | undefined>();

  constructor(
    private readonly metadata: Metadata,
    attributes: AttributeReader,
  ) {
    for (let type = 1; type <= metadata.tables.TypeDef.flags.rows; type++) {
      const name = isExposed(metadata.typeVisibility(type)) ? attributes.registeredName(type) : undefined;
      if (name) addTo(this.candidates, binaryName(name), type);
    }
  }

  find(javaName: string): number | undefined {
    const candidates = this.candidates.get(javaName);
    if (!candidates || SUPPORT_CLASS.test(javaName)) return undefined;
    const usable = candidates.filter((type) => this.isUsable(type, javaName));
    if (usable.length < 2) return usable[0];
    const names = usable.map((type) => this.nameOf(type));
    const isSibling = (name: string): boolean =>
      SIBLING_SUFFIX.test(name) && names.includes(name.replace(SIBLING_SUFFIX, ''));
    return (
      usable.find((type) => this.metadata.tables.TypeDef.flags.at(type) & TypeFlags.interface) ??
      usable.find((type) => !isSibling(this.nameOf(type)))
    );
  }

  /** Rules can move single types elsewhere, so the namespace with the most of them wins. */
  namespaceOf(javaPackage: string): string | undefined {
    if (!this.namespaces.has(javaPackage)) {
      const types = new Map<string, number[]>();
      for (const name of this.namesByPackage().get(javaPackage) ?? []) {
        const type = this.find(name);
        if (type) addTo(types, this.metadata.namespaceOf(type), type);
      }
      const [best] = [...types].sort(([a, inA], [b, inB]) => inB.length - inA.length || (a < b ? -1 : 1));
      this.namespaces.set(javaPackage, best?.[0]);
    }
    return this.namespaces.get(javaPackage);
  }

  private readonly namesByPackage = lazy(() =>
    groupBy(this.candidates.keys(), (name) => name.slice(0, Math.max(0, name.lastIndexOf('/')))),
  );

  private isUsable(type: number, javaName: string): boolean {
    const { metadata } = this;
    if (!metadata.isTypeExposed(type) || metadata.genericArity(type) > 0 || this.isHolder(type)) return false;
    return !(javaName.startsWith('java/util/') && COLLECTION_HELPER.test(this.nameOf(type)));
  }

  /** A class that only carries an interface's static members. A bound class has instance members for its peer. */
  private isHolder(type: number): boolean {
    const { TypeDef, MethodDef } = this.metadata.tables;
    if ((TypeDef.flags.at(type) & (TypeFlags.abstract | TypeFlags.interface)) !== TypeFlags.abstract) return false;
    return this.metadata.methods(type).every((method) => {
      const flags = MethodDef.flags.at(method);
      return (flags & MethodFlags.static) !== 0 || !isExposed(memberVisibility(flags));
    });
  }

  private nameOf(type: number): string {
    return this.metadata.typeName({ table: 'TypeDef', row: type });
  }
}
