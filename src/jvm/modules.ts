import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { type Library, openLibrary } from '../archive/library.js';
import { Access, type ClassSource, type JavaElement } from '../java/model.js';
import type { Jdk } from './jdk.js';

export const BASE_MODULE = 'java.base';

/** Packages outside these are in no JDK module, which saves opening them all. */
const JDK_PACKAGE = /^(java|javax|jdk|sun|com\/sun|netscape|org\/(w3c|xml|ietf))\//;

/** A JDK's modules, each opened on first use. */
export class JdkModules {
  private readonly opened = new Map<string, Library>();
  /** Sorted, with java.base first. */
  private readonly names: readonly string[];

  constructor(private readonly jdk: Jdk) {
    const files = readdirSync(jdk.jmods).filter((file) => file.endsWith('.jmod'));
    this.names = [...new Set([BASE_MODULE, ...files.map((file) => file.slice(0, -'.jmod'.length)).sort()])];
  }

  open(name: string): Library {
    const library = this.opened.get(name) ?? openLibrary(join(this.jdk.jmods, `${name}.jmod`));
    this.opened.set(name, library);
    return library;
  }

  /** The modules whose types the libraries' API names, and those that theirs does. Each follows its dependencies. */
  neededBy(libraries: readonly ClassSource[]): string[] {
    const own = new Set(libraries.flatMap(({ classNames }) => classNames));
    const foreign = libraries.flatMap((library) => [...classesInApi(library)]).filter((name) => !own.has(name));
    const packages = new Set(
      foreign.filter((name) => JDK_PACKAGE.test(name)).map((name) => name.replace(/\/[^/]*$/, '')),
    );
    const direct = [...packages].flatMap((javaPackage) => this.exporterOf(javaPackage) ?? []).sort();
    return [...new Set([BASE_MODULE, ...direct.flatMap((name) => [...this.dependenciesOf(name), name])])];
  }

  /** A module's API names only what it requires transitively. */
  dependenciesOf(name: string): string[] {
    if (name === BASE_MODULE) return [];
    const direct = (this.open(name).module?.requires ?? []).filter(({ transitive }) => transitive);
    return [
      ...new Set([BASE_MODULE, ...direct.flatMap((module) => [...this.dependenciesOf(module.name), module.name])]),
    ];
  }

  private exporterOf(javaPackage: string): string | undefined {
    return this.names.find((name) => this.open(name).module?.exports.includes(javaPackage));
  }
}

function classesInApi(library: ClassSource): Set<string> {
  const isVisible = ({ access }: JavaElement): boolean => (access & (Access.Public | Access.Protected)) !== 0;
  const classes = new Set(
    library.classNames.filter((name) => {
      const javaClass = library.findClass(name);
      return javaClass !== undefined && isVisible(javaClass);
    }),
  );
  const signatures = new Set<string | undefined>();
  // The set grows as it is walked: a hidden supertype's members are API too.
  for (const name of classes) {
    const javaClass = library.findClass(name);
    if (javaClass === undefined) continue;
    for (const supertype of [javaClass.superName ?? name, ...javaClass.interfaces]) classes.add(supertype);
    signatures.add(javaClass.signature);
    for (const member of [...javaClass.fields, ...javaClass.methods].filter(isVisible)) {
      signatures.add(member.descriptor).add(member.signature);
    }
  }
  for (const signature of signatures) {
    for (const [, name = ''] of signature?.matchAll(/L([^;<:.()]+)[;<]/g) ?? []) classes.add(name);
  }
  return classes;
}
