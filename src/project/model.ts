import type { Binding, GeneratedFile, Target } from '../binding/model.js';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Values are plain text; the writer escapes them. */
export interface MSBuildItem {
  readonly type: string;
  readonly include: string;
  readonly metadata?: Attributes;
}

export interface MSBuildContent {
  readonly properties: Attributes;
  readonly items: readonly MSBuildItem[];
  /** More files for `Generated/`. */
  readonly files?: readonly GeneratedFile[];
  /** Those of them that the project imports. */
  readonly imports?: readonly string[];
}

export interface CopiedFile {
  readonly fileName: string;
  readonly bytes: Uint8Array;
}

/** Where a library from a repository came from. */
export interface Origin {
  readonly fileName: string;
  /** `group:artifact:version`, on the first file of an artifact. */
  readonly javaArtifact: string | undefined;
  /** Where a Maven repository has it. */
  readonly repositoryPath: string;
  /** Absent for a folder, whose path differs from machine to machine. */
  readonly url: string | undefined;
}

/** A jar or aar that goes into `Jars/`. */
export interface ShippedLibrary extends CopiedFile, Partial<Omit<Origin, 'fileName'>> {}

export interface PackageDependency {
  readonly id: string;
  readonly version: string;
  /** The `group:artifact:version` of each artifact that the package supplies. */
  readonly javaArtifacts?: readonly string[] | undefined;
  /** The .nupkg, for a package that may be on no feed. */
  readonly bytes?: Uint8Array | undefined;
}

export interface AssemblyDependency {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** The aars that hold its Java code, which an app looks for beside the assembly. */
  readonly companions: readonly CopiedFile[];
}

export interface Starter {
  readonly starterFiles: readonly { readonly label: string; readonly bytes: Uint8Array }[];
  /** For the .csproj. */
  readonly properties: Attributes;
}

/** All that is written for one project. */
export interface Project {
  readonly name: string;
  readonly target: Target;
  readonly framework: string;
  readonly binding: Pick<Binding, 'sources' | 'keepRules' | 'report'>;
  readonly shipped: readonly ShippedLibrary[];
  readonly assemblies: readonly AssemblyDependency[];
  readonly packages: readonly PackageDependency[];
  /** The names of projects in the same output folder. */
  readonly dependsOn: readonly string[];
  /** What a new project starts with, which is the user's from then on. */
  readonly starter?: Starter | undefined;
  /** Where the user finds each file that the rule report names. */
  readonly rulePaths?: ReadonlyMap<string, string>;
  /** What the target adds to the project, given the libraries under the names that they have in `Jars/`. */
  targetContent(shipped: readonly ShippedLibrary[]): MSBuildContent;
}
