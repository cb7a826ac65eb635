import { shortHash } from '../csharp/identifiers.js';
import { isDeviceName } from '../support/paths.js';

/** Leaves room for the output folder within the 260 characters that Windows tools still expect. */
const MAX_LENGTH = 60;

/** File names that every file system keeps apart. Ask in a fixed order, as the first of two like names stays plain. */
export class SourcePaths {
  private readonly spellings = new Map<string, string>();

  pathOf(namespace: string, typeName: string): string {
    const folder = namespace === '' ? '' : `${this.segment('', namespace)}/`;
    return `${folder}${this.segment(`/${folder}`, typeName)}.cs`;
  }

  private segment(parent: string, name: string): string {
    const safe = name
      .replace(/[^\w.]/g, '_')
      .slice(-MAX_LENGTH)
      .replace(/^\./, '_');
    const key = parent + safe.toLowerCase();
    const first = this.spellings.get(key) ?? name;
    this.spellings.set(key, first);
    if (isDeviceName(safe)) return `_${safe}-${shortHash(name)}`;
    return first === name && safe === name ? safe : `${safe}-${shortHash(name)}`;
  }
}
