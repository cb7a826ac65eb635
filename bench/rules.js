// Times `jarbind bind` on guava without rules and with 5,000, and fails if they more than double the time.
// Usage: JARBIND_CORPUS=… JARBIND_ANDROID_REF=… node bench/rules.js [rounds]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { XmlDocument } from 'libxml2-wasm';

const RULES = 5000;
const rounds = Number(process.argv[2] ?? 7);
const cli = join(import.meta.dirname, '../dist/cli.js');
const guava = join(process.env.JARBIND_CORPUS ?? '.', 'guava.jar');
const folder = mkdtempSync(join(tmpdir(), 'jarbind-bench-'));
const jarbind = (...args) => execFileSync(process.execPath, [cli, ...args], { encoding: 'utf8', maxBuffer: 1 << 28 });

/** Rules in the form that people paste: mostly parameter names, and one in twenty with a free-form test. */
function rulesText() {
  const api = XmlDocument.fromString(jarbind('inspect', guava, '--api-xml'));
  const value = (element, name) => element.attr(name).value.replaceAll('<', '&lt;');
  const rules = [];
  for (const method of api.find("/api/package/*[@visibility='public']/method[@synthetic='false']")) {
    const type = method.parent;
    const typePath = `/api/package[@name='${value(type.parent, 'name')}']/${type.name}[@name='${value(type, 'name')}']`;
    const parameters = method.find('parameter');
    const tests = parameters.map((parameter, i) => ` and parameter[${i + 1}][@type='${value(parameter, 'type')}']`);
    const name = value(method, 'name');
    const test = rules.length % 20 === 0 ? `starts-with(@name, '${name}')` : `@name='${name}'`;
    const path = `${typePath}/method[${test} and count(parameter)=${parameters.length}${tests.join('')}]`;
    for (const i of parameters.keys())
      rules.push(`<attr path="${path}/parameter[${i + 1}]" name="name">value${i}</attr>`);
    if (parameters.length === 0) rules.push(`<attr path="${path}" name="managedName">${name}Renamed</attr>`);
  }
  if (rules.length < RULES) throw new Error(`${guava} gives only ${rules.length} rules`);
  return `<metadata>\n${rules.slice(0, RULES).join('\n')}\n</metadata>\n`;
}

function secondsToBind(...args) {
  const out = join(folder, 'out');
  rmSync(out, { recursive: true, force: true });
  const start = performance.now();
  const summary = jarbind('bind', guava, '--out', out, ...args);
  return { seconds: (performance.now() - start) / 1000, summary };
}

try {
  const file = join(folder, 'Metadata.xml');
  writeFileSync(file, rulesText());
  const runs = Array.from({ length: rounds }, () => [secondsToBind(), secondsToBind('--transforms', file)]);
  const [plain, ruled] = [0, 1].map((i) => runs.map((run) => run[i].seconds).sort((a, b) => a - b)[rounds >> 1]);
  console.log(/^.* rules: .*$/m.exec(runs[0][1].summary)[0].trim());
  console.log(
    `median of ${rounds}: ${plain.toFixed(2)} s without, ${ruled.toFixed(2)} s with, ${(ruled / plain).toFixed(2)} times`,
  );
  if (ruled > 2 * plain) process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
