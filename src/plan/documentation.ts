/** Puts what `--sources` says on the planned declarations. It changes no name and no type. */
import type { Documentation } from '../docs/documentation.js';
import type { Doc } from '../docs/model.js';
import { renderDoc } from '../docs/render.js';
import type { PlanContext } from './context.js';
import type { Outcome } from './draft.js';
import type { Annotated, PlannedMethod, TypeDeclaration } from './model.js';
import type { PlannedType } from './planned-type.js';
import { signatureKey } from './shape.js';

export function withDocumentation(type: PlannedType, declaration: TypeDeclaration): TypeDeclaration {
  const { context } = type;
  const { documentation } = context;
  if (!documentation) return declaration;
  const { outcomes, fieldOutcomes } = type.core();
  const bySignature = new Map(outcomes.map((outcome) => [signatureKey(outcome.member.method), outcome]));
  const methods = new Map(
    declaration.methods.map((method) => {
      const outcome = method.implemented ? undefined : bySignature.get(signatureKey(method.basedOn ?? method));
      return [method, outcome ? documentMethod(context, documentation, method, outcome) : method];
    }),
  );
  const fields = new Map(
    fieldOutcomes.map(({ field, linked: { source } }) => [
      field,
      documented(context, field, documentation.fieldDoc(source.owner, source.element), []),
    ]),
  );
  return {
    ...documented(context, declaration, documentation.typeDoc(type.javaClass), []),
    methods: [...methods.values()],
    callbacks: new Map(
      [...declaration.callbacks].map(([method, callback]) => [methods.get(method) ?? method, callback]),
    ),
    fields: declaration.fields.map((field) => fields.get(field) ?? field),
  };
}

function documentMethod(
  context: PlanContext,
  documentation: Documentation,
  method: PlannedMethod,
  { linked: { source }, member }: Outcome,
): PlannedMethod {
  const doc = source && documentation.methodDoc(source.owner, source.element);
  const own = method.form === 'getter' || method.form === 'setter' ? [] : method.parameters.map(({ name }) => name);
  // A convenience keeps the names of the parameters that it shares with the plain member.
  const shared = member.method.parameters.map(({ name }) => (own.includes(name) ? name : undefined));
  return documented(context, method, doc, [...shared, ...own.filter((name) => !shared.includes(name))]);
}

function documented<T extends Annotated>(
  context: PlanContext,
  declared: T,
  doc: Doc | undefined,
  parameterNames: readonly (string | undefined)[],
): T {
  if (!doc) return declared;
  // The compiler takes this form of a reference as it stands, so no name in scope can capture it.
  const crefOf = (javaName: string): string | undefined => {
    const type = context.boundType(javaName);
    return type?.genericArity === 0 ? `T:${type.name}` : undefined;
  };
  return { ...declared, doc: renderDoc(doc, { parameterNames, crefOf }) };
}
