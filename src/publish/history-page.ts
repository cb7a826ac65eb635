import { createHash } from 'node:crypto';
import { formatCoordinate, type Coordinate, modulePath, moduleKey } from '../maven/coordinate.js';
import type { Release } from './history.js';
import { isSnapshot, splitSuffix } from './model.js';

const STYLE = `
:root { color-scheme: light dark; --line: #8884; --fill: #8882; }
body { font: 16px/1.5 system-ui, sans-serif; max-width: 52rem; margin: 2rem auto; padding: 0 1rem; }
h1, h2, .notes { overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 1.8rem; }
h2 { margin: 0; font-size: 1.25rem; }
h3 { margin: .75rem 0 .25rem; font-size: .875rem; }
header p { margin: 0 0 1.5rem; opacity: .75; }
section { border-top: 1px solid var(--line); padding: 1rem 0; }
time, .mark { font-size: .875rem; font-weight: 400; margin-left: .5rem; white-space: nowrap; }
.mark { background: var(--fill); border-radius: 1rem; padding: .1rem .6rem; }
.notes { white-space: pre-wrap; margin: .5rem 0; }
summary { cursor: pointer; margin-top: .5rem; }
pre { background: var(--fill); border-radius: 6px; margin: 0; padding: .75rem; overflow-x: auto; user-select: all; }
`;

// The page works out the repository's address from its own, so it is right wherever the folder is copied or served.
const SCRIPT = `
const root = new URL(document.body.dataset.root, location.href);
const address = (root.protocol + '//' + root.host + root.pathname).replace(/[$&']/g, escape);
for (const place of document.querySelectorAll('.repository')) place.textContent = address;
`;

const REPOSITORY = '\0';

/** `releases` is newest first. */
export function writeHistoryPage(id: Coordinate, releases: readonly Release[]): string {
  const latest = releases.find(({ version }) => !isSnapshot({ ...id, version })) ?? releases[0];
  const policy = `default-src 'none'; style-src ${allow(STYLE)}; script-src ${allow(SCRIPT)}`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>${html(moduleKey(id))}: release history</title>
<style>${STYLE}</style>
</head>
<body data-root="${modulePath(id).replace(/[^/]+/g, '..')}/">
<header><h1>${html(id.artifact)}</h1><p>Release history of ${html(moduleKey(id))}</p></header>
<main>
${releases.map((release) => section({ ...id, version: release.version }, release, release === latest)).join('\n')}
</main>
<script>${SCRIPT}</script>
</body>
</html>
`;
}

function section(id: Coordinate, { date, notes, suffix }: Release, latest: boolean): string {
  const time = date ? ` <time datetime="${html(date)}">${html(date.slice(0, 10))}</time>` : '';
  const mark = isSnapshot(id) ? 'snapshot' : latest ? 'latest' : undefined;
  const snippets = Object.entries(usage(id, suffix)).map(([tool, lines]) => {
    const code = html(lines.join('\n')).replace(REPOSITORY, '<span class="repository">REPOSITORY_URL</span>');
    return `<h3>${tool}</h3><pre>${code}</pre>`;
  });
  return [
    '<section>',
    `<h2>${html(id.version)}${time}${mark ? ` <span class="mark">${mark}</span>` : ''}</h2>`,
    ...(notes ? [`<p class="notes">${html(notes)}</p>`] : []),
    `<details${latest ? ' open' : ''}><summary>Use this version</summary>`,
    ...snippets,
    '</details>',
    '</section>',
  ].join('\n');
}

function usage(id: Coordinate, suffix = '.jar'): Record<string, string[]> {
  const { classifier, extension: type } = splitSuffix(suffix);
  return {
    Gradle: [
      `repositories { maven { url = uri("${REPOSITORY}") } }`,
      `dependencies { implementation("${formatCoordinate(id)}") }`,
    ],
    Maven: [
      `<repository><id>${id.group}</id><url>${REPOSITORY}</url></repository>`,
      '',
      '<dependency>',
      `  <groupId>${id.group}</groupId>`,
      `  <artifactId>${id.artifact}</artifactId>`,
      `  <version>${id.version}</version>`,
      ...(type === 'jar' ? [] : [`  <type>${type}</type>`]),
      ...(classifier ? [`  <classifier>${classifier}</classifier>`] : []),
      '</dependency>',
    ],
    jarbind: [`jarbind bind ${formatCoordinate(id)} --repo "${REPOSITORY}"`],
  };
}

function allow(inline: string): string {
  return `'sha256-${createHash('sha256').update(inline).digest('base64')}'`;
}

function html(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
