import { JarbindError, type Warn } from '../../support/errors.js';
import { ensureChild, type Tag, tagsAt, writeDocument } from '../xml-document.js';
import type { Input } from './inputs.js';
import { Namespaces } from './namespaces.js';

const COMPONENT = ['android:name'];

/** Attributes that hold a class name, which may be relative to the library's package. */
const CLASS_ATTRIBUTES: Readonly<Record<string, readonly string[]>> = {
  application: [...COMPONENT, 'android:backupAgent', 'android:manageSpaceActivity', 'android:appComponentFactory'],
  activity: [...COMPONENT, 'android:parentActivityName'],
  'activity-alias': [...COMPONENT, 'android:targetActivity'],
  service: COMPONENT,
  receiver: COMPONENT,
  provider: COMPONENT,
  instrumentation: COMPONENT,
};
const ONE_PER_PARENT = new Set([
  'application',
  'uses-sdk',
  'queries',
  'supports-screens',
  'compatible-screens',
  'profileable',
]);
const LISTS = new Set(['tools:replace', 'tools:remove', 'tools:strict', 'tools:ignore', 'tools:overrideLibrary']);

/** Follows Android's manifest merger. Placeholders and `tools:` markers stay, for the app's own merge. */
export function mergeManifests(main: Input, others: readonly Input[], warn: Warn): string {
  const merger = new ManifestMerger();
  const merged = merger.read(main);
  const before = minSdk(merged);
  for (const input of others.filter(({ manifest }) => manifest)) {
    const manifest = merger.read(input);
    const needed = minSdk(manifest);
    const isExcused = listed(tagsAt(merged, 'uses-sdk')[0], 'tools:overrideLibrary').includes(input.javaPackage ?? '');
    if (needed > minSdk(merged) && !isExcused) {
      ensureChild(merged, 'uses-sdk').attributes.set('android:minSdkVersion', String(needed));
      const message = `${input.path} needs API level ${needed}, so the merged library does too. ${main.path} needed ${before}.`;
      warn({ code: 'merge-min-sdk', message });
    }
    for (const sdk of tagsAt(manifest, 'uses-sdk')) {
      for (const name of sdk.attributes.keys()) if (name.startsWith('android:')) sdk.attributes.delete(name);
    }
    merger.mergeChildren(merged, manifest, input);
  }
  // aapt2 and lint want <uses-sdk> and the permissions ahead of <application>.
  const rank = ({ name }: Tag): number => (name === 'uses-sdk' ? 0 : name === 'application' ? 2 : 1);
  merged.content = tagsAt(merged, '*').sort((a, b) => rank(a) - rank(b));
  return writeDocument(merger.namespaces.declaredOn(merged));
}

class ManifestMerger {
  readonly namespaces = new Namespaces();
  /** Which input each attribute came from. */
  private readonly origins = new Map<Tag, Map<string, string>>();

  read({ manifest, javaPackage = '', path }: Input): Tag {
    if (!manifest) throw new JarbindError('merge-main-not-aar', `${path} is not an aar.`, 'Name the main aar first.');
    const visit = (node: Tag): void => {
      this.origins.set(node, new Map([...node.attributes.keys()].map((name) => [name, path])));
      for (const attribute of CLASS_ATTRIBUTES[node.name] ?? []) {
        const name = node.attributes.get(attribute);
        if (name && /^\.|^[^.$][^.]*$/.test(name))
          node.attributes.set(attribute, `${javaPackage}.${name.replace(/^\./, '')}`);
      }
      tagsAt(node, '*').forEach(visit);
    };
    const root = this.namespaces.adopt(manifest);
    visit(root);
    return root;
  }

  mergeChildren(high: Tag, low: Tag, input: Input): void {
    for (const node of tagsAt(low, '*')) {
      const rivals = tagsAt(high, node.name).filter((rival) => appliesTo(rival, input));
      if (rivals.some((rival) => marker(rival) === 'removeAll')) continue;
      const match = tagsAt(high, node.name).find((rival) => keyOf(rival) === keyOf(node));
      const action = match && rivals.includes(match) ? marker(match) : undefined;
      if (!match) high.content.push(node);
      else if (marker(node) === 'remove' || action === 'remove' || action === 'replace') continue;
      else if (marker(match) === 'remove') high.content[high.content.indexOf(match)] = node;
      else {
        this.mergeAttributes(match, node, input);
        if (action !== 'mergeOnlyAttributes' && action !== 'merge-only-attributes')
          this.mergeChildren(match, node, input);
      }
    }
  }

  private mergeAttributes(high: Tag, low: Tag, input: Input): void {
    const decided = appliesTo(high, input) ? [...listed(high, 'tools:replace'), ...listed(high, 'tools:remove')] : [];
    const isDecided = (name: string): boolean =>
      decided.includes(name) || decided.includes(name.replace(/^android:/, ''));
    for (const name of new Set([...low.attributes.keys(), ...high.attributes.keys()])) {
      const [own, other] = [high.attributes.get(name), low.attributes.get(name)];
      if (own === other || isDecided(name)) continue;
      if (name === 'android:required' && /^uses-(feature|library|native-library)$/.test(high.name)) {
        high.attributes.set(name, String(own !== 'false' || other !== 'false'));
      } else if (name === 'android:maxSdkVersion' && high.name.startsWith('uses-permission')) {
        // The permission is needed wherever either library needs it.
        if (own === undefined || other === undefined) high.attributes.delete(name);
        else if (Number(other) > Number(own)) high.attributes.set(name, other);
      } else if (other === undefined) continue;
      else if (own === undefined) {
        high.attributes.set(name, other);
        this.origins.get(high)?.set(name, input.path);
      } else if (LISTS.has(name))
        high.attributes.set(name, [...new Set([...listed(high, name), ...listed(low, name)])].join(','));
      else if (!name.startsWith('tools:')) throw this.conflict(high, name, other, input);
    }
  }

  private conflict(high: Tag, attribute: string, other: string, input: Input): JarbindError {
    const name = attribute === 'android:name' ? undefined : high.attributes.get('android:name');
    const own = `"${high.attributes.get(attribute) ?? ''}" in ${this.origins.get(high)?.get(attribute) ?? 'an earlier library'}`;
    return new JarbindError(
      'merge-manifest-conflict',
      `The manifests disagree on ${attribute} of <${high.name}${name ? ` ${name}` : ''}>: ${own}, "${other}" in ${input.path}.`,
      `Set it in the main library's manifest, with tools:replace="${attribute}" on that element.`,
    );
  }
}

/** Elements with no name, such as intent filters, are the same only if all in them is. */
function keyOf(node: Tag): string {
  if (ONE_PER_PARENT.has(node.name)) return '';
  const { attributes } = node;
  const name =
    attributes.get('android:name') ??
    (attributes.has('android:glEsVersion') ? `GL ${attributes.get('android:glEsVersion') ?? ''}` : undefined);
  const stated = [...attributes].filter(([key]) => !key.startsWith('tools:')).sort();
  return (
    name ??
    JSON.stringify([
      node.name,
      stated,
      tagsAt(node, '*')
        .map((each) => each.name + keyOf(each))
        .sort(),
    ])
  );
}

function marker(node: Tag): string | undefined {
  return node.attributes.get('tools:node');
}

/** Whether an element's markers are meant for this library. */
function appliesTo(node: Tag, { javaPackage }: Input): boolean {
  return (node.attributes.get('tools:selector') ?? javaPackage) === javaPackage;
}

function listed(node: Tag | undefined, attribute: string): string[] {
  return (node?.attributes.get(attribute) ?? '').split(/[\s,]+/).filter(Boolean);
}

function minSdk(manifest: Tag): number {
  return Number(tagsAt(manifest, 'uses-sdk')[0]?.attributes.get('android:minSdkVersion')) || 1;
}
