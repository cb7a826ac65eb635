/** The Java classes that a binding meets at run time: its libraries, and the platform as far as this machine has it. */
import type { BoundAssembly } from '../assembly/model.js';
import { Access, type ClassSource, type JavaClass } from '../java/model.js';

export interface MemberId {
  /** Binary name of the class that JNI is asked about. */
  readonly owner: string;
  readonly name: string;
  /** A field's `[Register]` has none. */
  readonly descriptor: string | undefined;
  readonly kind: 'method' | 'field';
  /** Undefined when either will do. */
  readonly isStatic: boolean | undefined;
}

export interface Lookup {
  /** The access flags of what was found. */
  readonly access: number | undefined;
  /** Supertypes that might have it, and are not there to look in. */
  readonly missing: readonly string[];
}

export class JavaClasses {
  constructor(
    private readonly libraries: readonly ClassSource[],
    private readonly platform: readonly ClassSource[],
    /** Its registrations tell about the platform classes that there is no class file for. */
    private readonly monoAndroid: BoundAssembly | undefined,
  ) {}

  find(name: string): JavaClass | undefined {
    for (const source of [...this.libraries, ...this.platform]) {
      const found = source.findClass(name);
      if (found) return found;
    }
    return undefined;
  }

  /** Whether a device has the class, though this machine may not. */
  exists(name: string): boolean {
    return this.find(name) !== undefined || this.monoAndroid?.findByJavaName(name) !== undefined;
  }

  /** The class and all its supertypes, superclasses first, those without a class file included. */
  hierarchy(name: string): string[] {
    const names = new Set([name]);
    for (const each of names) {
      const superName = this.supertypesOf(each).superName;
      if (superName !== undefined) names.add(superName);
    }
    for (const each of names) for (const parent of this.supertypesOf(each).interfaces) names.add(parent);
    return [...names.add('java/lang/Object')];
  }

  /** Resolves an id as JNI does. `matches` can accept other descriptors than the id's own. */
  lookUp(id: MemberId, matches = (found: string): boolean => (id.descriptor ?? found) === found): Lookup {
    const owners = id.name === '<init>' ? [id.owner] : this.hierarchy(id.owner);
    for (const owner of owners) {
      const type = this.find(owner);
      // An interface's static methods are not inherited.
      const hidesStatics = id.kind === 'method' && owner !== id.owner && ((type?.access ?? 0) & Access.Interface) !== 0;
      const member = (id.kind === 'method' ? type?.methods : type?.fields)?.find(({ name, descriptor, access }) => {
        if (name !== id.name || !matches(descriptor)) return false;
        return access & Access.Static ? id.isStatic !== false && !hidesStatics : id.isStatic !== true;
      });
      if (member) return { access: member.access, missing: [] };
    }
    if (owners.some((owner) => this.isRegistered(owner, id, matches))) return { access: Access.Public, missing: [] };
    return { access: undefined, missing: owners.filter((owner) => !this.exists(owner)) };
  }

  private isRegistered(owner: string, id: MemberId, matches: (descriptor: string) => boolean): boolean {
    const members = this.monoAndroid?.findByJavaName(owner)?.members();
    if (id.kind === 'field') return members?.names.some(({ javaName }) => javaName === id.name) ?? false;
    const name = id.name === '<init>' ? '.ctor' : id.name;
    return members?.methods.some(({ java }) => java?.name === name && matches(java.descriptor)) ?? false;
  }

  private supertypesOf(name: string): Pick<JavaClass, 'superName' | 'interfaces'> {
    const type = this.find(name);
    if (type) return type;
    const bound = this.monoAndroid?.findByJavaName(name);
    const javaName = (managed: string): string | undefined => this.monoAndroid?.findByName(managed, 0)?.javaName;
    return {
      superName: bound?.base && javaName(bound.base.name),
      interfaces: bound?.interfaces.flatMap((parent) => javaName(parent.name) ?? []) ?? [],
    };
  }
}
