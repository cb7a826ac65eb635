import type { TypeReport } from '../binding/model.js';
import { parseDeclaration } from './declaration.js';

/** The C# types of a report, and what they derive from as far as the report tells. */
export class ReportedTypes {
  private readonly byName = new Map<string, TypeReport>();

  constructor(types: Iterable<TypeReport>) {
    for (const type of types) if (type.csharp !== undefined) this.byName.set(type.csharp, type);
  }

  find(csharp: string): TypeReport | undefined {
    return this.byName.get(csharp);
  }

  /** The names of all base classes and interfaces, nearest first. */
  supertypeNames(type: TypeReport): Set<string> {
    const names = new Set(parseDeclaration(type.declaration ?? '').bases);
    for (const name of names)
      for (const base of parseDeclaration(this.find(name)?.declaration ?? '').bases) names.add(base);
    return names;
  }

  supertypes(type: TypeReport): TypeReport[] {
    return [...this.supertypeNames(type)].flatMap((name) => this.find(name) ?? []);
  }
}
