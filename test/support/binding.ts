import { openLibrary } from '../../src/archive/library.js';
import { readAssembly } from '../../src/assembly/assembly.js';
import type { BoundAssembly } from '../../src/assembly/model.js';
import { createBinding } from '../../src/binding/binding.js';
import type { Binding, BindingRequest } from '../../src/binding/model.js';
import type { Diagnostic } from '../../src/support/errors.js';
import { androidAssemblies, compileSources } from './csharp.js';
import { tempFolder } from './temp.js';

let platform: BoundAssembly[] | undefined;

/** Binds jars for Android. The platform comes after `request.references`. */
export function bindJars(jars: readonly string[], request: Partial<BindingRequest> = {}) {
  platform ??= androidAssemblies().map((path) => readAssembly(path));
  const warnings: Diagnostic[] = [];
  const binding = createBinding({
    assemblyName: 'Fixture',
    target: 'android',
    libraries: jars.map((jar) => openLibrary(jar)),
    classPath: [],
    namespaces: new Map(),
    include: [],
    exclude: [],
    warn: (warning) => warnings.push(warning),
    ...request,
    references: [...(request.references ?? []), ...platform],
  });
  return { binding, warnings, sources: sourcesOf(binding) };
}

export function sourcesOf(binding: Binding): Record<string, string> {
  return Object.fromEntries(Array.from(binding.sources(), ({ path, text }) => [path, text]));
}

/**
 * Binds a jar and compiles the binding. `use` is C# that is then compiled against it, as a user's own assembly.
 * `problems` has the errors and warnings of both.
 */
export async function bindAndCompile(jar: string, use?: string, request: Partial<BindingRequest> = {}) {
  const bound = bindJars([jar], request);
  const compiled = await compileSources(tempFolder(), bound.sources, { name: bound.binding.assembly.name });
  const used =
    use !== undefined && compiled.succeeded
      ? await compileSources(tempFolder(), { 'Use.cs': use }, { name: 'Use', references: [compiled.assembly] })
      : undefined;
  return { ...bound, assembly: compiled.assembly, problems: [...compiled.problems, ...(used?.problems ?? [])] };
}

/** The report of a type, given as `a/b/C`. */
export function typeReport(binding: Binding, java: string) {
  return binding.report.types.find((type) => type.java === java);
}

/** The report of a member, given as `name(I)V`, `<init>()V` or `name:I`. */
export function memberReport(binding: Binding, type: string, java: string) {
  return typeReport(binding, type)?.members.find((member) => member.java === java);
}
