// Bundles the command line and the library into dist/, with the schema of jarbind.json.
// With --types, also writes the declarations.
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';

rmSync('dist', { recursive: true, force: true });

await build({
  entryPoints: { cli: 'src/cli/main.ts', index: 'src/index.ts' },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  // LGPL: it stays a separate package that users can replace.
  external: ['openpgp'],
  banner: {
    js: "import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);",
  },
  logLevel: 'warning',
});

const schemaModule = await build({
  stdin: {
    contents: `
      import { toJsonSchema } from '@valibot/to-json-schema';
      import { configSchema } from './src/config/schema.ts';
      export default toJsonSchema(configSchema, { typeMode: 'input' });`,
    resolveDir: '.',
  },
  bundle: true,
  format: 'esm',
  platform: 'node',
  write: false,
});
const schemaSource = Buffer.from(schemaModule.outputFiles[0].contents).toString('base64');
const { default: schema } = await import(`data:text/javascript;base64,${schemaSource}`);
// VS Code reads the last two.
const published = { title: 'jarbind.json', ...schema, allowComments: true, allowTrailingCommas: true };
writeFileSync('dist/jarbind.schema.json', `${JSON.stringify(published, null, 2)}\n`);

if (process.argv.includes('--types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(
    process.execPath,
    [tsc, '--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', 'dist/types'],
    {
      stdio: 'inherit',
    },
  );
}
