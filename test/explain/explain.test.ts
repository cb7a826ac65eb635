import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import type { TypeReport } from '../../src/binding/model.js';
import { explain } from '../../src/explain/explain.js';
import { sampleProject, write } from '../project/sample.js';
import { runCli } from '../support/cli.js';
import { describeWith, javac, testWith, tool } from '../support/environment.js';
import { compileJava } from '../support/java.js';
import { tempFolder } from '../support/temp.js';

const MARKUP = '</script><img src=x onerror="document.title=1">';
const types: TypeReport[] = [
  {
    java: 'com/acme/Shop',
    csharp: 'Com.Acme.Shop',
    declaration: 'class Shop : Java.Lang.Object',
    members: [
      { java: '<init>()V', csharp: 'Shop()', name: 'Shop' },
      { java: 'sell(I)V', csharp: 'virtual void Sell(int count)', name: 'Sell' },
      {
        java: 'sell(Ljava/util/Map;[Ljava/lang/String;)V',
        csharp: 'void Sell(IDictionary<string, Java.Lang.Object>? map, params string[]? tags)',
        name: 'Sell',
      },
      { java: 'getSize()I', csharp: 'int Size { get; }', name: 'Size' },
      { java: 'MAX:I', notes: [{ code: 'excluded', text: MARKUP }] },
    ],
    additions: ['event EventHandler Sold'],
  },
  {
    java: 'com/acme/Shop$Listener',
    csharp: 'Com.Acme.Shop.IListener',
    declaration: 'interface IListener',
    members: [],
  },
  { java: 'com/acme/Outlet', csharp: 'Com.Acme.Outlet', declaration: 'class Outlet : Com.Acme.Shop', members: [] },
];
const SHOP = "/api/package[@name='com.acme']/class[@name='Shop']";

describeWith([javac], 'explain', () => {
  const root = tempFolder();
  const out = join(root, 'bindings');
  const writeSample = (folder: string) => {
    const jar = compileJava({
      'com/acme/Shop.java': `package com.acme; public class Shop<T> { public static int MAX; public interface Listener {}
        public void sell(int n) {} public void sell(java.util.Map<String, ? extends T> m, String... t) {} public int getSize() { return 0; } }`,
      'com/acme/Outlet.java': 'package com.acme; public class Outlet extends Shop<String> {}',
    });
    return write(
      folder,
      sampleProject('Acme', {}, { shipped: [{ fileName: 'acme.jar', bytes: readFileSync(jar) }] }, types),
    );
  };
  beforeAll(() => writeSample(out));
  const xpaths = async (name: string, folder = out) =>
    (await explain({ name, out: folder })).matches.map(({ xpath }) => xpath);

  const spellings: Record<string, string[]> = {
    [SHOP]: [
      'com.acme.Shop',
      'com/acme/Shop',
      'Lcom/acme/Shop;',
      'com/acme/Shop.class',
      'shop',
      'Shop<T>',
      'global::Com.Acme.Shop',
      'T:Com.Acme.Shop`1',
    ],
    "/api/package[@name='com.acme']/interface[@name='Shop.Listener']": [
      'Shop$Listener',
      'Shop.Listener',
      'Com.Acme.Shop+IListener',
      'IListener',
    ],
    [`${SHOP}/constructor[@name='Shop' and count(parameter)=0]`]: [
      'Shop.<init>',
      'Shop()',
      'new Shop()',
      'Shop::new',
      'Shop..ctor',
      'M:Com.Acme.Shop.#ctor',
    ],
    [`${SHOP}/method[@name='sell' and count(parameter)=1 and parameter[1][@type='int']]`]: [
      'Shop#sell(int)',
      'com/acme/Shop.sell(I)V',
      'Lcom/acme/Shop;->sell(I)V',
      'public void Sell(int count)',
      'Outlet.sell(int)',
    ],
    [`${SHOP}/method[@name='sell' and count(parameter)=2 and parameter[1][@type='java.util.Map<java.lang.String, ? extends T>'] and parameter[2][@type='java.lang.String...']]`]:
      ['sell(Map<String, T>, String...)', 'Sell(IDictionary, string[])'],
    [`${SHOP}/method[@name='getSize' and count(parameter)=0]`]: [
      'Shop::getSize',
      'Shop.Size',
      'at com.acme.Shop.getSize(Shop.java:3)',
    ],
    [`${SHOP}/field[@name='MAX']`]: ['MAX', 'Shop.max', 'Shop.MAX:I'],
  };
  test.each(Object.entries(spellings).flatMap(([xpath, names]) => names.map((name) => [name, xpath])))(
    'finds %s',
    async (name, xpath) => {
      expect(await xpaths(name)).toEqual([xpath]);
    },
  );

  test('lists overloads, packages and additions', async () => {
    expect(await xpaths('Shop.sell')).toHaveLength(2);
    expect(await xpaths('com.acme.*')).toHaveLength(3);
    expect((await explain({ name: 'Sold', out })).matches).toMatchObject([
      { kind: 'addition', csharp: 'Com.Acme.Shop.Sold' },
    ]);
  });

  test('selects by descriptor when the jars are gone', async () => {
    const bare = tempFolder();
    await writeSample(bare);
    rmSync(join(bare, 'Acme/Jars'), { recursive: true });
    expect(await xpaths('sell(int)', bare)).toEqual([
      "/api/package[@name='com.acme']/*[@name='Shop']/method[@name='sell' and @jni-signature='(I)V']",
    ]);
  });

  test.each([
    ['com.acme.Shpo', 'com.acme.Shop'],
    ['Shop.getSzie', 'Shop.getSize'],
    ['Listen', 'com.acme.Shop.Listener'],
  ])('suggests a name for %s', async (name, meant) => {
    await expect(explain({ name, out })).rejects.toMatchObject({
      code: 'name-not-found',
      hint: expect.stringContaining(`mean ${meant}`),
    });
  });

  test('the command says why something is left out', () => {
    expect(runCli(['explain', 'Shop.MAX'], root)).toEqual({
      status: 0,
      stdout: `com.acme.Shop: int MAX\n  C#     left out\n  Why    ${MARKUP} [excluded]\n  XPath  ${SHOP}/field[@name='MAX']\n`,
      stderr: '',
    });
    expect(JSON.parse(runCli(['explain', 'Shop', '--json'], root).stdout).members).toHaveLength(6);
    expect(runCli(['explain', 'Shop'], tempFolder())).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('report-not-found'),
    });
  });

  const chromium = tool('chromium');
  testWith([chromium], 'the page searches, filters, and shows markup as text', async () => {
    const html = join(root, 'map.html');
    await explain({ out, html });
    const render = (state: string) => {
      const flags = [
        '--headless',
        '--disable-gpu',
        '--disable-quic',
        '--no-first-run',
        '--disable-background-networking',
        '--disable-component-update',
        '--disable-sync',
        '--host-resolver-rules=MAP * ~NOTFOUND',
      ];
      if (process.getuid?.() === 0) flags.push('--no-sandbox');
      const args = [...flags, `--user-data-dir=${tempFolder()}`, '--dump-dom', `${pathToFileURL(html)}#${state}`];
      return spawnSync(chromium.path, args, { encoding: 'utf8', timeout: 120_000 }).stdout.split(
        '<script id="data"',
      )[0];
    };
    const searched = render('q=shop.size');
    expect(searched).toContain('1 type, 1 member<');
    expect(searched).toContain('int Size { get; }');
    const leftOut = render('show=missing');
    expect(leftOut).toContain('&lt;/script&gt;&lt;img');
    expect(leftOut).not.toMatch(/<img|Sell/);
  });
});
