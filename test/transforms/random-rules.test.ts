import fc from 'fast-check';
import { XmlDocument, type XmlElement } from 'libxml2-wasm';
import { expect, test } from 'vitest';
import { inspect } from '../../src/inspect/inspect.js';
import { compileSources } from '../support/csharp.js';
import { androidRef, corpus, corpusFile, describeWith, dotnet } from '../support/environment.js';
import { tempFolder } from '../support/temp.js';
import { attr, bindWithRules, metadata } from './support.js';

const NAMES = ['Size', 'Close', 'Handle', 'GetValue', 'Builder', 'class', 'a b'];
const ANYWHERE = {
  managedName: NAMES,
  visibility: ['public', 'protected', 'internal', ''],
  deprecated: ['Old.', 'not deprecated'],
};
const CHOICES: Record<string, Record<string, string[]>> = {
  class: { ...ANYWHERE, unnest: ['true'], peerConstructorPartialMethod: ['OnPeer'], obfuscated: ['true'] },
  interface: { ...ANYWHERE, unnest: ['true'] },
  constructor: ANYWHERE,
  method: {
    ...ANYWHERE,
    propertyName: ['', ...NAMES],
    enumReturn: ['Random.Kind'],
    managedReturn: ['string', 'Java.Lang.Object', 'Java.Lang.Integer', 'uint'],
    'return-not-null': ['true', 'false'],
    generateAsyncWrapper: ['true'],
    generateDispatchingSetter: ['true'],
  },
  parameter: {
    managedName: NAMES,
    enumType: ['Random.Kind'],
    managedType: ['string', 'Java.Lang.Integer'],
    'not-null': ['true', 'false'],
  },
  field: { ...ANYWHERE, enumType: ['Random.Kind'] },
  implements: {},
};
const ENUM = '<enum-field-mappings><mapping clr-enum-type="Random.Kind" /></enum-field-mappings>';

/** By position among the elements that no rule has removed, so later rules land on other elements. */
function pathOf(element: XmlElement): string {
  const position = element.find(`preceding-sibling::${element.name}`).length + 1;
  return `${element.parent ? pathOf(element.parent) : ''}/${element.name}[${position}]`;
}

describeWith([corpus, androidRef, dotnet], 'random rules', () => {
  test.each([
    ['gson', 1],
    ['okio', 2],
  ])(
    'on %s give C# that compiles',
    async (id, seed) => {
      const jars = [corpusFile(`${id}.jar`)];
      const { apiXml = '' } = await inspect({ libraries: jars, apiXml: true });
      const elements = (XmlDocument.fromString(apiXml).find('//*') as XmlElement[]).filter(({ name }) =>
        Object.hasOwn(CHOICES, name),
      );
      const picks = fc.sample(fc.noBias(fc.tuple(fc.nat(elements.length - 1), fc.nat(), fc.nat())), {
        seed,
        numRuns: 900,
      });
      const rules = picks.map(([element, a, b]) => {
        const [path, choices] = [pathOf(elements[element]!), Object.entries(CHOICES[elements[element]!.name]!)];
        const [name, values] = choices[a % (choices.length + 1)] ?? [];
        return name && values ? attr(path, name, values[b % values.length]!) : `<remove-node path="${path}" />`;
      });
      const { sources } = bindWithRules(jars, { 'Metadata.xml': metadata(...rules), 'Enums.xml': ENUM });
      expect((await compileSources(tempFolder(), sources)).problems).toEqual([]);
    },
    240_000,
  );
});
