/** Runs the rules of Metadata.xml against api.xml, in order. */
import { nearestNames } from '../support/text.js';
import type { XmlElement } from '../support/xml.js';
import { API_SOURCE } from './api-tree.js';
import { nearMisses } from './near-misses.js';
import { attributeOf, requiredAttribute, type Rule, ruleError } from './rule-files.js';
import { PathError, select } from './select.js';
import { ApiNode } from './tree.js';
import { NO_EFFECT, type Verdicts } from './verdicts.js';

/** What the rules did to the tree, so that nothing else of it needs to be built or read. */
export class Edits {
  readonly written = new Set<ApiNode>();
  readonly removed = new Map<ApiNode, Rule>();
  readonly added: ApiNode[] = [];

  constructor(private readonly verdicts: Verdicts) {}

  write(node: ApiNode, name: string, value: string | undefined, rule: Rule): void {
    const earlier = node.writers?.get(name);
    if (earlier && earlier !== rule) this.verdicts.record(earlier, NO_EFFECT.replaced);
    node.write(name, value, rule);
    this.written.add(node);
  }

  remove(node: ApiNode, rule: Rule): void {
    node.remove();
    this.removed.set(node, rule);
  }
}

const KINDS = ['attr', 'remove-node', 'add-node', 'change-node', 'move-node', 'remove-attr'];
const TAGS = new Set(['package', 'class', 'interface', 'implements', 'constructor', 'method', 'field']);

export function applyMetadata(document: ApiNode, rules: readonly Rule[], apiLevel: number, verdicts: Verdicts): Edits {
  const edits = new Edits(verdicts);
  for (const rule of rules) {
    if (rule.element.name === 'ns-replace') continue;
    const skipped = whySkipped(rule.element, apiLevel);
    if (skipped !== undefined) {
      verdicts.record(rule, skipped);
      continue;
    }
    document.onRead = (writer) => verdicts.dependsOn(rule, writer);
    apply(document, rule, edits, verdicts);
  }
  document.onRead = undefined;
  return edits;
}

function whySkipped(element: XmlElement, apiLevel: number): string | undefined {
  if (!KINDS.includes(element.name)) {
    const [nearest] = nearestNames(element.name, KINDS);
    return `<${element.name}> is no kind of rule.${nearest === undefined ? '' : ` Did you mean <${nearest}>?`}`;
  }
  if (!attributeOf(element, 'path')) return 'It has no path.';
  if (apiLevel < Number(attributeOf(element, 'api-since')) || apiLevel > Number(attributeOf(element, 'api-until')))
    return `It is not for API level ${apiLevel}.`;
  const source = attributeOf(element, 'api-source') ?? API_SOURCE;
  return source === API_SOURCE ? undefined : `It is for the api-source ${source}.`;
}

function apply(document: ApiNode, rule: Rule, edits: Edits, verdicts: Verdicts): void {
  const { name: kind, text, children } = rule.element;
  const path = requiredAttribute(rule, 'path');
  const attribute = kind.endsWith('attr') ? requiredAttribute(rule, 'name') : '';
  const target = kind === 'move-node' ? text : path;
  const matches = selectFor(rule, target, document);
  if (matches.length === 0) verdicts.unmatched(rule, nearMisses(target, document));
  for (const node of matches) {
    for (let placed: ApiNode | undefined = node; placed; placed = placed.parentNode)
      if (placed.placedBy) verdicts.dependsOn(rule, placed.placedBy);
    switch (kind) {
      case 'attr':
      case 'remove-attr':
        edits.write(node, attribute, kind === 'attr' ? text : undefined, rule);
        break;
      case 'remove-node':
        edits.remove(node, rule);
        break;
      case 'add-node':
        for (const child of children) node.append(copyOf(child, rule, edits));
        break;
      case 'change-node':
        node.nodeName = text.trim();
        node.placedBy = rule;
        // The generator passes over an element that it does not know.
        if (TAGS.has(node.nodeName)) verdicts.record(rule, NO_EFFECT.classFile);
        else edits.removed.set(node, rule);
        break;
      default:
        for (const moved of selectFor(rule, path, node)) move(moved, node, rule);
        verdicts.record(rule, NO_EFFECT.classFile);
    }
  }
}

function move(node: ApiNode, parent: ApiNode, rule: Rule): void {
  for (let above: ApiNode | undefined = parent; above; above = above.parentNode) {
    if (above === node)
      throw ruleError(rule, 'rule-invalid', 'this rule moves an element into itself', 'Correct one of its two paths.');
  }
  parent.append(node);
  node.placedBy = rule;
}

function copyOf({ name, attributes, children }: XmlElement, rule: Rule, edits: Edits): ApiNode {
  const node = new ApiNode(name, {});
  node.placedBy = rule;
  edits.added.push(node);
  for (const [key, value] of Object.entries(attributes)) edits.write(node, key, value, rule);
  for (const child of children) node.append(copyOf(child, rule, edits));
  return node;
}

function selectFor(rule: Rule, path: string, context: ApiNode): ApiNode[] {
  try {
    return select(path, context);
  } catch (error) {
    if (!(error instanceof PathError)) throw error;
    const cause = `the XPath "${path.trim().replace(/\s+/g, ' ')}" cannot be used: ${error.message}`;
    throw ruleError(rule, 'xpath-invalid', cause, '`jarbind explain NAME` prints the path of a type or member.');
  }
}
