import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import type { DotnetSdk } from '../../src/support/dotnet-sdk.js';
import { runTool } from '../../src/support/process.js';

export interface CompilerRequest {
  readonly assemblyName: string;
  readonly sources: readonly string[];
  readonly references: readonly string[];
  /** Receives the assembly, its documentation and the response file. */
  readonly folder: string;
  readonly symbols?: readonly string[];
  /** Further compiler options, which win over the defaults. */
  readonly options?: readonly string[];
}

export interface CompilerDiagnostic {
  readonly severity: 'error' | 'warning';
  readonly code: string;
  readonly message: string;
  /** Absolute. Absent when the problem has no place in the sources. */
  readonly file: string | undefined;
  readonly line: number | undefined;
}

export interface Compilation {
  /** Whether the assembly and its documentation were written. */
  readonly succeeded: boolean;
  readonly assembly: string;
  readonly documentation: string;
  readonly diagnostics: readonly CompilerDiagnostic[];
}

/** A library need not document every member or parameter, so neither does its binding. */
const missingDocumentation = ['CS1591', 'CS1573'];
/** A package built for an older .NET names older system assemblies. The .NET SDK silences these too. */
const olderReference = ['CS1701', 'CS1702'];

/** Runs the SDK's compiler without MSBuild, which needs neither a workload nor a restore. */
export async function compileCSharp(sdk: DotnetSdk, request: CompilerRequest): Promise<Compilation> {
  const stem = join(resolve(request.folder), request.assemblyName);
  const [assembly, documentation, responseFile] = [`${stem}.dll`, `${stem}.xml`, `${stem}.rsp`];
  const lines = [
    ...['-nologo', '-nostdlib', '-target:library', '-unsafe', '-nullable:enable', '-warn:9999'],
    ...['-deterministic', '-optimize', '-fullpaths', '-utf8output', '-preferreduilang:en'],
    `-nowarn:${[...missingDocumentation, ...olderReference].join(',')}`,
    ...(request.symbols ?? []).map((symbol) => `-define:${symbol}`),
    ...(request.options ?? []),
    `-out:"${assembly}"`,
    `-doc:"${documentation}"`,
    ...request.references.map((file) => `-reference:"${resolve(file)}"`),
    ...request.sources.map((file) => `"${resolve(file)}"`),
  ];
  await mkdir(dirname(stem), { recursive: true });
  await writeFile(responseFile, `\uFEFF${lines.join('\n')}\n`);

  const run = await runTool(sdk.host, [sdk.compiler, '-shared', '-noconfig', `@${responseFile}`]);
  const diagnostics = parseDiagnostics(run.stdout);
  const succeeded = run.exitCode === 0;
  if (!succeeded && !diagnostics.some(({ severity }) => severity === 'error')) {
    throw new Error(`The C# compiler ${sdk.compiler} failed: ${(run.stderr + run.stdout).trim()}`);
  }
  return { succeeded, assembly, documentation, diagnostics };
}

function parseDiagnostics(output: string): CompilerDiagnostic[] {
  const pattern = /^(?:(.+?)\((\d+),\d+\): )?(error|warning) (\w+): (.*?)\r?$/gm;
  return Array.from(output.matchAll(pattern), ([, file, line, severity, code = '', message = '']) => ({
    severity: severity === 'error' ? 'error' : 'warning',
    code,
    message,
    file,
    line: line === undefined ? undefined : Number(line),
  }));
}
