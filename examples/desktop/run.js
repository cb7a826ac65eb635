// Compiles the Java library, binds it, and runs the C# program. Needs a JDK and the .NET SDK on PATH.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const here = fileURLToPath(new URL('.', import.meta.url));
const cli = join(here, '../../dist/cli.js');
// A copy of this folder can be given.
const cwd = resolve(process.argv[2] ?? here);
const sources = readdirSync(join(cwd, 'java'), { recursive: true }).filter((name) => name.endsWith('.java'));

function run(program, ...args) {
  console.error(`> ${args[0] === cli ? `jarbind ${args.slice(1).join(' ')}` : [program, ...args].join(' ')}`);
  const { status, error } = spawnSync(program, args, { cwd, stdio: 'inherit' });
  if (error) console.error(`Cannot start ${program}. Install it and put it on PATH.`);
  if (status !== 0) process.exit(1);
}

run('javac', '-parameters', '-d', 'obj/shop', ...sources.map((name) => join('java', name)));
run(process.execPath, cli, 'bind', 'obj/shop', '--target', 'jvm', '--name', 'Shop');
run('dotnet', 'run', '--project', 'App');
