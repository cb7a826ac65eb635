import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { openLibrary } from '../archive/library.js';
import { findAndroidReference } from '../assembly/android-ref.js';
import type { Target } from '../binding/model.js';
import { loadConfig } from '../config/load.js';
import type { Diagnostic, Warn } from '../support/errors.js';
import { removeQuietly } from '../support/files.js';
import type { Listeners } from '../support/progress.js';
import { findAndroidJar } from './android-sdk.js';
import { checkProject, type Platform } from './check-project.js';
import { assembliesIn, compileProjects } from './compile-projects.js';
import { findProjects, type ProjectLocation } from './find-projects.js';
import { findJavaTools } from './java-tools.js';
import type { Finding, Outcome } from './model.js';

export interface VerifyOptions extends Listeners {
  /** The output folder of `bind`, or one project in it. Default: `out` of jarbind.json, or else `bindings`. */
  readonly directory?: string | undefined;
  /** The path of jarbind.json. Default: the one in the current folder, if there is one. */
  readonly config?: string | undefined;
  /** The folder of Mono.Android.dll and Java.Interop.dll. */
  readonly androidRef?: string | undefined;
}

export interface VerifiedProject {
  readonly name: string;
  /** The path of the .csproj. */
  readonly path: string;
  readonly target: Target;
  /** If not, nothing else was checked. */
  readonly compiled: boolean;
  /** How many uses of Java classes and members were looked up. */
  readonly ids: number;
  /** How many Java wrappers were judged. */
  readonly wrappers: number;
  /** What breaks an app, or can. */
  readonly failures: readonly Diagnostic[];
  /** What Java allows and no binding can offer to C#. */
  readonly limits: readonly Diagnostic[];
  /** What could not be checked, and what that would take. */
  readonly unchecked: readonly Diagnostic[];
}

export interface VerifyResult {
  /** Whether no project has a failure. */
  readonly passed: boolean;
  readonly projects: readonly VerifiedProject[];
  readonly warnings: readonly Diagnostic[];
}

interface Run {
  readonly options: VerifyOptions;
  readonly warn: Warn;
}

/** Compiles binding projects and checks them against Java. A failed check resolves; bad input rejects. */
export async function verify(options: VerifyOptions = {}): Promise<VerifyResult> {
  const warnings: Diagnostic[] = [];
  const warn: Warn = (warning) => {
    warnings.push(warning);
    options.onWarning?.(warning);
  };
  const config = await loadConfig(options.config);
  const inConfig = (path: string | undefined): string | undefined => path && config?.path(path);
  const found = findProjects(options.directory ?? inConfig(config?.settings.out ?? 'bindings') ?? 'bindings');
  const run = {
    options: { ...options, androidRef: options.androidRef ?? inConfig(config?.settings.androidRef) },
    warn,
  };

  const projects: VerifiedProject[] = [];
  for (const framework of new Set(found.map((project) => project.framework))) {
    const scratch = mkdtempSync(join(tmpdir(), 'jarbind-verify-'));
    try {
      const group = found.filter((project) => project.framework === framework);
      projects.push(...(await verifyGroup(group, framework, scratch, run)));
    } finally {
      removeQuietly(scratch);
    }
  }
  return { passed: projects.every(({ failures }) => failures.length === 0), projects, warnings };
}

async function verifyGroup(
  group: readonly ProjectLocation[],
  framework: string,
  scratch: string,
  { options: { androidRef, onProgress: progress }, warn }: Run,
): Promise<VerifiedProject[]> {
  const android = group.some(({ target }) => target === 'android')
    ? await findAndroidReference({ folder: androidRef, framework, progress, warn })
    : undefined;
  const androidJar = android && findAndroidJar();
  const platform: Platform = {
    java: findJavaTools(android ? 'android' : 'jvm'),
    androidJar: androidJar === undefined ? undefined : openLibrary(androidJar),
    monoAndroid: android?.assemblies[0],
  };

  progress?.(`Compiling ${group.map(({ name }) => name).join(', ')}`);
  const compiled = await compileProjects({
    projects: group.map(({ path }) => path),
    androidAssemblies: android ? assembliesIn(android.folder) : [],
    scratch,
    configuration: 'Debug',
  });

  const verified: VerifiedProject[] = [];
  for (const [index, { name, path, target }] of group.entries()) {
    const { output, errors = [], warnings = [] } = compiled[index] ?? {};
    warnings.forEach((warning) => warn(warning));
    const checks =
      output && (await checkProject({ name, output, platform, scratch: join(scratch, 'java', name), progress }));
    const findings = [...(checks?.ids.findings ?? []), ...(checks?.wrappers.findings ?? [])];
    verified.push({
      name,
      path: relative('.', path),
      target,
      compiled: output !== undefined,
      ids: checks?.ids.checked ?? 0,
      wrappers: checks?.wrappers.checked ?? 0,
      failures: [...(output || errors.length > 0 ? errors : [notBuilt(name)]), ...having('failure', findings)],
      limits: having('limit', findings),
      unchecked: having('unchecked', findings),
    });
  }
  return verified;
}

function notBuilt(name: string): Diagnostic {
  return { code: 'not-built', message: `${name} was not built, because another project failed.` };
}

function having(wanted: Outcome, findings: readonly Finding[]): Diagnostic[] {
  return findings.flatMap(({ outcome, ...diagnostic }) => (outcome === wanted ? diagnostic : []));
}
