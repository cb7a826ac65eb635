/** EnumFields.xml and EnumMethods.xml. They run after Metadata.xml, and see its parameter names. */
import { escapeName, escapeQualified, lastSegment, toIdentifier } from '../csharp/identifiers.js';
import type { Warn } from '../support/errors.js';
import { nearestNames } from '../support/text.js';
import type { XmlElement } from '../support/xml.js';
import type { Edits } from './metadata.js';
import { attributeOf, placeOf, requiredAttribute, type Rule, ruleError } from './rule-files.js';
import { parametersOf } from './select.js';
import type { ApiNode } from './tree.js';
import type { Verdicts } from './verdicts.js';

export interface MappedEnum {
  readonly name: string;
  readonly rule: Rule;
  isFlags: boolean;
  readonly members: Map<string, number>;
}

/** Gives the enums by name, and removes the Java constants that they replace. */
export function applyEnumFields(
  document: ApiNode,
  rules: readonly Rule[],
  apiLevel: number,
  edits: Edits,
  verdicts: Verdicts,
  warn: Warn,
): Map<string, MappedEnum> {
  const enums = new Map<string, MappedEnum>();
  for (const rule of rules) {
    const name = requiredAttribute(rule, 'clr-enum-type').split('.').map(identifierOf).join('.');
    const mapped = enums.get(name) ?? { name, rule, isFlags: false, members: new Map<string, number>() };
    enums.set(name, mapped);
    mapped.isFlags ||= attributeOf(rule.element, 'bitfield') === 'true';
    const types = findTypes(document, rule.element).found;
    const missing: string[] = [];
    for (const field of rule.element.children) {
      if (field.name !== 'field' || Number(attributeOf(field, 'api-level')) > apiLevel) continue;
      mapped.members.set(identifierOf(requiredAttribute(rule, 'clr-name', field)), valueOf(rule, field));
      const javaName = attributeOf(field, 'jni-name') ?? '';
      const constants = types.flatMap((type) => type.named(javaName));
      const isThere = ({ origin }: ApiNode): boolean =>
        origin?.kind === 'type' && origin.owner.fields.some((each) => each.name === javaName);
      if (javaName !== '' && !types.some(isThere)) missing.push(javaName);
      for (const constant of constants) if (constant.nodeName === 'field') edits.remove(constant, rule);
    }
    verdicts.record(rule, undefined);
    const owner = attributeOf(rule.element, 'jni-class') ?? attributeOf(rule.element, 'jni-interface');
    if (owner === undefined || missing.length === 0) continue;
    warn({
      code: 'enum-constant-missing',
      message: `${placeOf(rule)}: ${name} maps ${missing.join(', ')}, which the binding's ${owner} does not have.`,
      hint: 'The enum keeps these members. Check their names and values against the library.',
    });
  }
  return enums;
}

export function identifierOf(text: string): string {
  return toIdentifier(text.trim().normalize().replace(/^@/, ''));
}

function valueOf(rule: Rule, field: XmlElement): number {
  const text = requiredAttribute(rule, 'value', field);
  const [, sign, digits] =
    /^(?:unchecked\s*\(\s*\(int\)\s*)?([+-]?)\s*(0x[\da-f]{1,8}|\d{1,10})\s*\)?$/i.exec(text) ?? [];
  const value = Number(digits);
  if (value < 2 ** 32) return (sign === '-' ? -value : value) | 0;
  const hint = 'Write a decimal or hexadecimal number that fits 32 bits.';
  throw ruleError({ ...rule, element: field }, 'rule-invalid', `"${text}" is not the value of an int`, hint);
}

/** Each entry becomes an `enumType` or `enumReturn` attribute. */
export function applyEnumMethods(
  document: ApiNode,
  rules: readonly Rule[],
  apiLevel: number,
  edits: Edits,
  verdicts: Verdicts,
): void {
  for (const rule of rules) {
    const { element, mapping = element } = rule;
    if (element.name !== 'method') verdicts.record(rule, `<${element.name}> is no entry of an enum map. Use <method>.`);
    else if (Number(attributeOf(mapping, 'api-level')) > apiLevel)
      verdicts.record(rule, `It is not for API level ${apiLevel}.`);
    else {
      if (attributeOf(mapping, 'jni-interface') === undefined) requiredAttribute(rule, 'jni-class', mapping);
      const enumType = requiredAttribute(rule, 'clr-enum-type');
      const { found, nearest } = findValues(findTypes(document, mapping), rule);
      if (found.length === 0) verdicts.unmatched(rule, nearest());
      for (const node of found) {
        const namer = node.writers?.get('name');
        if (namer) verdicts.dependsOn(rule, namer);
        edits.write(node, node.nodeName === 'method' ? 'enumReturn' : 'enumType', enumType, rule);
      }
    }
  }
}

interface Search {
  readonly found: readonly ApiNode[];
  readonly nearest: () => string[];
}

function narrow(parents: Search, name: string, pick: (parent: ApiNode) => readonly ApiNode[]): Search {
  if (parents.found.length === 0) return parents;
  const names = (): string[] =>
    parents.found.flatMap(({ children }) => children.flatMap(({ values }) => values.name ?? []));
  return { found: parents.found.flatMap(pick), nearest: () => nearestNames(name, names()) };
}

function findTypes(document: ApiNode, mapping: XmlElement): Search {
  const name = attributeOf(mapping, 'jni-class') ?? attributeOf(mapping, 'jni-interface') ?? '';
  const slash = name.lastIndexOf('/');
  const javaPackage = name.slice(0, Math.max(slash, 0)).replaceAll('/', '.');
  const type = name.slice(slash + 1).replaceAll('$', '.');
  const packages = narrow({ found: document.children, nearest: () => [] }, javaPackage, (api) =>
    api.named(javaPackage),
  );
  return narrow(packages, type, (parent) => parent.named(type));
}

function findValues(types: Search, rule: Rule): Search {
  const name = requiredAttribute(rule, 'jni-name');
  const parameter = attributeOf(rule.element, 'parameter') ?? '';
  const tag = parameter === '' ? 'field' : name === 'ctor' || name === 'constructor' ? 'constructor' : 'method';
  const members = narrow(types, name, (type) =>
    (tag === 'constructor' ? type.children : type.named(name)).filter(({ nodeName }) => nodeName === tag),
  );
  if (parameter === '' || parameter === 'return') return members;
  // The map may date from a build that knew no parameter names.
  const values = narrow(members, parameter, (member) =>
    parametersOf(member).filter(({ values }, i) => values.name?.trim() === parameter || `p${i}` === parameter),
  );
  const names = (): string[] => members.found.flatMap(parametersOf).flatMap((node) => node.values.name ?? []);
  return members.found.length === 0 ? members : { ...values, nearest: () => [...new Set(names())] };
}

export function enumSource({ name, isFlags, members }: MappedEnum): string {
  const namespace = name.slice(0, Math.max(0, name.lastIndexOf('.')));
  const lines = [
    ...(isFlags ? ['[global::System.Flags]'] : []),
    `public enum ${escapeName(lastSegment(name))}`,
    '{',
    ...Array.from(members, ([member, value]) => `\t${escapeName(member)} = ${value},`),
    '}',
  ];
  const scoped = [`namespace ${escapeQualified(namespace)}`, '{', ...lines.map((line) => `\t${line}`), '}'];
  return `${(namespace === '' ? lines : scoped).join('\n')}\n`;
}
