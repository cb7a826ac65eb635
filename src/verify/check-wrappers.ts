/** Compiles the Java that an app build would write for the assembly's classes, and for a user's subclasses. */
import { Access } from '../java/model.js';
import { plural } from '../support/text.js';
import type { JavaClasses } from './java-classes.js';
import { type JavacRequest, runJavac } from './javac.js';
import { type CheckResult, examples, type Finding } from './model.js';
import { placeholderSources, WRAPPER_PACKAGE, wrapperSource } from './wrapper-source.js';
import { findObstacle, isClosed, judgeError, mentionedClasses, type Problem } from './wrapper-triage.js';
import type { Wrapper } from './wrappers.js';

export async function checkWrappers(
  wrappers: readonly Wrapper[],
  classes: JavaClasses,
  request: Omit<JavacRequest, 'sources'>,
): Promise<CheckResult> {
  const possible = wrappers.filter((wrapper) => !isClosed(wrapper, classes));
  const problems = new Map(possible.map((wrapper) => [wrapper, [findObstacle(wrapper, classes) ?? []].flat()]));
  const written = new Map(
    possible
      .filter((wrapper) => problems.get(wrapper)?.length === 0)
      .map((wrapper, index) => {
        const name = `Wrapper${index}`;
        return [name, { wrapper, ...wrapperSource(name, wrapper, isInner(wrapper.superclass, classes)) }];
      }),
  );

  if (written.size > 0) {
    const sources = placeholderSources(
      placeholdersFor(
        [...written.values()].map(({ wrapper }) => wrapper),
        classes,
      ),
    );
    for (const [name, { text }] of written) sources.set(`${WRAPPER_PACKAGE}/${name}.java`, text);
    for (const { file, line, message } of await runJavac({ ...request, sources })) {
      const source = written.get(file);
      if (source === undefined) continue;
      const { wrapper, methodAt } = source;
      const plain = message.replaceAll(file, 'the wrapper').replaceAll(`${WRAPPER_PACKAGE}.`, '');
      problems.get(wrapper)?.push(judgeError({ wrapper, method: methodAt.get(line), message: plain }, classes));
    }
  }
  return summarize(problems, classes);
}

function isInner(name: string, classes: JavaClasses): boolean {
  const type = classes.find(name);
  return type?.outerName !== undefined && !(type.access & Access.Static);
}

/** A placeholder cannot go into one of the JDK's packages, or into a class that exists. */
function placeholdersFor(wrappers: readonly Wrapper[], classes: JavaClasses): Set<string> {
  const isAbsent = (name: string): boolean => !name.startsWith('java/') && !classes.find(name.replace(/\$.*/, ''));
  return new Set(wrappers.flatMap(mentionedClasses).filter(isAbsent));
}

function summarize(problems: ReadonlyMap<Wrapper, readonly Problem[]>, classes: JavaClasses): CheckResult {
  const findings = new Map<string, Finding>();
  const lacking = { platform: new Map<string, string>(), library: new Map<string, string>() };
  let checked = 0;
  for (const [wrapper, found] of problems) {
    // Once javac lacks a class, its other errors about the wrapper mean little.
    const missing = found.find(({ outcome }) => outcome === 'unchecked')?.cause;
    if (missing !== undefined) {
      lacking[classes.exists(missing) ? 'platform' : 'library'].set(wrapper.managedName, missing);
      continue;
    }
    checked++;
    for (const finding of found.map((problem) => describe(wrapper, problem))) findings.set(finding.message, finding);
  }
  const unchecked = (missing: Map<string, string>, code: string, where: string, hint: string): Finding[] => {
    const message = `The wrappers of ${plural(missing.size, 'type')} need classes that ${where}: ${examples(missing.values())}.`;
    return missing.size === 0 ? [] : [{ outcome: 'unchecked', code, message, hint }];
  };
  return {
    checked,
    findings: [
      ...findings.values(),
      ...unchecked(
        lacking.platform,
        'android-jar-missing',
        'only android.jar has',
        'Set ANDROID_HOME to an Android SDK with a recent platform.',
      ),
      ...unchecked(
        lacking.library,
        'dependency-missing',
        'no shipped library has',
        'Give their libraries to `jarbind bind` with --reference.',
      ),
    ],
  };
}

function describe({ managedName, exists }: Wrapper, { outcome, cause }: Problem): Finding {
  if (outcome === 'limit') {
    return { outcome, code: 'not-subclassable', message: `C# cannot derive from ${managedName}: ${cause}.` };
  }
  return exists
    ? {
        outcome,
        code: 'wrapper-rejected',
        message: `The Java wrapper of ${managedName} would fail every app build: ${cause}.`,
        hint: 'If the class is in Additions, correct it. Otherwise this is a fault in jarbind: please report it.',
      }
    : {
        outcome,
        code: 'subclass-rejected',
        message: `A C# class that derives from ${managedName} would fail in an app: ${cause}.`,
        hint: 'If the jars were replaced, run `jarbind bind` again. Otherwise this is a fault in jarbind: please report it.',
      };
}
