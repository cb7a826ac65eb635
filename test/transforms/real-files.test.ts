import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { decodeText } from '../../src/support/text.js';
import { compileSources } from '../support/csharp.js';
import { androidRef, corpus, corpusFile, describeWith, dotnet, javac, shared } from '../support/environment.js';
import { tempFolder } from '../support/temp.js';
import { attr, bindWithRules, metadata, readFiles, widgetJar } from './support.js';

function realFiles(pattern: RegExp) {
  const folder = join(shared.path, 'data/transforms');
  const names = readdirSync(folder).filter((name) => name.endsWith('.xml') && pattern.test(name));
  return readFiles(names.map((name) => join(folder, name)));
}

describeWith([corpus, shared, androidRef, javac, dotnet], 'real transform files', () => {
  test('all load', () => {
    const files = realFiles(/./);
    expect(Object.keys(files)).toHaveLength(25);
    for (const [name, bytes] of Object.entries(files)) {
      expect(bindWithRules([widgetJar()], { [name]: bytes }).rules.length, name).toBeGreaterThan(0);
    }
  });

  test('protobuf names a type by its upstream name, and compiles once it has that name', async () => {
    const jars = [corpusFile('protobuf.jar')];
    const files = realFiles(/protobuf/);
    expect(() => bindWithRules(jars, files)).toThrow(
      /Metadata.xml:276:5: .* Xamarin.Protobuf.Lite.IMessageLiteBuilder, .* has Com.Google.Protobuf.IMessageLite.IBuilder/,
    );
    const upstream = metadata(
      '<ns-replace source="Com.Google.Protobuf" replacement="Xamarin.Protobuf.Lite" />',
      attr("//interface[@name='MessageLite.Builder']", 'unnest', 'true'),
    );
    const { sources } = bindWithRules(jars, { ...files, 'Upstream.xml': upstream });
    expect((await compileSources(tempFolder(), sources)).problems).toEqual([]);
  }, 240_000);

  test.each([
    ['gson', /gson/],
    ['guava', /guava/],
    ['zxing-core', /zxing/],
    ['rxjava', /rxjava3/],
    ['okio', /okio/],
    ['kotlin-stdlib', /stdlib/],
    ['kotlinx-coroutines', /coroutines/],
  ])(
    '%s compiles, and is the same without the rules that can go',
    async (id, pattern) => {
      const jars = [corpusFile(`${id}.jar`)];
      const files = realFiles(pattern);
      const { sources, rules } = bindWithRules(jars, files);
      expect(rules.some(({ status }) => status === 'applied')).toBe(true);
      expect((await compileSources(tempFolder(), sources)).problems).toEqual([]);

      const pruned = Object.entries(files).map(([name, bytes]) => {
        const idle = new Set(
          rules.filter(({ file, status }) => file === name && status !== 'applied').map(({ line }) => line),
        );
        const disable = (line: string, i: number) =>
          idle.has(i + 1) ? line.replace(/<[\w-]+/, '$& api-until="1"') : line;
        return [
          name,
          decodeText(bytes)
            .split(/\r\n?|\n/)
            .map(disable)
            .join('\n'),
        ];
      });
      const again = bindWithRules(jars, Object.fromEntries(pruned)).sources;
      expect(Object.keys({ ...sources, ...again }).filter((path) => sources[path] !== again[path])).toEqual([]);
    },
    240_000,
  );
});
