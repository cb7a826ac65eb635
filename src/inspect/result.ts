import type { Diagnostic } from '../support/errors.js';

export interface InspectResult {
  /** One for each archive or class folder. */
  readonly libraries: readonly InspectedLibrary[];
  /** If it was asked for: the API of all the libraries in the official format. */
  readonly apiXml?: string;
  readonly warnings: readonly Diagnostic[];
}

/** Java names have dots. What a library does not say is `null`. */
export interface InspectedLibrary {
  /** `group:artifact:version`, if it came from a repository. */
  readonly coordinate: string | null;
  readonly path: string;
  readonly kind: 'jar' | 'aar' | 'jmod' | 'folder';
  /** Every class file, anonymous and hidden ones included. */
  readonly classCount: number;
  readonly packages: readonly InspectedPackage[];
  /** The Java version that its newest class file needs, such as `1.4` or `17`. */
  readonly javaVersion: string | null;
  /** The newest language version in its Kotlin metadata, such as `2.1`. */
  readonly kotlinVersion: string | null;
  /** Whether many names look made by an obfuscator, and how many classes have such a name. */
  readonly obfuscation: { readonly likely: boolean; readonly classCount: number };
  readonly android: InspectedAndroid;
  readonly nativeLibraries: readonly InspectedNativeLibrary[];
  readonly needs: InspectedNeeds;
  /** What `publish` recorded in the archive. */
  readonly stamp: { readonly commit: string } | null;
}

export interface InspectedPackage {
  /** Empty for the unnamed package. */
  readonly name: string;
  readonly classCount: number;
  /** The types that other packages can use, without the package. */
  readonly types: readonly InspectedType[];
}

export interface InspectedType {
  readonly name: string;
  readonly kind: 'class' | 'interface' | 'enum' | 'annotation' | 'record';
}

export interface InspectedAndroid {
  readonly package: string | null;
  readonly minSdk: number | null;
  readonly minCompileSdk: number | null;
  /** The level of the newest platform API that it uses. `null` without a reference assembly, or with no such use. */
  readonly neededApiLevel: number | null;
  /** The platform API that it uses above `minSdk`, newest first. `null` without a reference assembly. */
  readonly newerApi: readonly AndroidApiUse[] | null;
  readonly permissions: readonly string[];
  /** The number of files in `res/`, by resource type. */
  readonly resources: readonly { readonly type: string; readonly fileCount: number }[];
  readonly assetCount: number;
}

export interface AndroidApiUse {
  readonly name: string;
  readonly level: number;
}

export interface InspectedNativeLibrary {
  readonly path: string;
  /** The Android ABI that its folder names. `null` for other platforms. */
  readonly abi: string | null;
  readonly size: number;
  /** `null` unless it is a 64-bit ELF file for Android. */
  readonly alignedFor16KbPages: boolean | null;
}

export interface InspectedNeeds {
  /** Packages with classes that are in neither the inspected libraries, the JDK nor Android. */
  readonly missingPackages: readonly string[];
  readonly androidPackages: readonly string[];
  readonly jdkPackages: readonly string[];
  /** Those of `jdkPackages` that Android's public API lacks. */
  readonly jdkPackagesNotOnAndroid: readonly string[];
}
