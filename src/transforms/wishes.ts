/** Turns the edited api.xml into what the planner reads, and remembers which rule asked for each part. */
import { Access, type JavaClass } from '../java/model.js';
import type { ClassIndex } from '../link/class-index.js';
import type { MemberRule, TypeRule } from '../link/rules.js';
import { officialNamespace } from '../plan/official-names.js';
import { mayBeInherited, originOf } from './added-nodes.js';
import { AVAILABILITY, type Facets, meaningOf, namespaceFrom } from './attributes.js';
import type { Edits } from './metadata.js';
import type { Rule } from './rule-files.js';
import type { ApiNode, Origin } from './tree.js';
import { NO_EFFECT, type Verdicts } from './verdicts.js';

export type Facet = keyof Facets;
type Wish = { -readonly [K in Facet]?: Facets[K] };

export class Wishes {
  readonly types = new Map<string, Wish>();
  /** By class, then by name and descriptor. */
  readonly members = new Map<string, Map<string, Wish>>();
  readonly namespaces = new Map<string, { readonly name: string; readonly rule: Rule }>();
  readonly removedInterfaces = new Map<string, Map<string, Rule>>();
  /** From `<enum name="…"/>`: enums that are defined somewhere else. */
  readonly declaredEnums = new Map<string, Rule>();
  private readonly authors = new Map<Facets, Map<Facet, Rule>>();

  constructor(
    private readonly index: ClassIndex,
    edits: Edits,
    private readonly verdicts: Verdicts,
  ) {
    const restored = new Map<string, Rule>();
    for (const node of edits.added) {
      const origin = node.isInDocument ? this.checkAdded(node) : undefined;
      if (origin && node.placedBy) restored.set(keyOf(origin), node.placedBy);
    }
    for (const [node, rule] of edits.removed) this.remove(node, rule, restored);
    for (const node of edits.written) this.readAttributes(node);
  }

  type(javaName: string): TypeRule | undefined {
    return this.types.get(javaName);
  }

  member(javaName: string, name: string, descriptor: string): MemberRule | undefined {
    return this.members.get(javaName)?.get(name + descriptor);
  }

  /** The rule behind each part of a type's, member's or parameter's wishes. */
  authorsOf(wish: Facets | undefined): ReadonlyMap<Facet, Rule> {
    return (wish && this.authors.get(wish)) ?? new Map();
  }

  refuse(wish: Wish, facet: 'isExposed'): void {
    wish[facet] = false;
    this.authors.get(wish)?.delete(facet);
  }

  private checkAdded(node: ApiNode): Origin | undefined {
    const { placedBy: rule, parentNode } = node;
    if (!rule || !parentNode) return undefined;
    if (node.nodeName === 'enum') {
      this.declaredEnums.set(node.values.name?.trim() ?? '', rule);
      return undefined;
    }
    const origin = originOf(this.index, node);
    const parent = originOf(this.index, parentNode);
    const isInherited = !origin && parent?.kind === 'type' && mayBeInherited(this.index, parent.owner, node);
    if (isInherited || (origin?.kind === 'member' && origin.element.access & Access.Bridge))
      this.verdicts.record(rule, NO_EFFECT.workaround);
    else if (origin) this.verdicts.record(rule, NO_EFFECT.same);
    else this.verdicts.record(rule, NO_EFFECT.notInJava);
    return origin;
  }

  private remove(node: ApiNode, rule: Rule, restored: ReadonlyMap<string, Rule>): void {
    const { origin } = node;
    if (!origin || origin.kind === 'parameter') {
      this.verdicts.record(rule, NO_EFFECT.classFile);
      return;
    }
    if (origin.kind === 'package') {
      for (const type of node.children) this.remove(type, rule, restored);
      return;
    }
    const restorer = restored.get(keyOf(origin));
    if (restorer) {
      // Neither can go alone: without the `add-node`, the removal would count.
      this.verdicts.record(rule, NO_EFFECT.replaced);
      this.verdicts.record(restorer, undefined);
    } else if (origin.kind === 'implements') {
      const removed = this.removedInterfaces.get(origin.owner.name) ?? new Map<string, Rule>();
      this.removedInterfaces.set(origin.owner.name, removed.set(origin.name, rule));
    } else this.ask(origin, { isRemoved: true }, rule);
  }

  private readAttributes(node: ApiNode): void {
    const isLive = node.isInDocument;
    const origin = isLive ? originOf(this.index, node) : undefined;
    // `managedName` wins over `name`, whichever was set first.
    const writers = [...(node.writers ?? [])].sort(([a], [b]) => Number(b === 'name') - Number(a === 'name'));
    for (const [attribute, rule] of writers) {
      const written = node.values[attribute]?.trim();
      const value = written ?? (UNDONE_BY_REMOVAL.has(attribute) ? '' : undefined);
      if (!isLive) this.verdicts.record(rule, NO_EFFECT.replaced);
      else if (value === undefined) this.verdicts.record(rule, NO_EFFECT.same);
      else if (origin?.kind === 'package') this.readPackageAttribute(node, origin.name, attribute, value, rule);
      else if (origin?.kind === 'type' && attribute === 'argsType') this.nameArgs(origin.owner, value, rule);
      else {
        const meaning = meaningOf(origin, attribute, value);
        if (typeof meaning === 'string') this.verdicts.record(rule, meaning);
        else if (origin) this.ask(origin, meaning, rule);
      }
    }
  }

  private readPackageAttribute(node: ApiNode, javaPackage: string, attribute: string, value: string, rule: Rule): void {
    if (attribute === 'managedName') this.namespaces.set(javaPackage, { name: namespaceFrom(value), rule });
    else if (attribute === 'name') {
      const renamed = value.replaceAll('.', '/');
      if (renamed !== javaPackage) this.namespaces.set(javaPackage, { name: officialNamespace(renamed), rule });
    } else {
      const meaning =
        AVAILABILITY.find(([name]) => name === attribute)?.[1](value) ?? meaningOf(undefined, attribute, value);
      if (typeof meaning === 'string') {
        this.verdicts.record(rule, meaning);
        return;
      }
      for (const { origin, writers } of node.children)
        if (origin && !writers?.has(attribute)) this.ask(origin, meaning, rule);
    }
  }

  /** A listener with one method can carry the name of that method's args class. */
  private nameArgs(owner: JavaClass, value: string, rule: Rule): void {
    const [element, ...others] = owner.methods.filter(
      ({ access }) => access & Access.Public && !(access & Access.Static),
    );
    const origin = element && others.length === 0 ? ({ kind: 'member', owner, element } as const) : undefined;
    const meaning = meaningOf(origin, 'argsType', value);
    if (typeof meaning === 'string') this.verdicts.record(rule, meaning);
    else if (origin) this.ask(origin, meaning, rule);
  }

  private ask(origin: Origin, facets: Facets, rule: Rule): void {
    const wish = this.wishFor(origin);
    if (!wish) return;
    const authors = this.authors.get(wish) ?? new Map<Facet, Rule>();
    this.authors.set(Object.assign(wish, facets), authors);
    for (const facet of Object.keys(facets) as Facet[]) {
      const earlier = authors.get(facet);
      if (earlier) this.verdicts.record(earlier, NO_EFFECT.replaced);
      authors.set(facet, rule);
    }
  }

  private wishFor(origin: Origin): Wish | undefined {
    if (origin.kind === 'type') return entry(this.types, origin.owner.name, () => ({}));
    if (origin.kind !== 'member' && origin.kind !== 'parameter') return undefined;
    const { owner, element } = origin;
    const members = entry(this.members, owner.name, () => new Map<string, Wish>());
    const member = entry(members, element.name + element.descriptor, (): Wish => ({}));
    if (origin.kind === 'member') return member;
    member.parameters ??= origin.element.parameters.map(() => ({}));
    return member.parameters[origin.index];
  }
}

/** The attributes that the class files can give, so that removing one says something. */
const UNDONE_BY_REMOVAL = new Set(['deprecated', 'not-null', 'return-not-null', 'annotated-visibility']);

function entry<V>(map: Map<string, V>, key: string, create: () => V): V {
  const value = map.get(key) ?? create();
  map.set(key, value);
  return value;
}

function keyOf(origin: Origin): string {
  if (origin.kind === 'package') return origin.name;
  const part =
    origin.kind === 'implements'
      ? origin.name
      : 'element' in origin
        ? origin.element.name + origin.element.descriptor
        : '';
  return `${origin.kind} ${origin.owner.name} ${part}`;
}
