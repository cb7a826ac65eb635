import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openZip } from '../../src/archive/zip.js';
import { writeZip } from '../../src/archive/zip-writer.js';
import { library, needs, stem } from '../maven/fixtures.js';
import { compileJava } from './java.js';
import type { Files } from './temp.js';

/** `app` shows `model` and, in a type argument, `tags`. `model` shows `base`. Only method bodies use `util`. */
export const SOURCES = {
  'app/App.java': `package app;
    /** Starts things. */
    public class App extends model.Model {
      public java.util.List<tags.Tag> tags(int limit) { return null; }
      public String greet() { return helper().shout("hi"); }
      util.Util helper() { return new util.Util(); }
    }`,
  'model/Model.java': 'package model; public class Model extends Hidden {}',
  'model/Hidden.java': 'package model; class Hidden { public base.Base base; }',
  'base/Base.java': 'package base; public class Base {}',
  'tags/Tag.java': 'package tags; public class Tag {}',
  'util/Util.java': 'package util; public class Util { public String shout(String s) { return s + "!"; } }',
  'util/Extra.java': 'package util; public class Extra {}',
  'other/Other.java': 'package other; public class Other {}',
};

/** A jar of the compiled classes whose names start with one of these. */
export function jarOf(...prefixes: string[]) {
  const zip = openZip(compileJava(SOURCES, { name: 'graph' }));
  const entries = zip.entries.filter(({ name }) => prefixes.some((prefix) => name.startsWith(prefix)));
  return writeZip(entries.map((entry) => [entry.name, zip.read(entry)]));
}

/** The files of a Maven artifact. */
export function artifact(
  id: string,
  classes: string[],
  dependencies: string[] = [],
  pom = '',
  packaging = 'jar',
): Files {
  const jar = jarOf(...classes);
  const aar = () => writeZip(Object.entries({ 'AndroidManifest.xml': '<manifest package="a"/>', 'classes.jar': jar }));
  return {
    ...library(id, needs(...dependencies) + pom, packaging),
    [`${stem(id)}.${packaging}`]: packaging === 'jar' ? jar : aar(),
  };
}

export function licensed(...names: string[]) {
  return `<licenses>${names.map((name) => `<license><name>${name}</name></license>`).join('')}</licenses>`;
}

export function acme(): Files {
  const about = `<name>App</name><description>It costs $(5); "really"\n  &amp; 100% @(true).</description><url>https://example.com/app</url>`;
  const direct = ['com.acme:model:1.0', 'com.acme:tags:1.0', 'com.acme:util:1.0'];
  return {
    ...artifact('com.acme:app:2.0-rc1', ['app'], direct, about + licensed('The Apache Software License, Version 2.0')),
    [`${stem('com.acme:app:2.0-rc1')}-sources.jar`]: writeZip([['app/App.java', SOURCES['app/App.java']]]),
    ...artifact('com.acme:model:1.0', ['model'], ['com.acme:base:1.0'], licensed('Acme SDK Terms'), 'aar'),
    ...artifact('com.acme:base:1.0', ['base']),
    ...artifact('com.acme:tags:1.0', ['tags']),
    ...artifact('com.acme:util:1.0', ['util'], [], licensed('MIT License', 'EPL 2.0')),
  };
}

export function propsOf(out: string, project: string) {
  return readFileSync(join(out, project, 'Generated/jarbind.props'), 'utf8');
}
