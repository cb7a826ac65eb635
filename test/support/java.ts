import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { delimiter, join } from 'node:path';
import { folderTree } from '../../src/archive/file-tree.js';
import { writeZip } from '../../src/archive/zip-writer.js';
import { javac, kotlinc } from './environment.js';
import { type Files, writeFiles } from './temp.js';

export interface CompileOptions {
  /** The jar's file name without `.jar`. Default `fixture`. */
  readonly name?: string;
  /** Jars to compile against. */
  readonly classPath?: readonly string[];
  /** For the compiler, such as `-parameters`, `-g` or `--release 8` (as two items). There are none by default. */
  readonly flags?: readonly string[];
}

/** Texts by path, or a folder of them. Files that are not source code go into the jar as they are. */
export type Sources = Files | string;

const quickStart = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];

/** Compiles with javac, and gives the path of a jar. The jar is cached and shared, so it must not be changed. */
export function compileJava(sources: Sources, options: CompileOptions = {}): string {
  return cachedJar(realpathSync(javac.path), sources, options, (work, names) => {
    runJavac(work, names, options.classPath ?? [], options.flags ?? []);
  });
}

/** As `compileJava`, with the corpus's kotlinc. Java sources may be mixed in. The jar lacks `kotlinStdlib()`. */
export function compileKotlin(sources: Sources, options: CompileOptions = {}): string {
  const { name = 'fixture', classPath = [], flags = [] } = options;
  return cachedJar(readFileSync(join(kotlinc.path, 'build.txt'), 'utf8'), sources, options, (work, names) => {
    run(work, 'java', [
      ...quickStart,
      ...['-Xmx1g', '-cp', join(kotlinc.path, 'lib', 'kotlin-compiler.jar')],
      'org.jetbrains.kotlin.cli.jvm.K2JVMCompiler',
      ...['-kotlin-home', kotlinc.path, '-nowarn', '-d', 'classes'],
      ...(flags.includes('-module-name') ? [] : ['-module-name', name]),
      ...(classPath.length > 0 ? ['-cp', classPath.join(delimiter)] : []),
      ...flags,
      ...names,
    ]);
    const javaNames = names.filter((path) => path.endsWith('.java'));
    if (javaNames.length > 0) runJavac(work, javaNames, ['classes', kotlinStdlib(), ...classPath], []);
  });
}

/** The standard library that `compileKotlin` compiles against. */
export function kotlinStdlib(): string {
  return join(kotlinc.path, 'lib', 'kotlin-stdlib.jar');
}

function runJavac(work: string, names: string[], classPath: readonly string[], flags: readonly string[]): void {
  writeFileSync(join(work, 'sources.txt'), names.map((name) => JSON.stringify(name)).join('\n'));
  run(work, javac.path, [
    ...quickStart.map((flag) => `-J${flag}`),
    ...['-encoding', 'UTF-8', '-proc:none', '-nowarn', '-d', 'classes'],
    ...(classPath.length > 0 ? ['-cp', classPath.join(delimiter)] : []),
    ...flags,
    '@sources.txt',
  ]);
}

function run(cwd: string, program: string, args: string[]): void {
  const { status, stdout, stderr, error } = spawnSync(program, args, { cwd, encoding: 'utf8' });
  if (status !== 0) throw new Error(`The fixture does not compile:\n${error?.message ?? stdout + stderr}`);
}

function readTree(folder: string): [string, Buffer][] {
  const tree = folderTree(folder);
  return tree.entries.map(({ name }) => [name, tree.read(name)!]);
}

function cachedJar(
  compiler: string,
  sources: Sources,
  { name = 'fixture', classPath = [], flags = [] }: CompileOptions,
  compile: (work: string, sourceNames: string[]) => void,
): string {
  const files = typeof sources === 'string' ? readTree(sources) : Object.entries(sources);
  const hash = createHash('sha256').update(JSON.stringify([compiler, name, flags]));
  for (const [path, content] of files) hash.update(`\0${path}\0${content.length}\0`).update(content);
  for (const jar of classPath) hash.update(readFileSync(jar));
  const folder = join(tmpdir(), `jarbind-fixtures-${userInfo().uid}`, hash.digest('hex').slice(0, 24));
  const jar = join(folder, `${name}.jar`);
  if (existsSync(jar)) return jar;

  // Each process builds in a folder of its own and renames the result, so parallel runs never see half a jar.
  mkdirSync(folder, { recursive: true });
  const work = mkdtempSync(join(folder, 'work-'));
  try {
    const isSource = (path: string) => /\.(java|kt)$/.test(path);
    writeFiles(join(work, 'src'), Object.fromEntries(files));
    mkdirSync(join(work, 'classes'));
    compile(
      work,
      files.flatMap(([path]) => (isSource(path) ? `src/${path}` : [])),
    );
    const resources = files.filter(([path]) => !isSource(path));
    writeFileSync(join(work, 'out.jar'), writeZip([...readTree(join(work, 'classes')), ...resources]));
    if (!existsSync(jar)) renameSync(join(work, 'out.jar'), jar);
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
  return jar;
}
