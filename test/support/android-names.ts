import { join } from 'node:path';
import { openLibrary } from '../../src/archive/library.js';
import type { BoundAssembly, BoundMethod, BoundType, CsType } from '../../src/assembly/model.js';
import type { Jdk } from '../../src/jvm/jdk.js';
import { jvmPlatform } from '../../src/jvm/platform.js';

const MODULES = ['java.base', 'java.logging', 'java.prefs', 'java.sql', 'java.xml'];

/** Compares the C# of the Java types, and of their methods and fields, that both the JDK binding and Android declare. */
export function compareWithAndroid(jdk: Jdk, android: BoundAssembly) {
  const modules = MODULES.map((name) => openLibrary(join(jdk.jmods, `${name}.jmod`)));

  const platform = jvmPlatform({ framework: 'net10.0', jdk });
  // A library whose one class names a type of each module.
  const user = { ...modules[0]!, classNames: ['User'] };
  const object = user.findClass('java/lang/Object')!;
  const interfaces = modules.map(({ classNames }) => classNames[0]!);
  const { assemblies } = platform.support([
    { ...user, findClass: (name) => (name === 'User' ? { ...object, interfaces } : undefined) },
  ]);

  const types = { total: 0, different: [] as string[] };
  const members = { total: 0, different: [] as string[] };
  const count = (tally: typeof types, java: string, ours: string, theirs: string) => {
    tally.total++;
    if (ours !== theirs) tally.different.push(`${java}: ${ours} | ${theirs}`);
  };
  for (const java of modules.flatMap(({ classNames }) => classNames)) {
    const ours = assemblies.map((assembly) => assembly.findByJavaName(java)).find(Boolean);
    const theirs = android.findByJavaName(java);
    if (!ours || !theirs) continue;
    count(types, java, ours.name, theirs.name);
    const theirMembers = membersOf(theirs);
    for (const [member, text] of membersOf(ours)) {
      if (theirMembers.has(member)) count(members, `${java}.${member}`, text, theirMembers.get(member)!);
    }
  }
  return { types, members };
}

function membersOf(type: BoundType) {
  const { methods, names } = type.members();
  const typeText = ({ name, args }: CsType): string =>
    `${name}${args.length > 0 ? `<${args.map(typeText).join()}>` : ''}`;
  const text = ({ form, returns, name, parameters }: BoundMethod) =>
    `${form} ${typeText(returns)} ${name}(${parameters.map(({ type }) => typeText(type)).join()})`;
  return new Map([
    ...methods.flatMap((method) =>
      method.java && !method.implemented ? [[method.java.name + method.java.descriptor, text(method)] as const] : [],
    ),
    ...names.flatMap(({ javaName, name }) => (javaName ? [[javaName, name] as const] : [])),
  ]);
}
