import type { KotlinType } from './model.js';

const PRIMITIVES = { Boolean: 'Z', Char: 'C', Byte: 'B', Short: 'S', Int: 'I', Float: 'F', Long: 'J', Double: 'D' };

function builtInDescriptors(): ReadonlyMap<string, string> {
  const descriptors = new Map([['kotlin/Unit', 'V']]);
  const add = (kotlinName: string, jvmName: string): void => {
    descriptors.set(`kotlin/${kotlinName}`, `L${jvmName};`);
  };
  for (const [name, code] of Object.entries(PRIMITIVES)) {
    descriptors.set(`kotlin/${name}`, code).set(`kotlin/${name}Array`, `[${code}`);
  }
  add('Any', 'java/lang/Object');
  add('Nothing', 'java/lang/Void');
  add('Annotation', 'java/lang/annotation/Annotation');
  for (const name of ['String', 'CharSequence', 'Throwable', 'Cloneable', 'Number', 'Comparable', 'Enum']) {
    add(name, `java/lang/${name}`);
  }
  for (const name of ['Iterable', 'Iterator', 'Collection', 'List', 'Set', 'Map', 'Map$Entry', 'ListIterator']) {
    const jvmName = `java/${name === 'Iterable' ? 'lang' : 'util'}/${name}`;
    add(`collections/${name}`, jvmName);
    add(`collections/${name.replace(/\w+/g, 'Mutable$&')}`, jvmName);
  }
  for (let arity = 0; arity <= 22; arity++) {
    add(`Function${arity}`, `kotlin/jvm/functions/Function${arity}`);
    add(`reflect/KFunction${arity}`, 'kotlin/reflect/KFunction');
  }
  for (const name of ['Char', 'Byte', 'Short', 'Int', 'Float', 'Long', 'Double', 'String', 'Enum']) {
    add(`${name}$Companion`, `kotlin/jvm/internal/${name}CompanionObject`);
  }
  return descriptors;
}

const BUILT_IN = builtInDescriptors();

/**
 * The descriptor that the format assumes where it stores none. This is not Kotlin's real mapping (it ignores `?`, for
 * one): the compiler writes a descriptor whenever the two differ, so it must not be improved.
 */
export function assumedDescriptor({ className }: KotlinType): string {
  // Tools that delete a method leave its declaration with no signature. This descriptor matches no method either.
  if (className === undefined) return '?';
  return BUILT_IN.get(className) ?? `L${className};`;
}
