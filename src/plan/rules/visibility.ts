import type { Visibility } from '../../assembly/model.js';
import type { NewMember } from '../new-members.js';
import type { PlannedType } from '../planned-type.js';

/** The visibility that a rule gives a method, unless an interface, a base or C# itself fixes it. */
export function chosenVisibility(type: PlannedType, { linked, model, dispatch }: NewMember): Visibility | undefined {
  const wanted = linked.source?.rule?.visibility;
  if (model || type.kind === 'interface') return undefined;
  // No subclass outside the assembly could implement it.
  if (wanted === 'internal' && dispatch === 'abstract') return undefined;
  return wanted === 'protected' && type.isSealed ? undefined : wanted;
}
