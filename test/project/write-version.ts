// A process that writes one version of a project. It can die, or fail, at its nth change to the disk.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { sampleProject, write } from './sample.js';

const [out, version, fault, at] = process.argv.slice(2);
let calls = 0;
for (const name of ['renameSync', 'writeFileSync', 'linkSync'] as const) {
  const real = fs[name] as (...args: unknown[]) => void;
  fs[name] = (...args: unknown[]) => {
    if (++calls === Number(at)) {
      if (fault === 'kill') process.kill(process.pid, 'SIGKILL');
      throw Object.assign(new Error('ENOSPC'), { code: 'ENOSPC', syscall: name });
    }
    real(...args);
  };
}
syncBuiltinESMExports();

const sources = { 'Same.cs': 'same', 'Changed.cs': version!, ...(version === 'old' ? { 'Gone.cs': '' } : {}) };
const shipped = [{ fileName: `${version}.jar`, bytes: Buffer.from(version!) }];
write(out!, sampleProject('Lib', sources, { shipped })).catch((error) => {
  console.log(error.code);
  process.exitCode = 1;
});
