import { Access, type Annotation, type AnnotationValue, type JavaClass, type JavaMethod } from '../java/model.js';
import type { Diagnostic, Warn } from '../support/errors.js';
import { type Declaration, openDeclaration } from './declaration.js';
import type { JvmSignature, KotlinClass, KotlinHeader, KotlinVisibility } from './model.js';

/** The newest format that the tests have seen. Later minor versions are read too, as they only add fields. */
const KNOWN_VERSION = { major: 2, minor: 4 };

/** The metadata is well formed, but describes the class as it was before an obfuscator changed it. */
class StaleMetadata extends Error {}

const declarations = new WeakMap<JavaClass, Declaration | undefined>();
const classes = new WeakMap<JavaClass, KotlinClass | undefined>();

/** What Kotlin says of a class. Gives nothing for a Java class, and nothing but a warning for unusable metadata. */
export function readKotlin(javaClass: JavaClass, warn: Warn): KotlinClass | undefined {
  if (classes.has(javaClass)) return classes.get(javaClass);
  const declaration = declarationOf(javaClass, warn);
  const kotlin = declaration && attempt(javaClass, warn, () => checked(declaration.decode(), javaClass));
  classes.set(javaClass, kotlin);
  return kotlin;
}

/** The kind and visibility alone, which cost much less. They may be known where the members turn out unusable. */
export function readKotlinHeader(javaClass: JavaClass, warn: Warn): KotlinHeader | undefined {
  return declarationOf(javaClass, warn);
}

/** The `warn` to read one library's classes with: it passes on the first warning only, and names the library. */
export function warnOncePerLibrary(libraryPath: string, warn: Warn): Warn {
  let hasWarned = false;
  return (warning) => {
    if (!hasWarned) warn({ ...warning, message: `${libraryPath}: ${warning.message}` });
    hasWarned = true;
  };
}

function metadataOf(javaClass: JavaClass): Annotation | undefined {
  return javaClass.annotations.find((annotation) => annotation.type === 'kotlin/Metadata');
}

function declarationOf(javaClass: JavaClass, warn: Warn): Declaration | undefined {
  const values = metadataOf(javaClass)?.values;
  if (values === undefined) {
    if (wasKotlin(javaClass)) warn(strippedWarning(javaClass));
    return undefined;
  }
  if (declarations.has(javaClass)) return declarations.get(javaClass);
  const declaration = attempt(javaClass, warn, () => {
    if (versionOf(javaClass).major > KNOWN_VERSION.major) throw new Error('its version is unknown');
    const k = values.get('k');
    return openDeclaration({
      k: typeof k === 'number' ? k : 1,
      d1: listOf(values.get('d1')).filter((item) => typeof item === 'string'),
      d2: listOf(values.get('d2')).filter((item) => typeof item === 'string'),
    });
  });
  declarations.set(javaClass, declaration);
  return declaration;
}

/** A shrinker can remove the metadata, and the source file's name, but not the methods that only kotlinc writes. */
function wasKotlin({ sourceFile, methods }: JavaClass): boolean {
  if (sourceFile?.endsWith('.java')) return false;
  const isKotlins = ({ descriptor }: JavaMethod): boolean => descriptor.endsWith('/DefaultConstructorMarker;)V');
  return (sourceFile?.endsWith('.kt') ?? false) || methods.some(isKotlins);
}

function strippedWarning({ name }: JavaClass): Diagnostic {
  return {
    code: 'kotlin-metadata-stripped',
    message: `${name.replaceAll('/', '.')} was written in Kotlin, and its metadata is gone. It and any class like it are bound as plain Java.`,
    hint: 'A shrinker probably removed it. Bind a build that keeps kotlin.Metadata, if there is one.',
  };
}

function listOf(value: AnnotationValue | undefined): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}

function versionOf(javaClass: JavaClass): typeof KNOWN_VERSION {
  const [major = 1, minor = 0] = listOf(metadataOf(javaClass)?.values.get('mv')).filter(
    (item) => typeof item === 'number',
  );
  return { major, minor };
}

/**
 * Metadata that lists a method which a shrinker removed is still right about the rest. It is stale when the class also
 * has a method that it does not list, since that is what renaming leaves behind.
 */
function checked(kotlin: KotlinClass, javaClass: JavaClass): KotlinClass {
  if (!isApi(kotlin.visibility) || kotlin.kind === 'enumEntry') return kotlin;
  const methods = new Set(javaClass.methods.map((method) => method.name + method.descriptor));
  const isUnlisted = ({ name, descriptor, access }: JavaMethod): boolean =>
    (access & (Access.Private | Access.Synthetic | Access.Bridge)) === 0 && !kotlin.memberOf(name, descriptor);
  const check = (jvm: JvmSignature | undefined, visibility: KotlinVisibility | undefined): void => {
    if (jvm && isApi(visibility) && !methods.has(jvm.name + jvm.descriptor) && javaClass.methods.some(isUnlisted)) {
      throw new StaleMetadata(`it lists a method ${JSON.stringify(jvm.name)} that the class lacks`);
    }
  };
  for (const { jvm, visibility } of [...kotlin.functions, ...kotlin.constructors]) check(jvm, visibility);
  for (const property of kotlin.properties) {
    check(property.getter, property.getterVisibility);
    check(property.setter, property.setterVisibility);
  }
  return kotlin;
}

function isApi(visibility: KotlinVisibility | undefined): boolean {
  return visibility === 'public' || visibility === 'protected';
}

function attempt<T>(javaClass: JavaClass, warn: Warn, read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    const { major, minor } = versionOf(javaClass);
    const cause = error instanceof Error ? error.message : String(error);
    const report = (code: string, problem: string, hint: string): void => {
      const subject = `The Kotlin metadata of ${javaClass.name.replaceAll('/', '.')}`;
      warn({ code, message: `${subject} ${problem}. It and any class like it are bound as plain Java.`, hint });
    };
    if (error instanceof StaleMetadata) {
      const hint = 'An obfuscator or shrinker probably changed the library. Bind a build without it, if there is one.';
      report('kotlin-metadata-stale', `does not match the class: ${cause}`, hint);
    } else if (major > KNOWN_VERSION.major || (major === KNOWN_VERSION.major && minor > KNOWN_VERSION.minor)) {
      report('kotlin-metadata-newer', `has version ${major}.${minor}, which jarbind cannot read`, 'Update jarbind.');
    } else {
      const hint = 'An obfuscator may have stripped it. Bind a build without one, if there is one.';
      report('kotlin-metadata-corrupt', `cannot be read: ${cause}`, hint);
    }
    return undefined;
  }
}
