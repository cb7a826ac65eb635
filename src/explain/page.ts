import { createHash } from 'node:crypto';
import type { ProjectReport } from '../project/report.js';
import { groupDigits } from '../support/text.js';
import type { Explanation, TypeEntry } from './entries.js';
import { SCRIPT, STYLE } from './page-assets.js';

/** Java, C# (empty if left out), notes, XPath. A member's XPath leaves out its type's where it starts with that. */
type Row = [java: string, csharp: string, notes: string[], xpath: string];

/** One page with no outside parts. Names reach it only as JSON, and the document only as text nodes. */
export function mappingPage(projects: readonly ProjectReport[], entries: readonly TypeEntry[]): string {
  const types = entries.map((entry) => {
    const type = entry.explain();
    return [
      row(type, ''),
      type.declaration ?? '',
      entry.explainContent().map((member) => row(member, type.xpath ?? '')),
    ];
  });
  const total = (count: 'api' | 'bound'): string =>
    groupDigits(projects.reduce((sum, project) => sum + project[count], 0));
  const data = {
    title: projects.map(({ name }) => name).join(', '),
    summary: `${total('bound')} of ${total('api')} Java types and members are bound.`,
    types,
  };
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${hash(STYLE)}; script-src ${hash(SCRIPT)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Java to C#</title>
<style>${STYLE}</style>
</head>
<body>
<header>
<h1>Java to C#</h1>
<p id="summary"></p>
<div id="controls">
<input id="search" type="search" placeholder="Search Java and C# names" aria-label="Search" autofocus>
<select id="show" aria-label="Show">
<option value="all">Everything</option>
<option value="noted">With a note</option>
<option value="missing">Left out</option>
</select>
<span id="count" role="status"></span>
</div>
</header>
<noscript>This page needs JavaScript.</noscript>
<main id="types"></main>
<button id="more" hidden>Show more</button>
<script id="data" type="application/json">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>
<script>${SCRIPT}</script>
</body>
</html>
`;
}

function row(item: Explanation, typePath: string): Row {
  const notes = item.notes.map(({ text }) => text);
  const xpath = item.xpath?.startsWith(`${typePath}/`) ? item.xpath.slice(typePath.length) : (item.xpath ?? '');
  if (item.kind === 'type') return [item.javaType, item.csharp ?? '', notes, xpath];
  return [item.javaMember ?? '', item.declaration ?? '', notes, xpath];
}

function hash(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}
