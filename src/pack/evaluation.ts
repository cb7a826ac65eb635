/** What MSBuild knows about a project once it is built, so that the user's own settings count as in `dotnet pack`. */
import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

const PROPERTIES = [
  'AssemblyName',
  'Authors',
  'IsPackable',
  'PackageDescription',
  'PackageId',
  'PackageLicenseExpression',
  'PackageLicenseFile',
  'PackageLicenseUrl',
  'PackageProjectUrl',
  'PackageTags',
  'PackageVersion',
  'TargetFramework',
  'TargetPath',
  'TargetPlatformIdentifier',
  'TargetPlatformVersion',
] as const;

/** The metadata to read, by item type. */
const ITEMS = {
  AndroidLibrary: ['FullPath', 'Pack'],
  FinalDocFile: ['FullPath'],
  JarbindJar: ['FullPath', 'TargetPath'],
  JarbindOrigin: ['FullPath', 'RepositoryPath', 'Url'],
  PackageReference: ['Identity', 'Version', 'VersionOverride', 'PrivateAssets', 'IsImplicitlyDefined'],
  PackageVersion: ['Identity', 'Version'],
  ProguardConfiguration: ['FullPath'],
  _JarbindPacked: ['FullPath', 'PackagePath', 'RecursiveDir'],
  _JarbindProject: ['FullPath', 'PrivateAssets'],
  _JarbindUnpacked: ['Identity'],
} as const;

type ItemType = keyof typeof ITEMS;
export type Item<Type extends ItemType> = Readonly<Record<(typeof ITEMS)[Type][number], string>>;

export interface Evaluation {
  /** The absolute path of the .csproj. */
  readonly path: string;
  /** Empty if it is not set. */
  property(name: (typeof PROPERTIES)[number]): string;
  items<Type extends ItemType>(type: Type): Item<Type>[];
}

/** Imported into every project. After a build it writes `<project>.pack` beside itself, with tabs between values. */
export function evaluationTargets(): string {
  const lines = [
    // A description can have many lines.
    ...PROPERTIES.map((name) => `${name}%09$([MSBuild]::ConvertToBase64('$(${name})'))`),
    ...Object.entries(ITEMS).map(
      ([type, names]) => `@(${type}->'${[type, ...names.map((name) => `%(${name})`)].join('%09')}')`,
    ),
  ];
  return `<Project>
  <!-- The path of the symbols would make the assembly differ from machine to machine. -->
  <PropertyGroup>
    <DebugType>none</DebugType>
  </PropertyGroup>
  <!-- Before the SDK adds the references of references. -->
  <Target Name="JarbindListDirectReferences" BeforeTargets="IncludeTransitiveProjectReferences">
    <ItemGroup>
      <_JarbindProject Include="@(ProjectReference)" Condition="'%(ProjectReference.ReferenceOutputAssembly)' != 'false'" />
    </ItemGroup>
  </Target>
  <Target Name="JarbindDescribePackage" AfterTargets="Build">
    <ItemGroup>
      <_JarbindPacked Include="@(None->WithMetadataValue('Pack', 'true'));@(Content->WithMetadataValue('Pack', 'true'))" />
      <_JarbindUnpacked Include="@(AndroidResource);@(AndroidAsset);@(AndroidNativeLibrary);@(AndroidJavaSource);@(AndroidMavenLibrary)" />
      <_JarbindUnpacked Include="@(Reference)" Condition="$([System.String]::Copy('%(Reference.Identity)').StartsWith('Generated'))" />
${lines.map((line) => `      <_JarbindFact Include="${line}" />`).join('\n')}
    </ItemGroup>
    <WriteLinesToFile File="$(MSBuildThisFileDirectory)$(MSBuildProjectName).pack" Lines="@(_JarbindFact)" Overwrite="true" />
  </Target>
</Project>
`;
}

/** Nothing if the project was not built. */
export function readEvaluation(scratch: string, path: string): Evaluation | undefined {
  const file = join(scratch, `${basename(path).replace(/\.\w+$/, '')}.pack`);
  if (!existsSync(file)) return undefined;
  const rows = readFileSync(file, 'utf8')
    .split(/\r?\n/)
    .map((line) => line.split('\t'));
  // A property and an item type can have one name. Properties come first.
  const [properties, items] = [rows.slice(0, PROPERTIES.length), rows.slice(PROPERTIES.length)];
  return {
    path,
    property: (name) =>
      Buffer.from(properties.find(([key]) => key === name)?.[1] ?? '', 'base64')
        .toString()
        .trim(),
    items: <Type extends ItemType>(type: Type) =>
      items
        .filter(([key]) => key === type)
        .map(
          ([, ...values]) => Object.fromEntries(ITEMS[type].map((name, i) => [name, values[i] ?? ''])) as Item<Type>,
        ),
  };
}
