/** Finds the Java type or member that an element from `add-node` names. */
import type { JavaClass, JavaField, JavaMethod } from '../java/model.js';
import { Access } from '../java/model.js';
import { parseMethodDescriptor, sourceText } from '../java/signature.js';
import { type ClassIndex, supertypeNames } from '../link/class-index.js';
import { firstListedParameter, nameInPackage } from './api-members.js';
import { parametersOf } from './select.js';
import type { ApiNode, Origin } from './tree.js';

export function originOf(index: ClassIndex, node: ApiNode): Origin | undefined {
  if (node.origin || !node.parentNode) return node.origin;
  const name = node.values.name?.trim() ?? '';
  if (node.nodeName === 'package') {
    const javaPackage = name.replaceAll('.', '/');
    return index.packages.has(javaPackage) ? { kind: 'package', name: javaPackage } : undefined;
  }
  const parent = originOf(index, node.parentNode);
  if (parent?.kind === 'package' && (node.nodeName === 'class' || node.nodeName === 'interface')) {
    const classes = (index.packages.get(parent.name) ?? []).flatMap((className) => index.find(className) ?? []);
    const owner = classes.find((javaClass) => nameInPackage(javaClass) === name);
    return owner && { kind: 'type', owner };
  }
  if (parent?.kind === 'type' && node.nodeName === 'implements') {
    const implemented = parent.owner.interfaces.find((each) => each.replace(/[/$]/g, '.') === name);
    return implemented === undefined ? undefined : { kind: 'implements', owner: parent.owner, name: implemented };
  }
  if (parent?.kind === 'type') {
    const element = memberNamed(parent.owner, node);
    return element && { kind: 'member', owner: parent.owner, element };
  }
  if (parent?.kind !== 'member' || node.nodeName !== 'parameter' || !('parameters' in parent.element)) return undefined;
  const position = firstListedParameter(parent.owner, parent.element) + parametersOf(node.parentNode).indexOf(node);
  return { kind: 'parameter', owner: parent.owner, element: parent.element, index: position };
}

function memberNamed(owner: JavaClass, node: ApiNode): JavaField | JavaMethod | undefined {
  const name = node.nodeName === 'constructor' ? '<init>' : node.values.name?.trim();
  if (node.nodeName === 'field') return owner.fields.find((field) => field.name === name);
  if (node.nodeName !== 'method' && node.nodeName !== 'constructor') return undefined;
  const written = parametersOf(node).map(({ values }) =>
    (values.type ?? '')
      .replace(/<.*>|\s/g, '')
      .replace('...', '[]')
      .replaceAll('$', '.'),
  );
  const candidates = owner.methods.filter((method) => {
    if (method.name !== name) return false;
    const types = parseMethodDescriptor(method.descriptor).parameters.slice(firstListedParameter(owner, method));
    const isVariable = (i: number): boolean => types[i]?.kind === 'class' && /^[A-Z]\w*$/.test(written[i] ?? '');
    return (
      types.length === written.length && types.every((type, i) => sourceText(type) === written[i] || isVariable(i))
    );
  });
  return candidates.find(({ access }) => !(access & Access.Synthetic)) ?? candidates[0];
}

/** Whether a supertype may declare the member, as one does that is not among the inputs. */
export function mayBeInherited(index: ClassIndex, owner: JavaClass, node: ApiNode): boolean {
  index.checkForCycle(owner);
  return supertypeNames(owner).some((name) => {
    const supertype = index.find(name);
    if (!supertype) return name !== 'java/lang/Object';
    return memberNamed(supertype, node) !== undefined || mayBeInherited(index, supertype, node);
  });
}
