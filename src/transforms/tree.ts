/** The nodes of api.xml. They have as much of a DOM's shape as the XPath library reads. */
import type { JavaClass, JavaField, JavaMethod } from '../java/model.js';
import { groupBy } from '../support/collections.js';
import type { Rule } from './rule-files.js';

/** What a node stands for in the class files. No rule can change it, and so none can change a JNI name. */
export type Origin =
  | { readonly kind: 'package'; readonly name: string }
  | { readonly kind: 'type'; readonly owner: JavaClass }
  | { readonly kind: 'implements'; readonly owner: JavaClass; readonly name: string }
  | { readonly kind: 'member'; readonly owner: JavaClass; readonly element: JavaField | JavaMethod }
  | { readonly kind: 'parameter'; readonly owner: JavaClass; readonly element: JavaMethod; readonly index: number };

export type Attributes = Record<string, string | undefined>;

const ELEMENT_NODE = 1;
const ATTRIBUTE_NODE = 2;
const DOCUMENT_NODE = 9;
const PRECEDING = 2;
const FOLLOWING = 4;

abstract class DomNode {
  declare readonly namespaceURI: undefined;
  abstract readonly nodeName: string;

  get localName(): string {
    return this.nodeName;
  }

  /** The positions on the way down from the document. An element's attributes come before its children. */
  abstract position(): number[];

  compareDocumentPosition(other: DomNode): number {
    const [mine, theirs] = [this.position(), other.position()];
    const depth = mine.findIndex((index, i) => index !== theirs[i]);
    return depth >= 0 && (theirs[depth] ?? -Infinity) < (mine[depth] ?? 0) ? PRECEDING : FOLLOWING;
  }
}

class AttributeNode extends DomNode {
  readonly nodeType = ATTRIBUTE_NODE;

  constructor(
    readonly ownerElement: ApiNode,
    readonly nodeName: string,
    private readonly index: number,
  ) {
    super();
  }

  get name(): string {
    return this.nodeName;
  }

  get nodeValue(): string | undefined {
    return this.ownerElement.read(this.nodeName);
  }

  get ownerDocument(): ApiNode {
    return this.ownerElement.ownerDocument;
  }

  position(): number[] {
    return [...this.ownerElement.position(), this.index];
  }
}

type AttributeList = readonly AttributeNode[] & { item(index: number): AttributeNode | undefined };

export class ApiNode extends DomNode {
  parentNode: ApiNode | undefined;
  /** The rule that added it, moved it or changed its tag. */
  placedBy: Rule | undefined;
  /** The last rule that set or removed each attribute. */
  writers: Map<string, Rule> | undefined;
  private index = 0;
  private built: ApiNode[] | undefined;
  private byName: Map<string | undefined, ApiNode[]> | undefined;
  private attributeList: AttributeList | undefined;

  /** Children are made on first use, so rules cost only the types that they look into. */
  constructor(
    public nodeName: string,
    readonly values: Attributes,
    readonly origin?: Origin,
    private readonly build?: () => ApiNode[],
  ) {
    super();
  }

  get children(): readonly ApiNode[] {
    return this.built ?? this.adopt(this.build?.() ?? []);
  }

  named(name: string): readonly ApiNode[] {
    return (this.byName ??= groupBy(this.children, ({ values }) => values.name)).get(name) ?? [];
  }

  /** An attribute as a path sees it. A rule whose work a later path looks at cannot be deleted. */
  read(name: string): string | undefined {
    const writer = this.writers?.get(name);
    if (writer) this.ownerDocument.onRead?.(writer);
    return Object.hasOwn(this.values, name) ? this.values[name] : undefined;
  }

  /** Set on the document. */
  declare onRead: ((writer: Rule) => void) | undefined;

  write(name: string, value: string | undefined, rule: Rule): void {
    this.values[name] = value;
    (this.writers ??= new Map()).set(name, rule);
    this.attributeList = undefined;
    if (name === 'name' && this.parentNode) this.parentNode.byName = undefined;
  }

  append(child: ApiNode): void {
    child.remove();
    this.adopt([...this.children, child]);
  }

  remove(): void {
    this.parentNode?.adopt(this.parentNode.children.filter((child) => child !== this));
    this.parentNode = undefined;
  }

  get isInDocument(): boolean {
    return this.ownerDocument.nodeType === DOCUMENT_NODE;
  }

  private adopt(children: ApiNode[]): ApiNode[] {
    children.forEach((child, index) => {
      child.parentNode = this;
      child.index = index;
    });
    this.byName = undefined;
    return (this.built = children);
  }

  get nodeType(): number {
    return this.nodeName === '#document' ? DOCUMENT_NODE : ELEMENT_NODE;
  }

  get ownerDocument(): ApiNode {
    return this.parentNode?.ownerDocument ?? this;
  }

  get firstChild(): ApiNode | undefined {
    return this.children[0];
  }

  get lastChild(): ApiNode | undefined {
    return this.children.at(-1);
  }

  get nextSibling(): ApiNode | undefined {
    return this.parentNode?.children[this.index + 1];
  }

  get previousSibling(): ApiNode | undefined {
    return this.parentNode?.children[this.index - 1];
  }

  get attributes(): AttributeList {
    if (this.attributeList) return this.attributeList;
    const names = Object.keys(this.values).filter((name) => this.values[name] !== undefined);
    const list = names.map((name, i) => new AttributeNode(this, name, i - names.length));
    return (this.attributeList = Object.assign(list, { item: (index: number) => list[index] }));
  }

  position(): number[] {
    return this.parentNode ? [...this.parentNode.position(), this.index] : [];
  }
}
