import type { FileTree } from '../../archive/file-tree.js';
import { readZip } from '../../archive/zip.js';
import { JarbindError, type Warn } from '../../support/errors.js';
import { elementsAt, parseXml, type XmlElement } from '../../support/xml.js';

/** An `@IntDef` or `@LongDef` that the Android Gradle plugin moved out of the class files. */
export interface ExternalTypedef {
  /** With dots throughout. */
  readonly className: string;
  /** A field, a method or `<init>`. Absent when the annotation is on the class, which then is the typedef. */
  readonly member: string | undefined;
  /** Without type arguments, and absent for a field. A type variable is not erased. */
  readonly parameterTypes: readonly string[] | undefined;
  /** Absent for a return value. */
  readonly parameter: number | undefined;
  readonly isLong: boolean;
  readonly isFlags: boolean;
  /** Qualified names of fields, and literals. */
  readonly values: readonly string[];
}

const ZIP_NAME = 'annotations.zip';

/** Reads an aar's `annotations.zip`, if it has one. A damaged one costs only the enums. */
export function readExternalTypedefs(aar: FileTree, warn: Warn): ExternalTypedef[] {
  try {
    const bytes = aar.read(ZIP_NAME);
    if (bytes === undefined) return [];
    const zip = readZip(bytes, `${aar.label}!/${ZIP_NAME}`);
    return zip.entries
      .filter(({ name }) => name.endsWith('annotations.xml'))
      .flatMap((entry) => elementsAt(parseXml(escapeGenerics(zip.read(entry)), `${zip.label}!/${entry.name}`), 'item'))
      .flatMap(typedefsOf);
  } catch (error) {
    if (!(error instanceof JarbindError)) throw error;
    const hint = 'Its constant sets are bound as plain numbers. To have enums, get an undamaged copy of the aar.';
    warn({ code: 'annotations-unreadable', message: error.message, hint });
    return [];
  }
}

/** Android's own tools accept, and some write, a bare `<` in an item's name. */
function escapeGenerics(bytes: Buffer): Buffer {
  const text = bytes.toString('latin1').replace(/ name="[^"]*"/g, (name) => name.replaceAll('<', '&lt;'));
  return Buffer.from(text, 'latin1');
}

function typedefsOf(item: XmlElement): ExternalTypedef[] {
  return elementsAt(item, 'annotation').flatMap((annotation) => {
    const kind = /\.(Int|Long)Def$/.exec(annotation.attributes.name ?? '')?.[1];
    if (kind === undefined) return [];
    const valueOf = (name: string): string =>
      elementsAt(annotation, 'val').find((val) => (val.attributes.name ?? 'value') === name)?.attributes.val ?? '';
    return {
      ...parseItemName(item.attributes.name ?? ''),
      isLong: kind === 'Long',
      isFlags: valueOf('flag') === 'true',
      values: valueOf('value').match(/[^\s{},]+/g) ?? [],
    };
  });
}

/** Reads `a.B`, `a.B field`, `a.B int method(int, T...)` or `a.B B(int) 0`, where a last number is a parameter. */
function parseItemName(text: string): Pick<ExternalTypedef, 'className' | 'member' | 'parameterTypes' | 'parameter'> {
  let depth = 0;
  const erased = text.replace(/[<>]|[^<>]+/g, (part) => {
    if (part === '<') depth++;
    return (part === '>' ? depth-- : depth) > 0 ? '' : part;
  });
  const [head = '', parameters, index = ''] = erased.split(/[()]/);
  const [className = '', ...words] = head.trim().split(/\s+/);
  return {
    className,
    member: parameters !== undefined && words.length === 1 ? '<init>' : words.at(-1),
    parameterTypes:
      parameters?.replaceAll('...', '[]').match(/[^\s,]+/g) ?? (parameters === undefined ? undefined : []),
    parameter: /\d/.test(index) ? Number(index) : undefined,
  };
}
