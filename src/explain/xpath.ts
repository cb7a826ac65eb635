import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Library, openLibrary } from '../archive/library.js';
import type { TypeReport } from '../binding/model.js';
import { Access, type JavaClass, type JavaMethod } from '../java/model.js';
import { parseMethodDescriptor, parseMethodSignature, sourceText } from '../java/signature.js';
import type { ProjectReport } from '../project/report.js';
import { type MemberKey, dotted } from './java-names.js';

/**
 * Writes the paths that select a project's types and members in api.xml. The usual form spells out generic parameter
 * types, which only the shipped libraries know. Without them, a member is selected by its descriptor.
 */
export class XPaths {
  private libraries: Library[] | undefined;

  constructor(
    private readonly out: string,
    private readonly project: ProjectReport,
  ) {}

  ofType({ java }: TypeReport): string {
    return this.typePath(java);
  }

  ofMember(type: TypeReport, { kind, name, descriptor }: MemberKey): string {
    const isIt = (member: { name: string; descriptor: string }): boolean =>
      member.name === name && member.descriptor === descriptor;
    // A member lifted from a hidden base stands under that base in api.xml.
    const owner = this.hierarchy(type.java).find(({ fields, methods }) => fields.some(isIt) || methods.some(isIt));
    const typePath = this.typePath(owner?.name ?? type.java);
    if (kind === 'field') return `${typePath}/field[@name=${literal(name)}]`;

    const method = owner?.methods.find(isIt);
    const types = owner && method && writtenParameters(owner, method);
    const tests = types
      ? [`count(parameter)=${types.length}`, ...types.map((text, i) => `parameter[${i + 1}][@type=${literal(text)}]`)]
      : [`@jni-signature=${literal(descriptor)}`];
    const written = kind === 'constructor' ? this.nameInPackage(type.java) : name;
    return `${typePath}/${kind}[${[`@name=${literal(written)}`, ...tests].join(' and ')}]`;
  }

  private typePath(binaryName: string): string {
    const access = this.findClass(binaryName)?.access;
    const element = access === undefined ? '*' : access & Access.Interface ? 'interface' : 'class';
    const javaPackage = binaryName.slice(0, Math.max(0, binaryName.lastIndexOf('/'))).replaceAll('/', '.');
    return `/api/package[@name=${literal(javaPackage)}]/${element}[@name=${literal(this.nameInPackage(binaryName))}]`;
  }

  private nameInPackage(binaryName: string): string {
    return dotted(binaryName.slice(binaryName.lastIndexOf('/') + 1));
  }

  private hierarchy(binaryName: string): JavaClass[] {
    const names = new Set([binaryName]);
    const classes: JavaClass[] = [];
    for (const name of names) {
      const found = this.findClass(name);
      if (found === undefined) continue;
      classes.push(found);
      for (const base of [found.superName ?? [], found.interfaces].flat()) names.add(base);
    }
    return classes;
  }

  private findClass(name: string): JavaClass | undefined {
    this.libraries ??= this.project.shipped
      .map((file) => join(this.out, this.project.name, 'Jars', file))
      .filter((path) => existsSync(path))
      .map((path) => openLibrary(path));
    for (const library of this.libraries) {
      const found = library.findClass(name);
      if (found) return found;
    }
    return undefined;
  }
}

/** Undefined where api.xml's parameters may not be the descriptor's, or would not tell two methods apart. */
function writtenParameters(owner: JavaClass, method: JavaMethod): string[] | undefined {
  const erased = parseMethodDescriptor(method.descriptor).parameters;
  const generic = method.signature === undefined ? erased : parseMethodSignature(method.signature)?.parameters;
  const isInner = owner.outerName !== undefined && !(owner.access & Access.Static);
  if (generic?.length !== erased.length || (method.name === '<init>' && isInner)) return undefined;
  const start = method.descriptor.slice(0, method.descriptor.indexOf(')') + 1);
  const isTwin = (other: JavaMethod): boolean =>
    other !== method &&
    other.name === method.name &&
    other.descriptor.startsWith(start) &&
    !(other.access & Access.Synthetic);
  if (owner.methods.some(isTwin)) return undefined;
  const isVarargs = (i: number): boolean => i === generic.length - 1 && (method.access & Access.Varargs) !== 0;
  return generic.map(sourceText).map((text, i) => (isVarargs(i) ? text.replace(/\[\]$/, '...') : text));
}

/** XPath 1.0 has no escapes. */
function literal(text: string): string {
  if (!text.includes("'")) return `'${text}'`;
  return `concat('${text.split("'").join(`', "'", '`)}')`;
}
