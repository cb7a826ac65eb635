import type { GeneratedFile } from '../binding/model.js';
import type { MSBuildContent, ShippedLibrary } from '../project/model.js';
import { ownVersion } from '../support/package-root.js';
import { RUNTIME_ASSEMBLY } from './roots.js';
import { msbuildFile } from './runtime-files.js';
import { CLASS_PATH_HEADER } from './shipped-jars.js';

/** With files for `Generated/`, and those of them that the project imports. */
export interface JvmContent extends MSBuildContent {
  readonly files: readonly GeneratedFile[];
  readonly imports: readonly string[];
}

/** Ships the jars, and the list by which the runtime finds them and the assembly. */
export function bindingContent(name: string, shipped: readonly ShippedLibrary[]): JvmContent {
  const lines = [CLASS_PATH_HEADER, ...shipped.map(({ fileName }) => `${name}/${fileName}`)];
  const list = { path: `${name}.classpath`, text: `${lines.join('\n')}\n` };
  return {
    properties: {},
    items: [
      ...shipped.map(({ fileName }) => ({
        type: 'JarbindJar',
        include: `Jars/${fileName}`,
        metadata: { TargetPath: `jarbind/${name}/${fileName}`, PackagePath: `jarbind/${name}/` },
      })),
      {
        type: 'JarbindJar',
        include: `Generated/${list.path}`,
        metadata: { TargetPath: `jarbind/${list.path}`, PackagePath: 'jarbind/' },
      },
    ],
    files: [list, msbuildFile('binding.targets'), msbuildFile('package.targets')],
    imports: ['binding.targets'],
  };
}

/** One build serves every configuration and every repository, whatever its Directory.Build.props says. */
export function jdkContent(name: string, javaRelease: number): JvmContent {
  const { items, files, imports } = bindingContent(name, []);
  return {
    properties: {
      // Of two runs' packages NuGet takes the newer jarbind's, and then the newer JDK's, which has all the other's types.
      PackageVersion: ownVersion().replace(/^\d+\.\d+\.\d+/, `$&.${javaRelease}`),
      Description: `A part of jarbind's desktop runtime, with C# for the API of JDK ${javaRelease}.`,
      Optimize: 'true',
      DebugType: 'none',
      PlatformTarget: 'AnyCPU',
      LangVersion: 'default',
      ImplicitUsings: 'disable',
      CheckForOverflowUnderflow: 'false',
      GenerateAssemblyInfo: 'false',
      GenerateDocumentationFile: 'false',
      ProduceReferenceAssembly: 'false',
      RunAnalyzers: 'false',
      // Only the runtime has hand-written code for the analysis to find faults in.
      Features: name === RUNTIME_ASSEMBLY ? undefined : 'run-nullable-analysis=never',
    },
    items,
    files: [...files, msbuildFile('cache.targets')],
    imports: [...imports, 'cache.targets'],
  };
}
