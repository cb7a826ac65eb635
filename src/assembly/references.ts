import type { Coordinate } from '../maven/coordinate.js';
import { type Framework, parseTargetFramework } from '../nuget/framework.js';
import { dependenciesFor, type PackageDependency } from '../nuget/nuspec.js';
import { compileAssets, frameworksOf, openNupkg, type Package } from '../nuget/package.js';
import { JarbindError } from '../support/errors.js';
import { parseAssembly, readAssembly } from './assembly.js';
import type { BoundAssembly } from './model.js';

/** A NuGet package as one target framework sees it. */
export interface ReferencedPackage {
  readonly id: string;
  readonly version: string;
  readonly tags: readonly string[];
  /** The Java libraries that its tags say it holds. */
  readonly providedArtifacts: readonly Coordinate[];
  /** The direct ones. */
  readonly dependencies: readonly PackageDependency[];
  readonly assemblies: readonly BoundAssembly[];
  /** The assemblies' paths inside the package. */
  readonly assemblyFiles: readonly string[];
}

export function isNupkg(path: string): boolean {
  return /\.nupkg$/i.test(path);
}

/** The assemblies of a `.dll` or a `.nupkg` that a project for `framework` compiles against. */
export function readReference(path: string, framework: string): BoundAssembly[] {
  return isNupkg(path) ? [...readPackageReference(path, framework).assemblies] : [readAssembly(path)];
}

export function readPackageReference(path: string, framework: string): ReferencedPackage {
  return describePackage(openNupkg(path), parseTargetFramework(framework), framework);
}

export function describePackage(source: Package, target: Framework, targetName: string): ReferencedPackage {
  const { location, nuspec, files } = source;
  const assemblyFiles = compileAssets(files, target);
  if (!assemblyFiles) {
    throw new JarbindError(
      'nuget-package-incompatible',
      `${location} has nothing for ${targetName}, only for ${frameworksOf(files).join(', ')}.`,
      'Use another version of the package, or choose one of its frameworks with --framework.',
    );
  }
  return {
    id: nuspec.id,
    version: nuspec.version.text,
    tags: nuspec.tags,
    providedArtifacts: nuspec.providedArtifacts,
    dependencies: dependenciesFor(nuspec, target),
    assemblies: assemblyFiles.map((file) => parseAssembly(source.read(file), `${file} in ${location}`)),
    assemblyFiles,
  };
}
