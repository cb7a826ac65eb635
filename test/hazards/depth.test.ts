import { expect, test } from 'vitest';
import { Access, type JavaClass } from '../../src/java/model.js';
import { bindJars } from '../support/binding.js';
import { androidRef, describeWith } from '../support/environment.js';

// javac writes no cycle, and takes minutes over such depths.
function bindClasses(shapes: Partial<JavaClass>[]) {
  const plain = {
    access: Access.Public,
    superName: 'java/lang/Object',
    interfaces: [],
    annotations: [],
    fields: [],
    methods: [],
  };
  const classes = new Map(
    shapes.map((shape, i) => [`a/C${i}`, { ...plain, name: `a/C${i}`, simpleName: `C${i}`, ...shape } as JavaClass]),
  );
  const library = {
    path: 'odd.jar',
    classNames: [...classes.keys()].sort(),
    findClass: (name: string) => classes.get(name),
  };
  return bindJars([], { libraries: [library] }).binding.report;
}

/** The first class is the deepest, which is the order that needs the most stack. */
const chain = (length: number, key: 'superName' | 'outerName') =>
  Array.from({ length }, (_, i) => (i < length - 1 ? { [key]: `a/C${i + 1}` } : {}));

describeWith([androidRef], 'odd hierarchies', () => {
  test('the deepest one that is allowed binds', () => {
    expect(bindClasses(chain(2000, 'superName')).bound).toBe(2000);
  });

  test.each([
    ['a deeper one', chain(2001, 'superName'), /^odd\.jar: .* more than 2000 levels/],
    ['deep nesting', chain(101, 'outerName'), /^odd\.jar: .* more than 100 nested classes/],
    ['a cycle of supertypes', [{ superName: 'a/C1' }, { superName: 'a/C0' }], 'odd.jar: a.C0 inherits from itself'],
    ['a cycle of outer classes', [{ outerName: 'a/C1' }, { outerName: 'a/C0' }], 'odd.jar: a.C0 is nested in itself'],
  ])('%s is refused', (_, shapes, message) => {
    expect(() => bindClasses(shapes)).toThrow(message);
  });
});
