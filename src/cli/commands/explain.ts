import type { Command } from 'commander';
import type { Explanation } from '../../explain/entries.js';
import { type ExplainResult, explain } from '../../explain/explain.js';
import { plural } from '../../support/text.js';
import { runCommand } from '../output.js';

const LISTED_MATCHES = 25;

export function define(command: Command): void {
  command
    .argument('[name]', 'a Java or C# type, member or package, such as Gson.toJson')
    .option('-o, --out <dir>', 'the folder that bind wrote (default: bindings)')
    .option('--html <file>', 'write a searchable page of the whole Java to C# mapping')
    .action((name: string | undefined, { out, html }: { out?: string; html?: string }) =>
      runCommand(command, { run: () => explain({ name, out, html }), describe }),
    );
}

function describe({ matches, members, html }: ExplainResult): string {
  const blocks = matches.slice(0, LISTED_MATCHES).map(describeMatch);
  const noted = members.filter(({ notes, declaration }) => notes.length > 0 || declaration === undefined);
  if (members.length > 0 && matches[0]?.csharp !== undefined) {
    blocks.push([
      `${plural(members.length, 'member')}, ${noted.length} with a note or left out`,
      ...noted.flatMap(describeMember),
    ]);
  }
  if (matches.length > LISTED_MATCHES) {
    blocks.push([`And ${matches.length - LISTED_MATCHES} more. Give more of the name, or use --json to get all.`]);
  }
  if (html !== undefined) blocks.push([`Wrote ${html}`]);
  return blocks.map((lines) => lines.join('\n')).join('\n\n');
}

function describeMatch({
  kind,
  javaType,
  javaMember,
  csharp,
  declaration,
  inheritedFrom,
  notes,
  xpath,
  project,
}: Explanation): string[] {
  return [
    kind === 'addition' ? `Added to ${javaType}` : javaMember === undefined ? javaType : `${javaType}: ${javaMember}`,
    `  C#     ${csharp === undefined ? 'left out' : `${csharp} (in ${project})`}`,
    ...(declaration === undefined ? [] : [`         ${declaration}`]),
    ...(inheritedFrom === undefined ? [] : [`         inherited from ${inheritedFrom}`]),
    ...notes.map(({ code, text }) => `  Why    ${text} [${code}]`),
    ...(xpath === undefined ? [] : [`  XPath  ${xpath}`]),
  ];
}

function describeMember({ javaMember, declaration, notes }: Explanation): string[] {
  return [
    `  ${javaMember ?? ''} -> ${declaration ?? 'left out'}`,
    ...notes.map(({ code, text }) => `    ${text} [${code}]`),
  ];
}
