/** The metadata of a project's package. */
import { packageFramework, type PackageDefinition } from '../nuget/nupkg-writer.js';
import type { PackageDependency } from '../nuget/nuspec.js';
import type { Evaluation } from './evaluation.js';

/** What the .NET SDK sets when a project says nothing. */
const DEFAULT_DESCRIPTION = 'Package Description';

export interface PackageIdentity {
  readonly id: string;
  readonly version: string;
}

/** With the platform version that the build used. */
export function frameworkOf(project: Evaluation): string {
  const framework = project.property('TargetFramework');
  return packageFramework(
    /-[a-z]+$/i.test(framework) ? framework + project.property('TargetPlatformVersion') : framework,
  );
}

/** `identityOf` gives the package of a project, by its path. */
export function definitionOf(
  project: Evaluation,
  identityOf: (path: string) => PackageIdentity,
): Omit<PackageDefinition, 'files'> {
  const { id, version } = identityOf(project.path);
  const description = project.property('PackageDescription');
  const projects = project
    .items('_JarbindProject')
    .filter(isPassedOn)
    .map(({ FullPath }) => identityOf(FullPath));
  return {
    id,
    version,
    authors: project.property('Authors').split(';'),
    description: description === DEFAULT_DESCRIPTION ? `${id}: a Java library for .NET.` : description,
    license: licenseOf(project),
    projectUrl: project.property('PackageProjectUrl'),
    tags: project.property('PackageTags').match(/[^\s;]+/g) ?? [],
    dependencyGroups: {
      [frameworkOf(project)]: [
        ...projects.map((each) => ({ id: each.id, range: each.version })),
        ...packagesOf(project),
      ],
    },
  };
}

function isPassedOn({ PrivateAssets }: { readonly PrivateAssets: string }): boolean {
  return PrivateAssets.toLowerCase() !== 'all';
}

function packagesOf(project: Evaluation): PackageDependency[] {
  const central = (id: string): string =>
    project.items('PackageVersion').find(({ Identity }) => Identity.toLowerCase() === id.toLowerCase())?.Version ?? '';
  return project
    .items('PackageReference')
    .filter((item) => isPassedOn(item) && item.IsImplicitlyDefined !== 'true')
    .map(({ Identity, Version, VersionOverride }) => ({
      id: Identity,
      range: VersionOverride || Version || central(Identity),
    }));
}

function licenseOf(project: Evaluation): PackageDefinition['license'] {
  const [expression, file, url] = [
    project.property('PackageLicenseExpression'),
    project.property('PackageLicenseFile'),
    project.property('PackageLicenseUrl'),
  ];
  if (expression) return { expression };
  if (file) return { file: file.replaceAll('\\', '/') };
  return url ? { url } : undefined;
}
