/** Internal classes that implement a Java interface with delegates. The app build writes their Java side. */
import type { CsType } from '../../assembly/model.js';
import { stringLiteral } from '../../csharp/literals.js';
import { plainTypeText, referenceType } from '../../csharp/types.js';
import { parseMethodDescriptor } from '../../java/signature.js';
import type { JavaType } from '../../java/types.js';
import { shortHash } from '../../csharp/identifiers.js';
import type { PlanContext } from '../context.js';
import { isClosed } from '../java-generics.js';
import { isJavaIdentifier } from '../official-names.js';
import type { Shape } from '../shape.js';

const NAMESPACE = 'Jarbind.Implementors';

/** Every Implementor reaches javac in every app, used or not, so there is none unless its wrapper is sure to compile. */
export function canImplement(context: PlanContext, shape: Shape): boolean {
  // The desktop writes its wrappers as bytecode, which can name a class of the unnamed package.
  const isImportable = (name: string): boolean =>
    context.index.isBound(name) && context.javaSource.canName(name) && (name.includes('/') || context.target === 'jvm');
  const isNameable = (type: JavaType): boolean => {
    if (type.kind === 'array') return isNameable(type.element);
    return type.kind !== 'class' || type.name.startsWith('java/') || isImportable(type.name);
  };
  return [shape, ...shape.interfaces()].every(
    (each) =>
      !isClosed(each.type) &&
      isImportable(each.type.javaName ?? '') &&
      each.slots().every(({ java, method }) => {
        if (method.isStatic) return true;
        const type = java && parseMethodDescriptor(java.descriptor);
        return (
          type !== undefined &&
          isJavaIdentifier(java?.name ?? '') &&
          [...type.parameters, type.returns].every(isNameable)
        );
      }),
  );
}

/**
 * Gives the assembly one class of a kind for an interface. `variant` tells the kinds apart, and `members` writes the
 * body. The trimmer keeps the handlers of a class whose name ends in `Implementor`.
 */
export function implementorOf(
  context: PlanContext,
  shape: Shape,
  variant: string,
  members: () => readonly string[],
): CsType {
  const { name: interfaceName, javaName = '', assemblyName } = shape.type;
  const name = `${interfaceName.replaceAll('_', '__').replaceAll('.', '_')}${variant}Implementor`;
  const fullName = `${NAMESPACE}.${name}`;
  if (!context.sharedUnits.has(fullName)) {
    // Two assemblies in one app must not make the same Java class.
    const owner = assemblyName === context.assemblyName ? '' : `_${shortHash(context.assemblyName)}_`;
    const wrapperName = `mono/${javaName.replaceAll('$', '_')}${variant}${owner}Implementor`;
    const lines = [
      `sealed class ${name} : global::Java.Lang.Object, ${plainTypeText(shape.csType)}`,
      '{',
      ...members().map((line) => `\t${line}`),
      '}',
    ];
    const attributes = [`global::Android.Runtime.Register(${stringLiteral(wrapperName)})`];
    const snippet = { name, kind: 'type', visibility: 'internal', attributes, lines } as const;
    context.sharedUnits.set(fullName, { namespace: NAMESPACE, name, types: [], snippets: [snippet] });
  }
  return referenceType(fullName);
}
