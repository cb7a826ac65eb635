import { createHash } from 'node:crypto';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { bind } from '../../src/bind/bind.js';
import type { BindOptions } from '../../src/bind/settings.js';
import { lockFolder } from '../../src/project/lock.js';
import { packageRoot } from '../../src/support/package-root.js';
import { runTool } from '../../src/support/process.js';
import { dotnet, jdk } from './environment.js';
import { type Files, tempFolder } from './temp.js';

/** For `describeWith`. */
export const desktopParts = [dotnet, jdk];

/** Shared by all test files and runs, so that the JDK is bound and compiled once. */
const desktopCache = join(tmpdir(), `jarbind-desktop-${userInfo().uid}`);

export const desktopEnv = {
  JARBIND_CACHE: desktopCache,
  MSBUILDDISABLENODEREUSE: '1',
  UseSharedCompilation: 'false',
  DOTNET_TieredPGO: '0',
};

export function programProject(references: string) {
  return `<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>Exe</OutputType>
    <TargetFramework>net10.0</TargetFramework>
    <ImplicitUsings>enable</ImplicitUsings>
    <Nullable>annotations</Nullable>
    <AllowUnsafeBlocks>true</AllowUnsafeBlocks>
    <Optimize>true</Optimize>
    <NoWarn>CS0618</NoWarn>
  </PropertyGroup>
  <ItemGroup>${references}</ItemGroup>
</Project>`;
}

/** Binds for the desktop into `out`. The project's name defaults to `Fixture`. */
export async function bindForDesktop(out: string, options: BindOptions) {
  const before = process.env.JARBIND_CACHE;
  process.env.JARBIND_CACHE = desktopCache;
  try {
    return await bind({ target: 'jvm', out, name: 'Fixture', ...options });
  } finally {
    if (before === undefined) delete process.env.JARBIND_CACHE;
    else process.env.JARBIND_CACHE = before;
  }
}

/** Test files of one checkout take turns to build, or each would compile the JDK before the cache has it. */
export async function inTurn<Result>(build: () => Promise<Result>) {
  const checkout = createHash('sha256').update(packageRoot()).digest('hex').slice(0, 12);
  const unlock = await lockFolder(join(desktopCache, `turn-${checkout}`), () => undefined);
  try {
    return await build();
  } finally {
    unlock();
  }
}

/** Runs a `dotnet` command that builds, and gives its output. Throws if it fails or warns. */
export async function runDotnet(cwd: string, ...args: string[]) {
  const { exitCode, stdout, stderr } = await inTurn(() => runTool(dotnet.path, args, { cwd, env: desktopEnv }));
  const problems = [...new Set(stdout.match(/^.*: (error|warning) .*$/gm))].slice(0, 30).join('\n');
  if (exitCode !== 0 || problems) throw new Error(`dotnet ${args.join(' ')}:\n${problems || stdout + stderr}`);
  return stdout;
}

/** As a process ends, HotSpot frees its record of the signal handlers, which its checker may then still compare. */
const FALSE_ALARM_AT_EXIT = /Warning: SIG\w+ handler modified![^]*$/;

/** Runs a built program under `-Xcheck:jni`, whose warnings go to `stdout`. */
export async function runProgram(dll: string, args: readonly string[] = [], cwd?: string, jvmOptions = '') {
  const env = { JAVA_TOOL_OPTIONS: `-Xcheck:jni -Xmx256m -Djava.awt.headless=true ${jvmOptions}` };
  const { exitCode, stdout, stderr } = await runTool(dotnet.path, [dll, ...args], { cwd, env, timeoutMs: 300_000 });
  return {
    exitCode,
    stdout: stdout.replaceAll('\r\n', '\n').replace(FALSE_ALARM_AT_EXIT, ''),
    stderr: stderr.replace(/^Picked up JAVA_TOOL.*\r?\n/, ''),
  };
}

/**
 * Binds `jars` as one project, and builds a C# program (text by relative path) on it, as a user would. Each call costs
 * some seconds, so put many checks in one program.
 */
export async function buildProgram(jars: readonly string[], sources: Files, options: BindOptions = {}) {
  const folder = tempFolder({
    ...Object.fromEntries(Object.entries(sources).map(([path, text]) => [`App/${path}`, text])),
    'App/App.csproj': programProject('<ProjectReference Include="../bindings/*/*.csproj" />'),
  });
  const bound = await bindForDesktop(join(folder, 'bindings'), { libraries: jars, ...options });
  await runDotnet(folder, 'build', 'App', '-m:1', '-p:RunAnalyzers=false');
  const output = join(folder, 'App/bin/Debug/net10.0');
  const dll = join(output, 'App.dll');
  return { folder, output, dll, bound, run: (...args: string[]) => runProgram(dll, args, folder) };
}
