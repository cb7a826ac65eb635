import { existsSync, linkSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { merge } from '../../src/publish/merge/merge.js';
import { publish } from '../../src/publish/publish.js';
import { elementsAt, parseXml } from '../../src/support/xml.js';
import { androidRef, corpus, corpusFile, describeWith, installed, javac, tool } from '../support/environment.js';
import { compileJava } from '../support/java.js';
import { tempFile, tempFolder } from '../support/temp.js';
import { aar, entries, jarbind, manifest, run, text, tree, zip } from './support.js';

const aapt2 = tool('aapt2');
const framework = installed('/usr/share/android-framework-res/framework-res.apk');
const values = (body, namespaces = '') => `<resources ${namespaces}>${body}</resources>`;

async function merged(libraries, more = {}) {
  const warnings = [];
  const result = await merge({
    libraries,
    out: join(tempFolder(), 'out.aar'),
    onWarning: (each) => warnings.push(each),
    ...more,
  });
  const files = entries(result.aar);
  return { ...result, files, warnings, classes: entries(tempFile('classes.jar', files['classes.jar'])) };
}

/** Builds the resources of an app that has only this aar. */
async function link(path) {
  const folder = tempFolder(entries(path));
  const manifestFile = tempFile(
    'AndroidManifest.xml',
    text(folder, 'AndroidManifest.xml').replaceAll('${applicationId}', 'com.app'),
  );
  await run(aapt2.path, ['compile', '--legacy', '--dir', 'res', '-o', 'res.zip'], { cwd: folder });
  const outputs = ['-o', 'app.apk', '--java', 'java', '--output-text-symbols', 'linked.txt'];
  await run(aapt2.path, ['link', '-I', framework.path, '--manifest', manifestFile, ...outputs, 'res.zip'], {
    cwd: folder,
  });
  return { folder, dump: await run(aapt2.path, ['dump', 'resources', 'app.apk'], { cwd: folder }) };
}

describeWith([aapt2, framework, javac], 'resources', () => {
  const xliff = (prefix) => `xmlns:${prefix}="urn:oasis:names:tc:xliff:document:1.2"`;
  let result;
  let app;
  beforeAll(async () => {
    const library = compileJava({
      'com/example/lib/R.java': `package com.example.lib; public final class R {
        public static final class string { public static int title, gone; }
        public static final class styleable { public static int[] Dial; public static int Dial_size; } }`,
      'com/example/lib/Lib.java': `package com.example.lib; public class Lib {
        public static String ids() { return R.string.title + " " + R.styleable.Dial[R.styleable.Dial_size]; } }`,
    });
    const many = Array.from({ length: 9000 }, (_, i) => `int string absent_${i} 0x0\n`).join('');
    result = await merged([
      aar('main.aar', {
        'R.txt': 'int string title 0x1\nint[] styleable Dial { 0x0 }\nint styleable Dial_angle 0\n',
        'public.txt': 'string title\n',
        'res/values/values.xml': values(
          `<string name="title">Main</string><color name="tint">#111111</color>
           <string name="styled"><b>a</b> <i>b</i></string><string name="own"><ns1:g id="n">%d</ns1:g></string>
           <declare-styleable name="Dial"><attr name="angle" format="float"/></declare-styleable>`,
          xliff('ns1'),
        ),
        'res/raw-hdpi-v4/data.txt': 'main',
      }),
      aar('lib.aar', {
        'classes.jar': zip({ 'com/example/lib/Lib.class': entries(library)['com/example/lib/Lib.class'] }),
        'R.txt': `${many}int string title 0x7\r\nint[] styleable Dial { 0x0 }\r\nint styleable Dial_size 0\r\n`,
        'res/values/strings.xml': values(
          `<item type="string" name="title">Lib</item><string name="count">Has <x:g id="n">%d</x:g> <![CDATA[<raw>]]></string>
           <declare-styleable name="Dial"><attr name="size" format="dimension"/></declare-styleable>`,
          xliff('x'),
        ),
        'res/values-de/values-de.xml': values('<string name="title">Titel</string>'),
        'res/color/tint.xml': '<selector/>',
        'res/raw-hdpi/data.bin': 'lib',
      }),
    ]);
    app = await link(result.aar);
  });

  test('the first library wins by name and configuration, whatever the file', () => {
    expect(app.dump).toMatch(/string\/title\s+\(\) "Main"\s+\(de\) "Titel"/);
    for (const part of ['#ff111111', '"Has %d <raw>"', '"a b"']) expect(app.dump).toContain(part);
    expect(Object.keys(result.files).filter((path) => /raw|color/.test(path))).toEqual(['res/raw-hdpi-v4/data.txt']);
    expect(result.warnings).toMatchObject([
      { message: expect.stringMatching(/main\.aar overrides .*lib\.aar: color\/tint, raw\/data, string\/title/) },
    ]);
  });

  test('what was public stays public', () => {
    expect(String(result.files['public.txt']).trim().split('\n')).toEqual([
      'color tint',
      'raw data',
      'string count',
      'string title',
      'styleable Dial',
    ]);
  });

  test("a merged library's R gives the app's values on a JVM", async () => {
    expect(String(result.files['R.txt'])).toContain(
      'int[] styleable Dial { 0x0, 0x0 }\nint styleable Dial_angle 0\nint styleable Dial_size 1\n',
    );
    const classes = tempFile('classes.jar', result.files['classes.jar']);
    const main = `import com.example.main.R; public class App { public static void main(String[] args) throws Exception {
      System.out.println(Class.forName("com.example.lib.Lib").getMethod("ids").invoke(null));
      System.out.println(R.string.title + " " + R.attr.size);
      System.out.println(Class.forName("com.example.lib.R").getClasses().length); } }`;
    const program = compileJava({
      'App.java': main,
      'com/example/main/R.java': text(app.folder, 'java/com/example/main/R.java'),
    });
    const [seen, real, nested] = (
      await run('java', ['-Xverify:all', '-cp', program + delimiter + classes, 'App'])
    ).split(/\r?\n/);
    expect(seen).toMatch(/^2\d{9} 2\d{9}$/);
    expect([seen, nested]).toEqual([real, '2']);
  });
});

describe('manifests', () => {
  const withManifest = (name, body) => aar(`${name}.aar`, { 'AndroidManifest.xml': manifest(`com.${name}`, body) });
  const all = (root, ...path) => elementsAt(root, ...path).map((each) => Object.values(each.attributes).join(' '));

  test("follow Android's rules", async () => {
    const filter = (action) => `<intent-filter><action android:name="${action}"/></intent-filter>`;
    const { files, warnings } = await merged([
      withManifest(
        'main',
        `<uses-sdk android:minSdkVersion="21"/><uses-permission android:name="A" android:maxSdkVersion="28"/>
        <uses-permission android:name="B" tools:node="remove"/><uses-feature android:name="F" android:required="false"/>
        <application android:label="Main" tools:replace="label"><activity android:name="com.lib.Screen">${filter('ONE')}</activity></application>`,
      ),
      withManifest(
        'lib',
        `<uses-sdk android:minSdkVersion="24"/><uses-permission android:name="A"/><uses-permission android:name="B"/>
        <uses-feature android:name="F"/><application android:label="Lib">
        <activity android:name=".Screen" android:exported="true">${filter('ONE')}${filter('TWO')}</activity>
        <provider android:name="Files" android:authorities="\${applicationId}.files"/></application>`,
      ),
    ]);
    const root = parseXml(files['AndroidManifest.xml'], 'manifest');
    expect(root.attributes.package).toBe('com.main');
    expect(all(root, 'uses-sdk')).toEqual(['24']);
    expect(warnings).toMatchObject([{ code: 'merge-min-sdk' }]);
    expect([...all(root, 'uses-permission'), ...all(root, 'uses-feature')]).toEqual(['A', 'B remove', 'F true']);
    expect(all(root, 'application')).toEqual(['Main label']);
    expect(all(root, 'application', 'activity')).toEqual(['com.lib.Screen true']);
    expect(all(root, 'application', 'activity', 'intent-filter', 'action')).toEqual(['ONE', 'TWO']);
    expect(all(root, 'application', 'provider')).toEqual(['com.lib.Files ${applicationId}.files']);
  });

  test('a conflict names both libraries', async () => {
    const libraries = ['main', 'one', 'two'].map((name) =>
      withManifest(name, name === 'main' ? '<application/>' : `<application android:label="${name}"/>`),
    );
    await expect(merged(libraries)).rejects.toThrow(
      /android:label of <application>: "one" in .*one\.aar, "two" in .*two\.aar/,
    );
  });
});

describe('classes and other files', () => {
  test('are joined', async () => {
    const metadata = 'META-INF/com/android/build/gradle/aar-metadata.properties';
    const inJar = (name) => ({
      'a/Same.class': 'same',
      'META-INF/services/S': `# ${name}\r\nboth\r\n${name}`,
      'META-INF/lib.kotlin_module': name,
      'META-INF/LICENSE': name,
    });
    const inAar = (name, sdk) => ({
      'assets/a.txt': name,
      'proguard.txt': `-keep class ${name}`,
      [`jni/x86/lib${name}.so`]: name,
      [metadata]: `minCompileSdk=${sdk}`,
      'annotations.zip': zip({ 'a/annotations.xml': `<root><item name="${name}"/></root>` }),
    });
    const libraries = [
      aar('main.aar', { ...inAar('main', 9), 'classes.jar': zip(inJar('main')) }),
      aar('lib.aar', { ...inAar('lib', 34), 'libs/inner.jar': zip(inJar('lib')) }),
      tempFile(
        'plain.jar',
        zip({
          'b/B.class': 'b',
          'module-info.class': '',
          'META-INF/KEY.RSA': '',
          'META-INF/proguard/b.pro': '-keep class b',
        }),
      ),
    ];
    const { files, classes, warnings, aar: first } = await merged(libraries);
    expect(Object.keys(classes)).toEqual([
      'META-INF/LICENSE',
      'META-INF/lib.2.kotlin_module',
      'META-INF/lib.kotlin_module',
      'META-INF/services/S',
      'a/Same.class',
      'b/B.class',
    ]);
    expect([classes['META-INF/services/S'], classes['META-INF/LICENSE']].map(String)).toEqual([
      'both\nmain\nlib\n',
      'main\n\nlib\n',
    ]);
    expect([files['assets/a.txt'], files['jni/x86/liblib.so'], files[metadata]].map(String)).toEqual([
      'main',
      'lib',
      'minCompileSdk=34\n',
    ]);
    expect(String(files['proguard.txt']).match(/-keep.*/g)).toEqual([
      '-keep class main',
      '-keep class lib',
      '-keep class b',
    ]);
    expect(String(entries(tempFile('a.zip', files['annotations.zip']))['a/annotations.xml'])).toMatch(/"main".*"lib"/s);
    expect(warnings).toMatchObject([{ code: 'merge-file-overridden' }]);
    expect(readFileSync((await merged(libraries)).aar)).toEqual(readFileSync(first));
  });

  test.each([
    ['a/A.class', (content) => ({ 'classes.jar': zip({ 'a/A.class': content }) })],
    ['jni/x86/liba.so', (content) => ({ 'jni/x86/liba.so': content })],
  ])('two different copies of %s are an error that names both', async (path, files) => {
    const out = join(tempFolder(), 'out.aar');
    const { status, stderr } = await jarbind([
      'merge',
      aar('one.aar', files('1')),
      aar('two.aar', files('2')),
      '-o',
      out,
    ]);
    expect(stderr).toMatch(new RegExp(`${path} in .*one\\.aar.* and in .*two\\.aar`));
    expect([status, existsSync(out)]).toEqual([1, false]);
  });

  test('remote dependencies go to a POM that can be published', async () => {
    const [repository, to] = [tempFolder(), tempFolder()];
    const modules = [
      { as: 'main', file: aar('main.aar'), depends: ['lib', 'x:both:1.9 exclude=y:z', 'x:own:1 runtime'] },
      { as: 'lib', file: aar('lib.aar'), depends: ['x:both:1.10 runtime'] },
    ];
    await publish({ to: repository, group: 'g', version: '1', modules });
    const result = await merged([join(repository, 'g/main/1/main-1.aar'), join(repository, 'g/lib'), 'x:given:2']);
    expect(result.dependencies).toEqual(['x:both:1.10', 'x:own:1', 'x:given:2']);
    expect(text(result.pom).match(/<scope>\w+|<exclusion>/g)).toEqual([
      '<scope>compile',
      '<scope>runtime',
      '<scope>compile',
    ]);
    await publish({ to, modules: [{ file: result.aar, pom: result.pom }] });
    expect(Object.keys(tree(to))).toContain('g/main/1/main-1.aar');
  });

  test('bad input is refused', async () => {
    const main = aar();
    await expect(merged([tempFile('a.jar', zip({ a: '' })), main])).rejects.toMatchObject({
      code: 'merge-main-not-aar',
    });
    await expect(merged([main, tempFile('a.aar', zip({ a: '' }))])).rejects.toMatchObject({
      code: 'aar-without-manifest',
    });
    await expect(merged([aar('a.aar', { 'R.txt': '\nint string' })])).rejects.toThrow('a.aar!/R.txt:2');
    await expect(merged([main], { out: main })).rejects.toThrow('is one of the libraries');
    await expect(merged([main, 'x:y:1'])).rejects.toThrow('needs a coordinate');
  });
});

describeWith([corpus, aapt2, framework, androidRef], 'a merge of real aars', () => {
  const names = ['spotify-auth', 'spotify-app-remote', 'zxing-barcodescanner', 'expo-notifications', 'star-io10'];
  let result;
  beforeAll(async () => {
    result = await merged([...names.map((name) => `${name}.aar`), 'gson.jar'].map(corpusFile));
  });

  test('aapt2 links it, and R.txt lists every resource', async () => {
    const { folder } = await link(result.aar);
    const symbols = (file) =>
      text(folder, file)
        .match(/^\S+ \S+ \S+/gm)
        .sort();
    expect(symbols('linked.txt').length).toBeGreaterThan(200);
    expect(symbols('R.txt')).toEqual(expect.arrayContaining(symbols('linked.txt')));
  });

  test('jarbind binds it', async () => {
    const out = join(tempFolder(), 'bindings');
    const { status, stderr } = await jarbind(['bind', result.aar, '-o', out], { env: { JARBIND_CACHE: tempFolder() } });
    expect(status, stderr).toBe(0);
    const generated = Object.keys(tree(out)).join('\n');
    for (const type of ['LoginActivity', 'SpotifyAppRemote', 'CaptureActivity', 'StarPrinter', 'GsonBuilder']) {
      expect(generated).toContain(`${type}.cs`);
    }
  });
});

test("joins profiles and navigation graphs, and drops one library's compile stubs", async () => {
  const graphs = (...names) => JSON.stringify(names.map((name) => ({ name, deepLinks: [names[0]] })));
  const { files, warnings } = await merged([
    aar('main.aar', { 'api.jar': zip({}), 'baseline-prof.txt': 'La/A;\n', 'navigation.json': graphs('home', 'both') }),
    aar('lib.aar', { 'baseline-prof.txt': 'Lb/B;\r\nLa/A;', 'navigation.json': graphs('scan', 'both') }),
  ]);
  expect(Object.keys(files)).not.toContain('api.jar');
  expect(Buffer.from(files['baseline-prof.txt']).toString()).toBe('La/A;\nLb/B;\n');
  expect(JSON.parse(Buffer.from(files['navigation.json']).toString())).toEqual([
    { name: 'home', deepLinks: ['home'] },
    { name: 'both', deepLinks: ['home'] },
    { name: 'scan', deepLinks: ['scan'] },
  ]);
  expect(warnings).toEqual([]);
});

test('never writes over an input that goes by another name, as in another letter case', async () => {
  const [main, out] = [aar('main.aar', {}), join(tempFolder(), 'MAIN.aar')];
  linkSync(main, out);
  await expect(merge({ libraries: [main], out })).rejects.toThrow('is one of the libraries');
});
