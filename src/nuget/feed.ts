import type { Nuspec } from './nuspec.js';
import type { Package } from './package.js';
import type { NuGetVersion } from './version.js';

/** A package source. What it lacks is `undefined`; any other failure is an error. */
export interface Feed {
  versions(id: string): Promise<string[]>;
  nuspec(id: string, version: NuGetVersion): Promise<Nuspec | undefined>;
  open(id: string, version: NuGetVersion): Promise<Package | undefined>;
}
