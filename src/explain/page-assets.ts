export const STYLE = `
:root { color-scheme: light dark; --line: #8884; --dim: #5c6470; --note: #8a5a00; --lost: #b3261e; }
@media (prefers-color-scheme: dark) { :root { --dim: #9aa3b0; --note: #e3b341; --lost: #ff8a80; } }
body { font: 15px/1.45 system-ui, sans-serif; max-width: 84rem; margin: 0 auto; padding: 0 1.5rem 2rem; }
header { position: sticky; top: 0; background: Canvas; padding: 1rem 0; border-bottom: 1px solid var(--line); }
h1 { font-size: 1.3rem; margin: 0; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
#summary { margin: 0.2rem 0 0.7rem; }
#summary, #count, .dim { color: var(--dim); }
#controls { display: flex; flex-wrap: wrap; gap: 0.6rem; align-items: center; }
input, select, button { font: inherit; padding: 0.35rem 0.6rem; }
input { flex: 0 1 28rem; min-width: 0; }
#more { margin-top: 1rem; }
details { border-bottom: 1px solid var(--line); }
summary, .member { display: grid; grid-template-columns: 1fr 1fr; gap: 0 1.5rem; padding: 0.35rem 0.5rem; cursor: pointer; }
summary, .member { font: 13px/1.5 ui-monospace, Consolas, monospace; overflow-wrap: anywhere; }
summary { font-weight: 600; }
summary > :first-child::before { content: '+ '; color: var(--dim); }
[open] > summary > :first-child::before { content: '- '; }
[open] > summary, summary:hover, .member:hover { background: #8881; }
.member > :first-child { padding-left: 2ch; }
.lost { color: var(--lost); }
.note { grid-column: 2; color: var(--note); font: 13px/1.5 system-ui, sans-serif; }
.xpath { grid-column: 1 / -1; color: var(--dim); padding-left: 2ch; user-select: all; cursor: text; }
@media (max-width: 40rem) { summary, .member { grid-template-columns: 1fr; } .note { grid-column: 1; } }
`;

// It draws a page of types at a time, and a type's members when it opens: a large library has 50,000 rows.
export const SCRIPT = String.raw`
const byId = (id) => document.getElementById(id);
const { title, summary, types } = JSON.parse(byId('data').textContent);
const PAGE = 200;
let found = [];

function add(parent, tag, className, text = '') {
  const element = parent.appendChild(document.createElement(tag));
  element.className = className;
  element.textContent = text;
  return element;
}

function fill(line, [java, csharp, notes]) {
  add(line, 'span', java ? '' : 'dim', java || 'added for C#');
  add(line, 'span', csharp ? '' : 'lost', csharp || 'left out');
  for (const note of notes) add(line, 'span', 'note', note);
}

function drawMembers(details, type, declaration, members) {
  const about = add(details, 'div', 'member');
  add(about, 'span', 'xpath', type[3]).style.gridColumn = '1';
  add(about, 'span', 'dim', declaration);
  for (const member of members) {
    const line = add(details, 'div', 'member');
    fill(line, member);
    if (!member[3]) continue;
    line.tabIndex = 0;
    line.title = 'Select to see its XPath';
    const xpath = member[3].startsWith('/api/') ? member[3] : type[3] + member[3];
    line.addEventListener('focus', () => add(line, 'span', 'xpath', xpath), { once: true });
  }
}

function drawMore() {
  const list = byId('types');
  for (const [type, declaration, members, open] of found.slice(list.children.length, list.children.length + PAGE)) {
    const details = add(list, 'details', '');
    fill(add(details, 'summary', ''), type);
    const draw = () => details.children.length === 1 && drawMembers(details, type, declaration, members);
    details.addEventListener('toggle', draw);
    details.open = open || found.length === 1;
    if (details.open) draw();
  }
  byId('more').hidden = list.children.length >= found.length;
}

function search() {
  const words = byId('search').value.toLowerCase().split(/[\s.#$/(),]+/).filter(Boolean);
  const show = byId('show').value;
  const passes = (row) => show === 'all' || (show === 'missing' ? !row[1] : row[2].length > 0);
  const absentFrom = (row, wanted) => {
    const text = (row[0] + ' ' + row[1]).toLowerCase();
    return wanted.filter((word) => !text.includes(word));
  };
  found = types.flatMap(([type, declaration, all]) => {
    const rest = absentFrom(type, words);
    const members = all.filter((member) => passes(member) && (!rest.length || !absentFrom(member, rest).length));
    const itself = rest.length === 0 && passes(type);
    return itself || members.length > 0 ? [[type, declaration, members, !itself]] : [];
  });
  const members = found.reduce((sum, entry) => sum + entry[2].length, 0);
  const count = (n, noun) => n.toLocaleString('en') + ' ' + noun + (n === 1 ? '' : 's');
  byId('count').textContent = found.length ? count(found.length, 'type') + ', ' + count(members, 'member') : 'No match';
  byId('types').replaceChildren();
  drawMore();
}

function readAddress() {
  const state = new URLSearchParams(location.hash.slice(1));
  byId('search').value = state.get('q') ?? '';
  byId('show').value = ['noted', 'missing'].includes(state.get('show')) ? state.get('show') : 'all';
  search();
}

document.title = document.querySelector('h1').textContent = title + ': Java to C#';
byId('summary').textContent = summary;
byId('more').addEventListener('click', drawMore);
byId('controls').addEventListener('input', () => {
  search();
  history.replaceState(null, '', '#' + new URLSearchParams({ q: byId('search').value, show: byId('show').value }));
});
addEventListener('hashchange', readAddress);
readAddress();
`;
