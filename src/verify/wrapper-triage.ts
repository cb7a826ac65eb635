/** Tells apart what a binding did wrong, what no binding can do, and what this machine cannot judge. */
import { Access } from '../java/model.js';
import type { JavaClasses } from './java-classes.js';
import type { Outcome } from './model.js';
import { classesIn, isJavaIdentifier } from './wrapper-source.js';
import type { Wrapper, WrapperMethod } from './wrappers.js';

export interface Problem {
  readonly outcome: Outcome;
  /** For `unchecked`, the class that is missing. */
  readonly cause: string;
}

const VISIBLE = Access.Public | Access.Protected;

/** Whether Java lets no other package extend the class, in which case C# offers no constructor either. */
export function isClosed({ superclass, constructors, exists }: Wrapper, classes: JavaClasses): boolean {
  const declared = classes.find(superclass)?.methods ?? [];
  return (
    !exists && constructors.length === 0 && !declared.some(({ name, access }) => name === '<init>' && access & VISIBLE)
  );
}

/** What keeps a wrapper from being given to javac at all. */
export function findObstacle(wrapper: Wrapper, classes: JavaClasses): Problem | undefined {
  const { exists, superclass, interfaces, constructors, methods } = wrapper;
  // Only what C# demands of a user has no remedy. The rest, a binding can leave out or make final.
  const blame = (isRequired: boolean, cause: string): Problem => ({
    outcome: isRequired && !exists ? 'limit' : 'failure',
    cause,
  });

  const supertypes = [superclass, ...interfaces];
  for (const name of [...supertypes, ...constructors.flatMap(classesIn)]) {
    const cause = whyUnwritable(name, classes);
    if (cause !== undefined) return blame(true, cause);
  }
  for (const name of supertypes) {
    const type = classes.find(name);
    if (type?.isSealed) return blame(true, `${name} is sealed`);
    if (type && type.access & Access.Protected)
      return blame(true, `${name} is protected, and wrappers are top-level classes`);
  }
  if (superclass !== 'java/lang/Object' && constructors.length === 0 && !exists) {
    return blame(true, 'it has no constructor that a wrapper can call');
  }
  for (const method of methods.toSorted((a, b) => Number(b.isRequired) - Number(a.isRequired))) {
    const cause = whyNotOverridable(method, classes);
    if (cause !== undefined) return blame(method.isRequired, cause);
  }

  const absent = supertypes.flatMap((name) => classes.hierarchy(name)).filter((name) => !classes.find(name));
  const unshipped = [...absent, ...mentionedClasses(wrapper)].find((name) => !classes.exists(name));
  if (exists && unshipped !== undefined) return blame(true, `it needs ${unshipped}, which no shipped library has`);
  return absent[0] === undefined ? undefined : { outcome: 'unchecked', cause: absent[0] };
}

export function mentionedClasses({ constructors, methods }: Wrapper): string[] {
  return [...constructors, ...methods.map(({ descriptor }) => descriptor)].flatMap(classesIn);
}

function whyNotOverridable({ name, descriptor }: WrapperMethod, classes: JavaClasses): string | undefined {
  if (!isJavaIdentifier(name)) return `Java source cannot spell the method name ${JSON.stringify(name)}`;
  const [cause] = classesIn(descriptor).flatMap((mentioned) => whyUnwritable(mentioned, classes) ?? []);
  return cause && `${name}${descriptor} cannot be overridden: ${cause}`;
}

function whyUnwritable(name: string, classes: JavaClasses): string | undefined {
  if (!name.split(/[/$]/).every(isJavaIdentifier)) return `Java source cannot spell ${JSON.stringify(name)}`;
  if (!name.includes('/')) return `${name} is in the unnamed package`;
  const type = classes.find(name);
  if (type === undefined) return undefined;
  if (type.simpleName.includes('$')) return `the app build takes the $ in ${name} for nesting`;
  if (!(type.access & VISIBLE)) return `${name} is not public`;
  // The test for a longer name ends a cycle in a damaged library.
  const { outerName } = type;
  return outerName !== undefined && outerName.length < name.length ? whyUnwritable(outerName, classes) : undefined;
}

export interface RejectedWrapper {
  readonly wrapper: Wrapper;
  /** The method that javac points at. */
  readonly method: WrapperMethod | undefined;
  readonly message: string;
}

export function judgeError({ wrapper, method, message }: RejectedWrapper, classes: JavaClasses): Problem {
  const unreadable =
    /class file for (\S+) not found/.exec(message)?.[1] ?? /^cannot access (\S+?);? /.exec(message)?.[1];
  if (unreadable !== undefined) return { outcome: 'unchecked', cause: unreadable.replaceAll('.', '/') };
  // A placeholder has no supertypes and no type parameters, so javac may be wrong about a method that mentions one.
  const mentioned = method ? classesIn(method.descriptor) : mentionedClasses(wrapper);
  const placeholder = mentioned.find((name) => !classes.find(name));
  if (placeholder !== undefined && /return type|cannot find symbol|does not exist|not visible/.test(message)) {
    return { outcome: 'unchecked', cause: placeholder };
  }
  if (message.startsWith('unreported exception') && !wrapper.exists) {
    const exception = /exception (\S+?)[; ]/.exec(message)?.[1] ?? 'a checked exception';
    return { outcome: 'limit', cause: `a constructor throws ${exception}, which a wrapper cannot declare` };
  }
  return { outcome: 'failure', cause: method ? `${method.name}${method.descriptor}: ${message}` : message };
}
