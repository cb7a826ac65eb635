import * as v from 'valibot';

/** The keys of jarbind.json that say which NuGet packages stand in for artifacts. */
export const nugetEntries = {
  nuget: v.optional(
    v.pipe(v.boolean(), v.description('Look for NuGet packages that already bind dependencies. Default: true.')),
  ),
  nugetPackages: v.optional(
    v.pipe(
      v.record(v.string(), v.union([v.pipe(v.string(), v.nonEmpty()), v.literal(false)])),
      v.description('By group:artifact: "Package.Id", "Package.Id@1.2.3", or false for no package.'),
    ),
  ),
};

export interface NuGetSettings {
  /** Looks for NuGet packages that already bind dependencies. Default: true. */
  readonly nuget?: boolean | undefined;
  /** By `group:artifact`: `Package.Id`, `Package.Id@1.2.3`, or false for no package. They hold without `nuget` too. */
  readonly nugetPackages?: Readonly<Record<string, string | false>> | undefined;
}
