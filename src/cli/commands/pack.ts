import type { Command } from 'commander';
import { type PackOptions, type PackResult, pack } from '../../pack/pack.js';
import { plural } from '../../support/text.js';
import { runCommand } from '../output.js';

export function define(command: Command): void {
  command
    .argument('[dir]', 'the output folder of bind, or one project in it (default: bindings)')
    .option('-o, --out <dir>', 'where the packages go (default: packages, in the output folder of bind)')
    .option('--package-version <version>', "version of the packages that no other depends on (default: the library's)")
    .option('--download', "leave the Java libraries out: the consumer's build downloads and checks them")
    .option('--download-from <url>', 'the same, from this repository or web folder')
    .option('--android-ref <dir>', 'folder of Mono.Android.dll and Java.Interop.dll')
    .option('--config <file>', 'settings file (default: jarbind.json)')
    .action((directory: string | undefined, flags: PackOptions) =>
      runCommand(command, { run: (listeners) => pack({ ...flags, directory, ...listeners }), describe }),
    );
}

function describe({ out, packages }: PackResult): string[] {
  const needed = new Set(packages.flatMap(({ dependencies }) => dependencies.map(({ id }) => id)));
  return [
    ...packages.flatMap(({ path, downloads }) => [
      `Wrote ${path}`,
      ...downloads.map(({ url }) => `  downloads ${url}`),
    ]),
    `${plural(packages.length, 'package')}. Add ${out} to the app's NuGet sources, and to its project:`,
    ...packages
      .filter(({ id }) => !needed.has(id))
      .map(({ id, version }) => `  <PackageReference Include="${id}" Version="${version}" />`),
  ];
}
