/** Reads Metadata.xml, EnumFields.xml and EnumMethods.xml. */
import { JarbindError } from '../support/errors.js';
import { parseXml, type XmlElement } from '../support/xml.js';

export interface SourceFile {
  /** For messages. */
  readonly path: string;
  /** For jarbind-report.json, which holds no absolute path. */
  readonly label: string;
  readonly bytes: Uint8Array;
}

export interface Rule {
  readonly file: SourceFile;
  readonly element: XmlElement;
  /** The `mapping` around an entry of an enum map. */
  readonly mapping?: XmlElement;
}

export interface RuleSet {
  readonly metadata: Rule[];
  readonly enumFields: Rule[];
  readonly enumMethods: Rule[];
}

export function readRules(files: readonly SourceFile[]): RuleSet {
  const rules: RuleSet = { metadata: [], enumFields: [], enumMethods: [] };
  for (const file of files) {
    const root = parseXml(file.bytes, file.path);
    const mappings = root.children.filter(({ name }) => name === 'mapping');
    if (root.name === 'metadata') for (const element of root.children) rules.metadata.push({ file, element });
    else if (root.name === 'enum-field-mappings')
      for (const element of mappings) rules.enumFields.push({ file, element });
    else if (root.name === 'enum-method-mappings') {
      for (const mapping of mappings)
        for (const element of mapping.children) rules.enumMethods.push({ file, element, mapping });
    } else {
      throw ruleError(
        { file, element: root },
        'transform-unknown',
        `<${root.name}> is not the root of a transform file`,
        'Use <metadata>, <enum-field-mappings> or <enum-method-mappings>, or move the file elsewhere.',
      );
    }
  }
  return rules;
}

/** Without the padding that people leave around it. */
export function attributeOf({ attributes }: XmlElement, name: string): string | undefined {
  return attributes[name]?.trim();
}

export function requiredAttribute(rule: Rule, name: string, element = rule.element): string {
  const value = attributeOf(element, name);
  if (value !== undefined && value !== '') return value;
  const cause = `<${element.name}> has no "${name}"`;
  throw ruleError({ ...rule, element }, 'rule-incomplete', cause, `Add ${name}="…", or delete the element.`);
}

export function placeOf({ file, element }: Rule): string {
  return `${file.path}:${element.line}:${element.column}`;
}

export function ruleError(rule: Rule, code: string, cause: string, hint: string): JarbindError {
  return new JarbindError(code, `${placeOf(rule)}: ${cause}.`, hint);
}
