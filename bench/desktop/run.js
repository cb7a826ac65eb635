// Measures the desktop runtime: `npm run build && node bench/desktop/run.js`.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const cwd = fileURLToPath(new URL('.', import.meta.url));

for (const [program, ...args] of [
  ['javac', '-d', 'obj/subject', 'Subject.java'],
  [process.execPath, '../../dist/cli.js', 'bind', 'obj/subject', '--target', 'jvm', '--name', 'Subject'],
  ['dotnet', 'run', '--configuration', 'Release'],
]) {
  if (spawnSync(program, args, { cwd, stdio: 'inherit' }).status !== 0) process.exit(1);
}
