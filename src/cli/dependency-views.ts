import type { DepsResult } from '../maven/deps.js';
import type { ResolvedDependency } from '../maven/resolved.js';

interface Arrow {
  readonly from: number;
  readonly to: number;
  /** The version that was asked for, where another was selected. */
  readonly label: string | undefined;
  readonly dashed: boolean;
}

/** Constraints are many and seldom matter, so the tree shows them only when it explains one module. */
export function treeLines({ roots, artifacts }: DepsResult, withConstraints: boolean): string[] {
  const byId = new Map(artifacts.map((artifact) => [artifact.id, artifact]));
  const expanded = new Set<string>();
  const repeated = new Set<string>();
  const lines: string[] = [];
  const add = (link: ResolvedDependency, lead: string, indent: string): void => {
    const artifact = byId.get(link.id);
    const below = link.kind === 'constraint' ? [] : (artifact?.dependencies ?? []);
    const children = below.filter(({ kind }) => withConstraints || kind !== 'constraint');
    const isRepeat = children.length > 0 && expanded.has(link.id);
    const packaging = artifact && !['jar', 'pom'].includes(artifact.packaging) && artifact.packaging;
    const notes = (link.kind ? [link.kind] : [packaging, link.scope === 'runtime' && 'runtime']).filter(Boolean);
    const asked = overruled(link);
    const name =
      asked === undefined
        ? link.id
        : link.id.replace(/:([^:]*)$/, (_, version: string) => `${asked && `:${asked}`} -> ${version}`);
    lines.push(`${lead}${name}${notes.length > 0 ? ` (${notes.join(', ')})` : ''}${isRepeat ? ' (*)' : ''}`);
    if (isRepeat) repeated.add(link.id);
    if (isRepeat || children.length === 0) return;
    expanded.add(link.id);
    for (const [index, child] of children.entries()) {
      const last = index === children.length - 1;
      add(child, indent + (last ? '└─ ' : '├─ '), indent + (last ? '   ' : '│  '));
    }
  };
  for (const root of roots) add(root, '', '');
  return repeated.size > 0 ? [...lines, '', '(*) its dependencies are listed above'] : lines;
}

export function mermaidLines(result: DepsResult): string[] {
  const quote = (text: string): string =>
    `"${text.replace(/[^\w .:,+-]/gu, (character) => `#${character.codePointAt(0) ?? 0};`)}"`;
  return [
    'graph LR',
    ...result.artifacts.map(({ id }, index) => `  n${index}[${quote(id)}]`),
    ...arrowsOf(result).map(
      ({ from, to, label, dashed }) =>
        `  n${from} ${dashed ? '-.->' : '-->'}${label ? `|${quote(label)}|` : ''} n${to}`,
    ),
  ];
}

export function dotLines(result: DepsResult): string[] {
  const quote = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;
  const names = result.artifacts.map(({ id }) => quote(id));
  const arrows = arrowsOf(result).map(({ from, to, label, dashed }) => {
    const attributes = [label && `label=${quote(label)}`, dashed && 'style=dashed'].filter(Boolean).join(', ');
    return `  ${names[from] ?? ''} -> ${names[to] ?? ''}${attributes && ` [${attributes}]`};`;
  });
  return [
    'digraph dependencies {',
    '  rankdir=LR;',
    '  node [shape=box];',
    ...names.map((name) => `  ${name};`),
    ...arrows,
    '}',
  ];
}

function overruled({ id, requested }: ResolvedDependency): string | undefined {
  return id.endsWith(`:${requested}`) ? undefined : requested;
}

function arrowsOf({ artifacts }: DepsResult): Arrow[] {
  const indexes = new Map(artifacts.map(({ id }, index) => [id, index]));
  return artifacts.flatMap(({ dependencies }, from) =>
    dependencies
      .filter(({ kind }) => kind !== 'constraint')
      .map((link) => ({
        from,
        to: indexes.get(link.id) ?? from,
        label: overruled(link),
        dashed: link.scope === 'runtime',
      })),
  );
}
