/** The Java classes that a binding meets at run time: its libraries, and the platform as far as this machine has it. */
import type { BoundAssembly } from '../assembly/model.js';
import { Access, type ClassSource, type JavaClass, type JavaMethod } from '../java/model.js';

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

type Supertypes = Pick<JavaClass, 'superName' | 'interfaces'>;

/** A descriptor with all reference types made alike, which substituting a type variable does not change. */
export function shapeOf(descriptor: string): string {
  return descriptor.replace(/\[*L[^;]*;|\[+./g, 'L');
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
    if (this.isRegistered(owners, id, matches)) return { access: Access.Public, missing: [] };
    return { access: undefined, missing: owners.filter((owner) => !this.exists(owner)) };
  }

  /** Whether only Mono.Android has the method: it is newer than this machine's class files, or Android's own. */
  isOnlyRegistered(supertypes: readonly string[], name: string, descriptor: string): boolean {
    const owners = supertypes.flatMap((owner) => this.hierarchy(owner));
    const matches = (found: string): boolean => shapeOf(found) === shapeOf(descriptor);
    const isIt = (method: JavaMethod): boolean => method.name === name && matches(method.descriptor);
    if (owners.some((owner) => this.find(owner)?.methods.some(isIt))) return false;
    return this.isRegistered(owners, { name, kind: 'method' }, matches);
  }

  private isRegistered(
    owners: readonly string[],
    id: Pick<MemberId, 'name' | 'kind'>,
    matches: (descriptor: string) => boolean,
  ): boolean {
    // Android may give a class more supertypes than the JDK does.
    const all = new Set(owners);
    if (id.name !== '<init>')
      for (const owner of all) this.registeredSupertypes(owner).interfaces.forEach((each) => all.add(each));
    const members = [...all].flatMap((owner) => this.monoAndroid?.findByJavaName(owner)?.members() ?? []);
    if (id.kind === 'field') return members.some(({ names }) => names.some(({ javaName }) => javaName === id.name));
    const name = id.name === '<init>' ? '.ctor' : id.name;
    return members.some(({ methods }) => methods.some(({ java }) => java?.name === name && matches(java.descriptor)));
  }

  private supertypesOf(name: string): Supertypes {
    return this.find(name) ?? this.registeredSupertypes(name);
  }

  private registeredSupertypes(name: string): Supertypes {
    const bound = this.monoAndroid?.findByJavaName(name);
    const javaName = (managed: string): string | undefined => this.monoAndroid?.findByName(managed, 0)?.javaName;
    return {
      superName: bound?.base && javaName(bound.base.name),
      interfaces: bound?.interfaces.flatMap((parent) => javaName(parent.name) ?? []) ?? [],
    };
  }
}
