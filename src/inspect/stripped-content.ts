import type { Library } from '../archive/library.js';
import type { Diagnostic } from '../support/errors.js';
import { plural } from '../support/text.js';

/**
 * What .NET for Android does not copy from a jar into an app, by name. Sources, documentation and Kotlin's compiler
 * metadata go too, but no code reads those.
 */
const dropped = /(?:^|\/)_(?!_MACOSX\/)[^/]*\/|\.(?:rs|rsh|fs|d)$/i;
const serviceFile = /^META-INF\/services\/[^/]+$/;

/** Warnings about what is in a library's jars, and will not work in an Android app as it does on a JVM. */
export function strippedContentWarnings(library: Library): Diagnostic[] {
  const names = library.classRoots.flatMap(({ entries }) => entries.map(({ name }) => name));
  const resources = names.filter((name) => !name.endsWith('.class')).sort();
  const warnings: Diagnostic[] = [];
  const check = (code: string, matches: (name: string) => boolean, consequence: string, hint: string): void => {
    const [first, ...others] = resources.filter(matches);
    if (first === undefined) return;
    const files = others.length === 0 ? first : `${first} and ${plural(others.length, 'more file')}`;
    warnings.push({ code, message: `${library.path} has ${files}. ${consequence}`, hint });
  };
  check(
    'jar-native-library',
    (name) => name.endsWith('.so'),
    'An Android app build does not treat what is inside a jar as a native library.',
    "Use the library's aar if it has one, or add its Android .so files to the project as AndroidNativeLibrary items.",
  );
  check(
    'jar-resource-dropped',
    (name) => dropped.test(name),
    'An Android app build leaves out folders that start with "_", and .rs, .rsh, .fs and .d files.',
    'If the library reads such a file when it runs, it will not find it. Ask for a build that names it differently.',
  );
  check(
    'jar-services',
    (name) => serviceFile.test(name),
    'An Android app build does not merge service files of one name, and shrinking can remove the classes they list.',
    'If ServiceLoader finds nothing in a release build, add a -keep rule for those classes.',
  );
  return warnings;
}
