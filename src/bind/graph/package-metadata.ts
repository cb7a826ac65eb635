/** What a project says about its NuGet package, in the properties that `dotnet pack` reads too. */
import { posix } from 'node:path';
import type { ResolvedArtifact } from '../../maven/resolved.js';
import { nugetVersionOf } from '../../nuget/maven-version.js';
import type { MSBuildContent } from '../../project/model.js';
import { licenseOf } from './licenses.js';

const LICENSE_FILE = 'Generated/LICENSE.txt';
/** A build for one platform, which NuGet would take for a pre-release. */
const FLAVOUR = /(?<=\d)[.-](android|jre\d*|jdk\d+)$/i;

/** `subject` is the artifact that the project is named after. Without one, the project has local files as well. */
export function packageMetadata(
  subject: ResolvedArtifact | undefined,
  shipped: readonly ResolvedArtifact[],
): MSBuildContent {
  const license = subject && licenseOf([...new Set([subject, ...shipped])]);
  const text = license && 'text' in license ? license.text : undefined;
  const tags = shipped.flatMap(({ id, group, artifact }) => [
    `artifact=${group}:${artifact}`,
    `artifact_versioned=${id}`,
  ]);
  return {
    properties: {
      PackageVersion: subject && nugetVersionOf(subject.version.replace(FLAVOUR, '')),
      Description: subject && descriptionOf(subject),
      PackageProjectUrl: subject?.url && /^https?:\/\/\S+$/i.test(subject.url) ? subject.url : undefined,
      PackageLicenseExpression: license && 'expression' in license ? license.expression : undefined,
      PackageLicenseFile: text && posix.basename(LICENSE_FILE),
      PackageTags: tags.join(' ') || undefined,
    },
    items: text ? [{ type: 'None', include: LICENSE_FILE, metadata: { Pack: 'true', PackagePath: '/' } }] : [],
    files: text ? [{ path: posix.basename(LICENSE_FILE), text }] : [],
  };
}

function descriptionOf({ id, name, description = '' }: ResolvedArtifact): string {
  return `${name ? `${name} (${id})` : id} for .NET. ${description}`.replace(/\s+/g, ' ').trim();
}
