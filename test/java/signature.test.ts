import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  formatSignature,
  formatTypeParameters,
  parseClassSignature,
  parseFieldDescriptor,
  parseFieldSignature,
  parseMethodDescriptor,
  parseMethodSignature,
  sourceText,
} from '../../src/java/signature.js';
import type { JavaType, TypeArgument } from '../../src/java/types.js';

test('a descriptor is parsed once', () => {
  const type = parseMethodDescriptor('(J[[ILa/B$C;)V');
  expect([...type.parameters, type.returns].map(sourceText)).toEqual(['long', 'int[][]', 'a.B.C', 'void']);
  expect(parseMethodDescriptor('(J[[ILa/B$C;)V')).toBe(type);
  expect(parseFieldDescriptor('[La/B;')).toBe(parseFieldDescriptor('[La/B;'));
});

test.each(['', '()', '(V)V', '()[V', '(TT;)V', '(La.B;)V', '(L;)V', '(La/B)V', '()VV', `(${'I'.repeat(256)})V`])(
  'the method descriptor %j is refused',
  (descriptor) => expect(() => parseMethodDescriptor(descriptor)).toThrow('is not a method descriptor'),
);

test('a method signature has type parameters, and its thrown types are skipped', () => {
  const type = parseMethodSignature('<T::La/I<TT;>;:La/J;X:La/E;>(La/M<-TT;*>.N<+[I>;)[TT;^TX;^La/E;')!;
  expect(formatTypeParameters(type.typeParameters)).toBe('<T:La/I<TT;>;:La/J;X:La/E;>');
  expect(type.parameters).toMatchObject([{ name: 'a/M$N' }]);
  expect([...type.parameters, type.returns].map(sourceText)).toEqual(['a.M.N<? extends int[]>', 'T[]']);
});

test('a class signature has its supertypes', () => {
  const { superclass, interfaces } = parseClassSignature('<K:La/O;>La/B<TK;*>;La/I<-TK;>;La/J;')!;
  expect([superclass, ...interfaces].map(sourceText)).toEqual(['a.B<K, ?>', 'a.I<? super K>', 'a.J']);
  expect(formatTypeParameters([])).toBe('');
});

test.each(['', 'V', 'La/B<>;', 'La/B<I>;', 'La/B<TT;', 'T;', 'La/B;x', 'La//B;', 'La/B<*>.;'])(
  'the signature %j gives nothing',
  (signature) => expect(parseFieldSignature(signature)).toBeUndefined(),
);

test('nesting is bounded', () => {
  const nested = (depth: number) => `${'La<'.repeat(depth)}*${'>;'.repeat(depth)}`;
  expect(parseFieldSignature(nested(200))).toBeDefined();
  expect(parseFieldSignature(nested(13_000))).toBeUndefined();
  expect(() => parseFieldDescriptor(`${'['.repeat(60_000)}I`)).toThrow('is not a field descriptor');
});

test('source text keeps a dollar that cannot mean nesting', () => {
  const texts = ['La/$B;', 'La/B$1;', 'La/B$;', 'La/B$$C;'].map((text) => sourceText(parseFieldDescriptor(text)));
  expect(texts).toEqual(['a.$B', 'a.B$1', 'a.B$', 'a.B$$C']);
});

test('parsing undoes formatting', () => {
  const name = fc.constantFrom('T', 'L', 'é', 'a-b', 'I$J');
  const { reference } = fc.letrec<{ reference: JavaType; argument: TypeArgument }>((tie) => ({
    reference: fc.oneof(
      { maxDepth: 4 },
      fc.record({ kind: fc.constant('variable'), name }),
      fc.record({ kind: fc.constant('class'), name, args: fc.array(tie('argument'), { maxLength: 3 }) }),
      fc.record({ kind: fc.constant('array'), element: tie('reference') }),
    ),
    argument: fc.oneof(
      fc.constant({ kind: 'wildcard', variance: 'any', bound: undefined } as const),
      fc.record({
        kind: fc.constant('wildcard'),
        variance: fc.constantFrom('extends', 'super'),
        bound: tie('reference'),
      }),
      tie('reference'),
    ),
  }));
  fc.assert(
    fc.property(reference, (type) => void expect(parseFieldSignature(formatSignature(type))).toEqual(type)),
    { seed: 1, numRuns: 300 },
  );
});
