import { beforeAll, describe, expect, test } from 'vitest';
import { readAssembly } from '../../src/assembly/assembly.js';
import { bindJars, memberReport, typeReport } from '../support/binding.js';
import { compileSources } from '../support/csharp.js';
import { androidRef, describeWith, dotnet, javac } from '../support/environment.js';
import { tempFolder } from '../support/temp.js';
import { compileFixtures } from './compile-fixtures.js';
import { fixturesWith, javaJars } from './fixtures.js';

async function build() {
  const jars = javaJars();
  const dependency = bindJars([jars.dependency], {
    assemblyName: 'Dependency',
    namespaces: new Map([['h01.dependency', 'Published.H01']]),
  });
  const compiledDependency = await compileSources(tempFolder(), dependency.sources, { name: 'Dependency' });
  expect(compiledDependency.problems).toEqual([]);

  const request = { assemblyName: 'Hazards', namespaces: new Map([['h01.moved', 'Renamed.H01']]) };
  const bound = bindJars([jars.library], { ...request, references: [dependency.binding.assembly] });
  const compiled = await compileFixtures('Hazards', bound.sources, [compiledDependency.assembly]);
  return {
    ...bound,
    ...compiled,
    readBack: readAssembly(compiled.assembly),
    againstCompiled: () =>
      bindJars([jars.library], { ...request, references: [readAssembly(compiledDependency.assembly)] }),
  };
}

describeWith([javac, dotnet, androidRef], 'Java hazards', () => {
  let built: Awaited<ReturnType<typeof build>>;
  beforeAll(async () => {
    built = await build();
  });

  const type = (java: string) => typeReport(built.binding, java);
  const member = (owner: string, java: string) => memberReport(built.binding, owner, java);
  const compiledType = (java: string) => built.readBack.findByJavaName(java)!;
  const methods = (java: string) => compiledType(java).members().methods;
  const registered = (java: string, name: string) => methods(java).filter((method) => method.java?.name === name);
  const events = (java: string) =>
    compiledType(java)
      .members()
      .names.filter(({ kind }) => kind === 'event')
      .map(({ name }) => name);
  const source = (java: string) => Object.values(built.sources).find((text) => text.includes(`("${java}", typeof`))!;

  /** Every member has a C# name, and no two have the same declaration. */
  function expectAllBound(java: string, count: number) {
    const { members } = type(java)!;
    expect(members.filter(({ csharp }) => csharp === undefined)).toEqual([]);
    expect(new Set(members.map(({ csharp }) => csharp)).size).toBe(count);
  }

  test.each(fixturesWith(/\.java$/))('%s compiles, and so does the C# that uses it', (fixture) => {
    expect(built.problemsOf(fixture)).toEqual([]);
  });

  test('a dependency gives the same C# whether it is bound in the same run or read from its assembly', () => {
    expect(built.againstCompiled().sources).toEqual(built.sources);
  });

  test('H2: what is public only for the library itself is hidden from completion', () => {
    for (const java of ['h02/internal/Pool', 'h02/Restricted', 'h02/shaded/com/other/Parser']) {
      expect(source(java), java).toContain('EditorBrowsableState.Never');
    }
    const hiddenCount = (java: string) => source(java).split('EditorBrowsableState.Never').length;
    // Client has one restricted method, and Store has none.
    expect(hiddenCount('h02/Client')).toBe(hiddenCount('h01/datastore/Store') + 1);
  });

  test('H4: no parameter is called p0', () => {
    const declarations = built.binding.report.types
      .filter(({ java }) => java.startsWith('h04/'))
      .flatMap(({ members }) => members.map(({ csharp }) => csharp));
    expect(declarations.length).toBeGreaterThan(10);
    expect(declarations.join('\n')).not.toMatch(/\bp0\b/);
  });

  test.each(['h05/Base', 'h05/Root', 'h24/Hidden', 'h25/Secret'])('H5, H24, H25: %s is no C# type', (java) => {
    expect(built.readBack.findByJavaName(java)).toBeUndefined();
  });

  test('H7: every overload is bound, and keeps its name when others come or move', () => {
    expectAllBound('h07/Basket', 10);
    for (const { java, name } of type('h07/Basket')!.members.filter(({ java }) => /^(add|keep|fixed)/i.test(java))) {
      expect(member('h07/NextBasket', java)?.name, java).toBe(name);
    }
  });

  test('H8, H11, H38, H40, H43, H44: members that clash are all bound', () => {
    expectAllBound('h08/Buffer', 7);
    expectAllBound('h08/Child', 3);
    expectAllBound('h11/Twins', 6);
    expectAllBound('h11/TwinSource', 2);
    expectAllBound('h11/a', 3);
    expectAllBound('h40/Fields', 6);
    expectAllBound('h43/Dollar$Sign', 4);
    expectAllBound('h43/Hostile', 9);
    expectAllBound('h44/Awkward', 9);
    for (const java of ['h40/Resource', 'h40/Failure', 'h43/Keywords']) {
      expect(type(java)!.members.filter(({ csharp }) => csharp === undefined)).toEqual([]);
    }
  });

  test('H9: the erased slot is sealed, so only the typed method can be overridden', () => {
    const overridable = methods('h09/Trim').filter(({ name, dispatch }) => name === 'Run' && dispatch !== 'final');
    expect(overridable.map(({ java }) => java?.descriptor)).toEqual(['(Ljava/lang/String;)Ljava/lang/String;']);
    expect(methods('h09/Trim')).toContainEqual(
      expect.objectContaining({ name: 'Run', isOverride: true, dispatch: 'final' }),
    );
  });

  test('H15: a widened method adds no second slot', () => {
    expect(
      methods('h15/Daemon').filter(
        ({ name, dispatch, isOverride }) => /Stop$/.test(name) && dispatch !== 'final' && !isOverride,
      ),
    ).toEqual([]);
  });

  test('H16: what is final in Java cannot be overridden', () => {
    const overrides = methods('h16/Locked').filter(({ name }) => name === 'Open' || name === 'Level');
    expect(overrides.map(({ dispatch, isOverride }) => [dispatch, isOverride])).toEqual([
      ['final', true],
      ['final', true],
    ]);
    expect(compiledType('h16/Leaf').isSealed).toBe(true);
  });

  test('a class with an abstract method that only its own package can implement refuses C# subclasses', () => {
    expect(registered('h16/Closed', '.ctor').map(({ obsolete }) => obsolete)).toEqual([
      expect.stringContaining('cannot derive'),
    ]);
    expect(source('h16/Closed')).toContain('can implement.", true)]');
    expect(registered('h16/Closed$Opened', '.ctor').map(({ obsolete }) => obsolete)).toEqual([undefined]);
  });

  test('H20, H31: one event for each callback, and only where unsubscribing works', () => {
    expect(events('h20/Fader')).toHaveLength(2);
    expect(events('h31/Button')).toEqual(['Tap']);
    expect(events('h31/Canvas')).toHaveLength(4);
    expect(events('h31/OneWay')).toEqual([]);
  });

  test('H22: members that name a missing type are kept, and its package is reported once', () => {
    expectAllBound('h22/Client', 9);
    expect(member('h22/Client', 'last()Lh22/absent/Request;')?.notes).not.toHaveLength(0);
    expect(built.binding.report.missingPackages.filter(({ name }) => name.startsWith('h22'))).toEqual([
      { name: 'h22.absent', degraded: expect.any(Number) },
    ]);
  });

  test('H23: a lost supertype is reported', () => {
    expect(JSON.stringify(type('h23/View')?.notes)).toContain('Scroller');
    expect(JSON.stringify(type('h23/Panel')?.notes)).toContain('Frame');
  });

  test('H25, H43: JNI gets the names and descriptors of the class file', () => {
    expect(registered('h25/Vault', 'open').map(({ java }) => java?.descriptor)).toEqual(['()Lh25/Secret;']);
    expect(registered('h43/Dollar$Sign', 'pay$now')).toHaveLength(1);
    expect(registered('h43/Hostile', 'q\\" + Injected + "')).toHaveLength(1);
  });

  test('H43: no name becomes code or an unsafe path', () => {
    expect(
      built.readBack.findByName('H43.Injected', 0) ?? built.readBack.findByName('H43.Hostile.Injected', 0),
    ).toBeUndefined();
    const paths = Object.keys(built.sources);
    expect(paths.filter((path) => /[^\p{L}\p{N}_./+-]|(^|\/)(con|aux)[./]/iu.test(path))).toEqual([]);
    expect(new Set(paths.map((path) => path.toLowerCase())).size).toBe(paths.length);
    expect(built.binding.keepRules).not.toMatch(/^#error/m);
  });

  test('H47: defaults make types not null, and what has none may be null', () => {
    const nullability = (java: string, name: string) => {
      const [{ returns, parameters }] = registered(java, name);
      return [returns, ...parameters.map((parameter) => parameter.type)].map((each) => each.nullability);
    };
    expect(nullability('h47/marked/ByPackage', 'name')).toEqual(['notNull']);
    expect(nullability('h47/marked/ByPackage', 'nickname')).toEqual(['nullable', 'nullable']);
    expect(nullability('h47/parameters/Strict', 'echo')).toEqual(['nullable', 'notNull']);
  });

  test('H79: the overlap with the platform is reported', () => {
    expect(type('org/json/JSONObject')?.notes?.map(({ code }) => code)).toContain('platform-overlap');
  });

  describe('the contract', () => {
    test('deprecated API is obsolete, with a message', () => {
      expect(compiledType('contract/Legacy').obsolete).toBeTruthy();
      expect(registered('contract/Widget', 'old')[0]?.obsolete).toBeTruthy();
      expect(registered('contract/Widget', 'draw')[0]?.obsolete).toBeUndefined();
    });

    test('annotations decide nullability', () => {
      expect(
        member('contract/Widget', 'require(Ljava/lang/String;Ljava/lang/String;)Ljava/lang/String;')?.csharp,
      ).toContain('string Require(string key, string? fallback)');
    });

    test('keep rules cover classes, interfaces and nested types', () => {
      const patterns = Array.from(
        built.binding.keepRules.matchAll(/^-keep \S*\s*(?:class|interface) (\S+) \{/gm),
        ([, name]) =>
          new RegExp(
            `^${name!
              .replace(/[.$]/g, '\\$&')
              .replaceAll('?', '.')
              .replace(/\*\*|\*/g, (stars) => (stars === '*' ? '[^.]*' : '.*'))}$`,
          ),
      );
      for (const name of ['contract.Widget', 'contract.Drawable', 'contract.Widget$Style', 'h05.Base']) {
        expect(
          patterns.some((pattern) => pattern.test(name)),
          name,
        ).toBe(true);
      }
    });

    test('all of its API is bound, the constructor of a sealed class aside', () => {
      const types = built.binding.report.types.filter(
        ({ java }) => java.startsWith('contract/') && java !== 'contract/Token',
      );
      expect(types.length).toBeGreaterThan(20);
      expect(types.flatMap((each) => [each, ...each.members]).filter(({ csharp }) => csharp === undefined)).toEqual([]);
    });
  });
});
