/** What the app build would put in the Java wrapper of a C# class (its "Java callable wrapper"). */
import type { BoundMethod, CsType, JavaSignature } from '../assembly/model.js';
import { CANNOT_DERIVE } from '../plan/closed-classes.js';
import type { ManagedType, ManagedTypes } from './managed-types.js';

export interface WrapperMethod extends JavaSignature {
  /** Whether C# cannot leave it out: it is abstract, or belongs to an interface. */
  readonly isRequired: boolean;
  /** The assembly that registers it. */
  readonly assemblyName: string;
}

export interface Wrapper {
  /** The C# type that it is for, or that it derives from. */
  readonly managedName: string;
  /** A class of the assembly, which every app compiles, and not one that a user might write. */
  readonly exists: boolean;
  readonly isAbstract: boolean;
  readonly superclass: string;
  readonly interfaces: readonly string[];
  /** Descriptors. */
  readonly constructors: readonly string[];
  readonly methods: readonly WrapperMethod[];
}

/** The wrappers of the assembly's own Java subclasses, and of all that a user could derive from its types. */
export function planWrappers(types: ManagedTypes): Wrapper[] {
  return types.declared().flatMap((type) => {
    if (type.kind === 'class' && !type.isBinding) return ofOwnClass(type, types) ?? [];
    if (!type.isExposed || type.isSealed || type.javaName === undefined) return [];
    return type.kind === 'interface' ? ofImplementation(type, types) : ofSubclasses(type, type.javaName, types);
  });
}

/** A class between it and its bound base has a wrapper of its own. Here the two are merged into one. */
function ofOwnClass(type: ManagedType, types: ManagedTypes): Wrapper | undefined {
  const chain = types.chain(type);
  const position = chain.findIndex(({ isBinding }) => isBinding);
  const bound = chain[position];
  if (bound?.javaName === undefined) return undefined;
  const own = chain.slice(0, position);
  const overrides = own.flatMap((each, depth) =>
    each
      .members()
      .methods.filter(({ isOverride }) => isOverride)
      .flatMap((method) => registrationOf(method, chain.slice(depth + 1)) ?? []),
  );
  const interfaces = registeredInterfaces(
    own.flatMap((each) => each.interfaces),
    types,
  );
  return {
    managedName: type.name,
    exists: true,
    isAbstract: type.isAbstract,
    superclass: bound.javaName,
    interfaces: interfaces.flatMap(({ javaName }) => javaName ?? []),
    constructors: constructorsOf(bound),
    methods: firstOfEach([...overrides, ...interfaces.flatMap(methodsOfInterface)]),
  };
}

function ofImplementation(type: ManagedType, types: ManagedTypes): Wrapper {
  // The C# compiler lists an interface's own bases on the class that implements it.
  const interfaces = [type, ...registeredInterfaces(type.interfaces, types)];
  return {
    managedName: type.name,
    exists: false,
    isAbstract: false,
    superclass: 'java/lang/Object',
    interfaces: interfaces.flatMap(({ javaName }) => javaName ?? []),
    constructors: [],
    methods: firstOfEach(interfaces.flatMap(methodsOfInterface)),
  };
}

/**
 * One subclass overrides everything, and one only what C# demands. Where two C# methods stand for one Java method,
 * only the first reaches a wrapper, so a third subclass overrides the others.
 */
function ofSubclasses(type: ManagedType, superclass: string, types: ManagedTypes): Wrapper[] {
  const all = overridableMethods(types.chain(type));
  const everything = firstOfEach(all);
  const others = firstOfEach(all.filter((method) => !everything.some((first) => isSameMethod(first, method))));
  const subclass = (methods: readonly WrapperMethod[], isAbstract: boolean): Wrapper => ({
    managedName: type.name,
    exists: false,
    isAbstract,
    superclass,
    interfaces: [],
    constructors: constructorsOf(type),
    methods,
  });
  return [
    subclass(everything, false),
    ...(type.isAbstract ? [subclass(firstOfEach(all.filter(({ isRequired }) => isRequired)), false)] : []),
    ...(others.length > 0 ? [subclass(others, true)] : []),
  ];
}

function overridableMethods(chain: readonly ManagedType[]): WrapperMethod[] {
  const seen = new Set<string>();
  return chain.flatMap((type, depth) =>
    type.members().methods.flatMap((method) => {
      if (method.form === 'constructor' || method.implemented || seen.has(managedKey(method))) return [];
      seen.add(managedKey(method));
      if (method.dispatch === 'final') return [];
      const registration = registrationOf(method, chain.slice(depth));
      return registration ? { ...registration, isRequired: method.dispatch === 'abstract' } : [];
    }),
  );
}

/** The nearest `[Register]` with the same C# name and parameter types. The return type does not count. */
function registrationOf(method: BoundMethod, bases: readonly ManagedType[]): WrapperMethod | undefined {
  const key = managedKey(method);
  for (const base of bases) {
    const found = base
      .members()
      .methods.find((each) => each.name === method.name && !each.implemented && managedKey(each) === key);
    if (found?.java) return { ...found.java, isRequired: true, assemblyName: base.assemblyName };
    if (found && !found.isOverride) break;
  }
  return undefined;
}

function managedKey({ form, name, parameters }: BoundMethod): string {
  const typeKey = (type: CsType): string => `${type.name}<${type.args.map(typeKey).join()}>`;
  return `${form} ${name}(${parameters.map(({ type }) => typeKey(type)).join()})`;
}

function registeredInterfaces(direct: readonly CsType[], types: ManagedTypes): ManagedType[] {
  const all = new Set(direct.flatMap((each) => types.resolve(each) ?? []));
  for (const { interfaces } of all)
    for (const parent of interfaces.flatMap((each) => types.resolve(each) ?? [])) all.add(parent);
  return [...all].filter(({ javaName }) => javaName !== undefined);
}

function methodsOfInterface(type: ManagedType): WrapperMethod[] {
  return type
    .members()
    .methods.flatMap(({ java, isStatic }) =>
      java && !isStatic ? { ...java, isRequired: true, assemblyName: type.assemblyName } : [],
    );
}

function constructorsOf(type: ManagedType): string[] {
  const constructors = type
    .members()
    .methods.filter(({ form, obsolete }) => form === 'constructor' && obsolete !== CANNOT_DERIVE);
  return [...new Set(constructors.flatMap(({ java }) => java?.descriptor ?? []))];
}

/** The first method of each Java name and parameter list. */
function firstOfEach(methods: readonly WrapperMethod[]): WrapperMethod[] {
  const byParameters = new Map<string, WrapperMethod>();
  for (const method of methods) {
    const key = method.name + method.descriptor.slice(0, method.descriptor.lastIndexOf(')'));
    if (!byParameters.has(key)) byParameters.set(key, method);
  }
  return [...byParameters.values()];
}

function isSameMethod(a: JavaSignature, b: JavaSignature): boolean {
  return a.name === b.name && a.descriptor === b.descriptor;
}
