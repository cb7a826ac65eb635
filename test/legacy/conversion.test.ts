import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test, vi } from 'vitest';
import { writeZip } from '../../src/archive/zip-writer.js';
import { bind } from '../../src/bind/bind.js';
import type { BindOptions } from '../../src/bind/settings.js';
import { bindAndCompile } from '../support/binding.js';
import { runCli, snapshot } from '../support/cli.js';
import { bindForDesktop, desktopParts, programProject, runDotnet, runProgram } from '../support/desktop.js';
import { androidRef, corpus, corpusFile, describeWith, dotnet, javac } from '../support/environment.js';
import { compileJava } from '../support/java.js';
import { type Files, tempFolder, writeFiles } from '../support/temp.js';
import { attr, fixtures, metadata, method, widgetJar } from '../transforms/support.js';

const jarOf = (name: string, body = '') =>
  readFileSync(compileJava({ [`${name}/Api.java`]: `package ${name}; public class Api { ${body} }` }));

const sdkProject = (content: string) =>
  `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net9.0-android</TargetFramework></PropertyGroup>\n${content}</Project>`;

async function convert(files: Files, options: BindOptions = {}) {
  const folder = tempFolder(files);
  const out = join(folder, 'out');
  const run = () =>
    bind({ libraries: [join(folder, 'old/Old.csproj')], out, androidRef: androidRef.path, offline: true, ...options });
  const result = await run();
  return { folder, out, result, run, read: (path: string) => readFileSync(join(out, path), 'utf8') };
}

describeWith([javac, dotnet, androidRef], 'bind Old.csproj', () => {
  beforeAll(() => {
    vi.stubEnv('JARBIND_CACHE', tempFolder());
    return () => vi.unstubAllEnvs();
  });

  test('reads an SDK-style project with its default items, imports and references', async () => {
    const { folder, out, result, read } = await convert({
      'Directory.Build.props':
        '<Project><PropertyGroup><Prefix>Corp</Prefix><Version>2.1.0</Version></PropertyGroup></Project>',
      'old/Old.csproj': sdkProject(`
        <PropertyGroup><AssemblyName>$(Prefix).Widgets</AssemblyName></PropertyGroup>
        <ItemGroup Condition="'$(TargetFramework)' == 'net9.0-ios' or !Exists('libs')"><AndroidLibrary Include="absent.jar" /></ItemGroup>
        <ItemGroup Condition="$(TargetFramework.Contains('-android'))">
          <AndroidLibrary Update="LIBS\\shipped.jar" Bind="false" />
          <AndroidLibrary Update="libs/provided.jar"><Pack>False</Pack></AndroidLibrary>
          <AndroidLibrary Remove="libs/unused*.jar" />
          <AndroidNamespaceReplacement Include="Acme.UI" Replacement="$(Prefix).Controls" />
          <AndroidNativeLibrary Include="libs/x86/libfast.so" />
          <ProjectReference Include="..\\core\\Core.csproj" />
        </ItemGroup>`),
      'old/libs/widgets.jar': readFileSync(widgetJar()),
      'old/libs/shipped.jar': jarOf('shipped'),
      'old/libs/provided.jar': jarOf('provided'),
      'old/libs/unused-1.jar': 'not a jar',
      'old/obj/Generated.cs': 'class Stale { }',
      'old/Extra.cs': 'namespace Corp.Controls; partial class Widget { public void Old() { } }',
      'old/Transforms/Metadata.xml': metadata(attr(method('load'), 'managedName', 'Fetch')),
      'core/Core.csproj': sdkProject(''),
      'core/core.jar': jarOf('core'),
    });
    expect(result.projects.map(({ name, framework, shipped }) => [name, framework, shipped])).toEqual([
      ['Core', 'net9.0-android', ['core.jar']],
      ['Corp.Widgets', 'net9.0-android', ['widgets.jar', 'shipped.jar']],
    ]);
    expect(result.warnings.map(({ code }) => code)).toEqual(['item-not-converted']);
    expect(readdirSync(join(out, 'Corp.Widgets/Generated'))).toEqual(
      expect.arrayContaining(['Corp.Controls', 'Provided']),
    );
    expect(existsSync(join(out, 'Corp.Widgets/Generated/Shipped'))).toBe(false);
    expect(readdirSync(join(out, 'Corp.Widgets/Additions'))).toEqual(['Extra.cs']);
    expect(read('Corp.Widgets/Generated/Corp.Controls/Widget.cs')).toMatch(/ Fetch\(/);
    expect(read('Corp.Widgets/Generated/Corp.Controls/Widget.cs')).not.toMatch(/ Old\(/);
    expect(read('Corp.Widgets/Generated/jarbind.props')).toContain('../Core/Core.csproj');
    expect(read('Corp.Widgets/Corp.Widgets.csproj')).toContain('<Version>2.1.0</Version>');
    expect(read('Corp.Widgets.slnx')).toContain('Core/Core.csproj');
    expect(read('jarbind-report.json')).toContain('{"file":"Transforms/Metadata.xml","line":2,"status":"applied"}');
    expect(read('jarbind-report.json')).not.toContain(folder);
  });

  test('reads a Xamarin project, keeps the order of its rules, and from then on follows the new project', async () => {
    const { out, result, run, read } = await convert({
      'old/Old.csproj': `<Project><ItemGroup>
        <InputJar Include="Jars\\widgets.jar" /><EmbeddedReferenceJar Include="Jars\\shipped.jar" />
        <ReferenceJar Include="Jars\\provided.jar" /><JavaSourceJar Include="src.jar" />
        <TransformFile Include="z.xml;..\\shared\\a.xml" />
      </ItemGroup></Project>`,
      'old/Jars/widgets.jar': readFileSync(widgetJar()),
      'old/Jars/shipped.jar': jarOf('shipped'),
      'old/Jars/provided.jar': jarOf('provided'),
      'old/src.jar': writeZip([['acme/ui/Widget.java', readFileSync(join(fixtures, 'java/acme/ui/Widget.java'))]]),
      'old/z.xml': metadata(attr(method('load'), 'managedName', 'First')),
      'shared/a.xml': metadata(attr(method('load'), 'managedName', 'Second')),
    });
    expect(result.projects[0]?.shipped).toEqual(['shipped.jar']);
    expect(read('Old/Generated/Acme.UI/Widget.cs')).toContain('Second(string? url)');
    expect(existsSync(join(out, 'Old/Generated/Acme.UI/IMarkerInner.cs'))).toBe(true);
    const first = snapshot(out);
    expect((await run()).warnings).toEqual([]);
    expect(snapshot(out)).toEqual(first);

    writeFileSync(join(out, 'Old/Transforms/2-a.xml'), metadata());
    writeFiles(out, {
      'Old/Additions/Mine.cs': 'namespace Acme.UI { partial class Widget { public int Size => 1; } }',
    });
    expect((await run()).warnings.map(({ code }) => code)).toEqual(['project-converted-before']);
    expect(read('Old/Generated/Acme.UI/Widget.cs')).toContain('First(');
    expect(read('Old/Generated/Acme.UI/Widget.cs')).not.toContain('getSize');
  });

  test('binds and ships the aar of a LibraryProjectZip, and refuses a zipped Eclipse project', async () => {
    const projectWith = (name: string, classes: string) => ({
      'old/Old.csproj': `<Project><ItemGroup><LibraryProjectZip Include="Jars\\${name}" /></ItemGroup></Project>`,
      [`old/Jars/${name}`]: writeZip([
        ['AndroidManifest.xml', '<manifest package="sdk" />'],
        [classes, jarOf('sdk')],
      ]),
    });
    const { result, read } = await convert(projectWith('sdk.aar', 'classes.jar'));
    expect(result.projects).toMatchObject([{ shipped: ['sdk.aar'], bound: 2 }]);
    expect(read('Old/Generated/Sdk/Api.cs')).toContain('class Api');
    await expect(convert(projectWith('sdk.zip', 'bin/classes.jar'))).rejects.toThrow(/sdk.zip is a zipped Eclipse/);
  });

  test('gets an AndroidMavenLibrary from its repository, without its dependencies', async () => {
    const pom =
      '<project><groupId>acme</groupId><artifactId>widgets</artifactId><version>1.0</version><dependencies><dependency><groupId>acme</groupId><artifactId>absent</artifactId><version>1</version></dependency></dependencies></project>';
    const repository = tempFolder({
      'acme/widgets/1.0/widgets-1.0.pom': pom,
      'acme/widgets/1.0/widgets-1.0.jar': readFileSync(widgetJar()),
    });
    const item = `<AndroidMavenLibrary Include="acme:widgets" Version="1.0" Repository="file://${repository}" />`;
    const { result, read } = await convert(
      {
        'old/Old.csproj': sdkProject(
          `<ItemGroup>${item}<PackageReference Include="Acme.Absent" Version="[1.2,2)" /></ItemGroup>`,
        ),
      },
      { defaultRepositories: false },
    );
    expect(result.projects.map(({ shipped }) => shipped)).toEqual([['widgets-1.0.jar']]);
    expect(result.warnings.map(({ code }) => code)).toEqual(['package-not-read']);
    expect(read('Old/Generated/jarbind.props')).toContain('<PackageReference Include="Acme.Absent" Version="[1.2,2)"');
  });

  test('builds on the packages and assemblies that the old project references', async () => {
    const bound = async (name: string) => {
      const jar = compileJava({ [`${name}/Api.java`]: `package ${name}; public class Api { }` });
      return { jar, dll: readFileSync((await bindAndCompile(jar, undefined, { assemblyName: name })).assembly) };
    };
    const [packed, loose] = [await bound('packed'), await bound('loose')];
    const user = compileJava(
      { 'user/Api.java': 'package user; public class Api extends packed.Api { public loose.Api other; }' },
      { classPath: [packed.jar, loose.jar] },
    );
    const nuspec = '<package><metadata><id>Acme.Packed</id><version>1.2.0</version></metadata></package>';
    const { result, read } = await convert({
      'old/Old.csproj': `<Project><ItemGroup>
        <EmbeddedJar Include="user.jar" />
        <Reference Include="loose"><HintPath>..\\lib\\loose.dll</HintPath></Reference>
        <Reference Include="packed"><HintPath>..\\packages\\Acme.Packed.1.2.0\\packed.dll</HintPath></Reference>
      </ItemGroup></Project>`,
      'old/packages.config': '<packages><package id="Acme.Packed" version="1.2.0" /></packages>',
      'old/NuGet.config':
        '<configuration><packageSources><clear /><add key="own" value="../feed" /></packageSources></configuration>',
      'old/user.jar': readFileSync(user),
      'lib/loose.dll': loose.dll,
      'feed/Acme.Packed.1.2.0.nupkg': writeZip([
        ['Acme.Packed.nuspec', nuspec],
        ['lib/net9.0-android35.0/packed.dll', packed.dll],
      ]),
    });
    expect(result.warnings).toEqual([]);
    expect(read('Old/Generated/User/Api.cs')).toMatch(/class Api : global::Packed.Api[^]*global::Loose.Api\? Other/);
    expect(read('Old/Generated/jarbind.props')).toMatch(/"Acme.Packed" Version="1.2.0"[^]*References\/loose.dll/);
  });

  test.each([
    [
      sdkProject('<ItemGroup>\n  <EmbeddedJar Include="Jars\\gone.jar" /></ItemGroup>'),
      /Old.csproj:3:3: there is no file Jars\\gone.jar/,
    ],
    [sdkProject(''), /Old.csproj binds no Java library/],
    ['<Project>\n<ItemGroup></Project>', /Old.csproj:2:\d+: this is not well-formed XML/],
    ['<Solution />', /is no MSBuild project/],
  ])('refuses %s', async (text, message) => {
    await expect(convert({ 'old/Old.csproj': text })).rejects.toThrow(message);
  });

  test('the command takes --transforms and prints what each rule did', () => {
    const folder = tempFolder({
      'rules/Metadata.xml': metadata(
        `<remove-node path="${method('doomed')}" />`,
        `<remove-node path="${method('laod')}" />`,
        attr(method('copy'), 'managedOverride', 'override'),
      ),
    });
    const { stdout } = runCli(['bind', widgetJar(), '--transforms', 'rules', '--android-ref', androidRef.path], folder);
    const file = join('rules', 'Metadata.xml');
    expect(stdout).toContain('3 rules: 1 applied, 1 matched nothing, 1 can go');
    expect(stdout).toContain(`${file}:3: nearest is load`);
    expect(stdout).toContain(`${file}:4: It works around`);
    expect(stdout).toContain(`could be bound:\n    ${file}:2: acme.ui.Widget.doomed()`);
  });
});

describeWith([corpus, ...desktopParts], 'an old project for jhlabs-filters', () => {
  test('converts with one command, is left alone, and runs on the desktop', async () => {
    const folder = tempFolder({
      'old/Jars/filters.jar': readFileSync(corpusFile('jhlabs-filters.jar')),
      'App/App.csproj': programProject(
        '<ProjectReference Include="../bindings/Imaging.Filters/Imaging.Filters.csproj" />',
      ),
      'App/Program.cs': `
        using Imaging;
        var ripple = new RippleFilter { EdgeAction = EdgeAction.Wrap };
        Console.WriteLine($"{ripple.EdgeAction} {Math.Round(ImageMath.Tau * 100)} {ImageMath.Clamp(9, highest: 5, lowest: 1)}");
        Console.WriteLine($"{new GaussianFilter(4).Diameter} {ImageMath.Mod(-1, 4)}");`,
    });
    cpSync(join(fixtures, 'old-project'), join(folder, 'old'), { recursive: true });
    const before = snapshot(join(folder, 'old'));
    const options = { libraries: [join(folder, 'old/Filters.csproj')], name: undefined };
    expect((await bindForDesktop(join(folder, 'bindings'), options)).warnings).toEqual([]);
    expect(snapshot(join(folder, 'old'))).toEqual(before);
    await runDotnet(folder, 'build', 'App', '-m:1', '-p:RunAnalyzers=false');
    const ran = await runProgram(join(folder, 'App/bin/Debug/net10.0/App.dll'));
    expect(ran).toEqual({ exitCode: 0, stdout: 'Wrap 628 5\n8 6\n', stderr: '' });
  }, 900_000);
});
