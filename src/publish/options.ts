import type { Listeners } from '../support/progress.js';

type Secret = { readonly env: string } | { readonly gradleProperty: string };

/** A URL, `NAME=URL`, a folder, `local` for local Maven, or a `.zip` file for a Maven Central bundle. */
export type DestinationSettings =
  | string
  | {
      readonly url: string;
      readonly name?: string;
      readonly credentials?:
        | { readonly username: string | Secret; readonly password: Secret }
        | { readonly token: Secret }
        | { readonly header: string; readonly value: Secret }
        | { readonly mavenServer: string };
    };

/** The text form is that of `--depends`. */
export type DependencySettings =
  | string
  | {
      readonly coordinate: string;
      readonly scope?: 'compile' | 'runtime' | 'provided';
      readonly optional?: boolean;
      readonly exclude?: readonly string[];
    };

/** What a module may state for itself or take from the settings around it. */
export interface ProjectSettings {
  readonly description?: string;
  readonly url?: string;
  /** A text is an SPDX identifier. */
  readonly licenses?: readonly (string | { readonly name: string; readonly url?: string })[];
  readonly developers?: readonly {
    readonly id?: string;
    readonly name: string;
    readonly email?: string;
    readonly organization?: string;
    readonly url?: string;
  }[];
  readonly scm?: { readonly url: string; readonly connection?: string; readonly developerConnection?: string };
  readonly notes?: string;
  readonly notesFile?: string;
}

export interface VariantSettings {
  readonly file: string;
  readonly buildType: string;
  /** By dimension. */
  readonly flavors?: Readonly<Record<string, string>>;
  readonly depends?: readonly DependencySettings[];
}

export interface ModuleSettings extends ProjectSettings {
  /** `group:artifact:version`, or the artifact alone where `group` and `version` are set. */
  readonly as?: string;
  readonly file?: string;
  readonly buildType?: string;
  readonly variants?: readonly VariantSettings[];
  /** An existing POM, to publish in place of a generated one. */
  readonly pom?: string;
  readonly sources?: string;
  readonly javadoc?: string;
  readonly depends?: readonly DependencySettings[];
  readonly name?: string;
}

/** The same as the `publish` key of jarbind.json. */
export interface PublishSettings extends ProjectSettings {
  readonly to?: DestinationSettings;
  readonly snapshotsTo?: DestinationSettings;
  readonly allowHttp?: boolean;
  readonly group?: string;
  readonly version?: string;
  readonly modules?: readonly ModuleSettings[];
  /** A folder of modules in the Maven layout, to upload whole. */
  readonly folder?: string;
  /** `group:version` to move the modules of `folder` to. */
  readonly relocate?: string;
  readonly sign?: boolean;
  /** A file with the secret PGP key. Default: the text of `JARBIND_SIGNING_KEY`. */
  readonly signingKey?: string;
  readonly stamp?: boolean;
  readonly allowDebug?: boolean;
  readonly history?: boolean;
  readonly commit?: boolean;
  readonly push?: boolean;
}

export interface PublishOptions extends PublishSettings, Listeners {
  /** The jarbind.json that fills in what is not given here. Default: that of the current folder, if it has one. */
  readonly config?: string;
  /** Makes every check and returns the plan, but writes nothing. */
  readonly dryRun?: boolean;
}

export interface PublishedModule {
  readonly coordinate: string;
  /** The repository or the bundle, without any password. */
  readonly destination: string;
  /** The paths written there, in order. Empty if it had everything already. */
  readonly written: readonly string[];
}

export interface PublishResult {
  /** If so, `written` says what a real run would write. */
  readonly dryRun: boolean;
  /** Dependencies first. */
  readonly modules: readonly PublishedModule[];
  /** The git commits that were made. */
  readonly commits: readonly string[];
}
