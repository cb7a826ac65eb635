/** The app build writes each C# override as Java source, in another package. This is what such source can say. */
import { Access } from '../java/model.js';
import { parseMethodDescriptor } from '../java/signature.js';
import type { JavaType } from '../java/types.js';
import type { ClassIndex } from '../link/class-index.js';
import { memoize } from '../support/collections.js';
import { isJavaIdentifier } from './official-names.js';

export class JavaSource {
  constructor(private readonly index: ClassIndex) {}

  canDeclare(name: string, descriptor: string): boolean {
    return isJavaIdentifier(name) && this.canNameAll(descriptor);
  }

  private readonly canNameAll = memoize((descriptor: string): boolean => {
    const { parameters, returns } = parseMethodDescriptor(descriptor);
    return parameters.every((type) => this.canNameType(type)) && this.canNameType(returns);
  });

  private canNameType(type: JavaType): boolean {
    if (type.kind === 'array') return this.canNameType(type.element);
    return type.kind !== 'class' || this.canName(type.name);
  }

  /** A class that no input holds is taken to be public. */
  readonly canName = memoize((name: string): boolean => {
    if (!name.split(/[/$]/).every(isJavaIdentifier)) return false;
    const javaClass = this.index.find(name);
    if (!javaClass) return true;
    this.index.checkForCycle(javaClass);
    const isVisible =
      (javaClass.access & (Access.Public | Access.Protected)) !== 0 && !(javaClass.access & Access.Synthetic);
    // The wrapper writes each `$` as a dot.
    if (!isVisible || javaClass.isLocal || javaClass.simpleName.includes('$')) return false;
    return javaClass.outerName === undefined || this.canName(javaClass.outerName);
  });
}
