import type { Additions } from '../additions.js';
import { addClosing } from './closeables.js';
import { addCollectionInterfaces } from './collections.js';
import { addFutureForms } from './futures.js';
import { addEnumerableResults, addEnumeration } from './iterables.js';
import { addEnumCases } from './java-enums.js';
import { addOmittedBases } from './omitted-bases.js';
import { addTypedefForms } from './typedef-forms.js';

/** The order is a promise: an earlier kind keeps a name that a later one also wants. */
export function addJavaConveniences(additions: Additions): void {
  addFutureForms(additions);
  addEnumeration(additions);
  addEnumerableResults(additions);
  addCollectionInterfaces(additions);
  addClosing(additions);
  addOmittedBases(additions);
  addEnumCases(additions);
  addTypedefForms(additions);
}
