import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { corpus, inside, testWith, tool } from '../support/environment.js';
import { type Files, tempFolder } from '../support/temp.js';
import {
  dependency,
  fileNames,
  folderOf,
  isolate,
  library,
  manages,
  merge,
  needs,
  versionList,
  without,
  identity,
} from './fixtures.js';

interface Case {
  libraries: string[];
  forceVersions?: string[];
  excludeDependencies?: string[];
}

const gradle = tool('gradle');
const debian = inside(corpus, 'repos', 'debian');
const GRAPHS = Number(process.env.JARBIND_TEST_GRAPHS ?? 60);
const VERSIONS = ['1.0', '1.1-rc1', '1.1', '1.2', '1.10', '2.1'];
const DYNAMIC = ['1.+', '[1.0,1.5)', '[1.1,)', '(,1.2]', 'latest.release'];

isolate();

function randomGraph(seed: number): { files: Files; request: Case } {
  let state = seed * 2654435761 + 1;
  const random = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const pick = <T>(list: readonly T[]) => list[Math.floor(random() * list.length)]!;
  const some = <T>(list: readonly T[], most: number) => [
    ...new Set(Array.from({ length: 1 + random() * most }, () => pick(list))),
  ];
  const modules = Array.from({ length: 5 + random() * 8 }, (_, index) => `s${seed}.g${index % 3}:m${index}`);
  const versions = new Map(modules.map((module) => [module, some(VERSIONS, 3)]));
  const dynamic = seed % 3 === 0;
  if (dynamic) for (const module of modules) versions.set(module, [...new Set([...versions.get(module)!, '1.1'])]);
  const request = (module: string) =>
    `${module}:${dynamic && random() < 0.25 ? pick(DYNAMIC) : pick(versions.get(module)!)}`;
  const extra = () =>
    pick([
      '',
      '',
      '',
      '',
      '',
      '',
      '<scope>runtime</scope>',
      '<scope>runtime</scope>',
      '<scope>test</scope>',
      '<scope>provided</scope>',
      '<optional>true</optional>',
    ]) +
    (random() < 0.25
      ? without(...some(modules, 2).map((module) => (random() < 0.2 ? module.replace(/:.*/, ':*') : module)))
      : '');
  const parent = `s${seed}:parent:1`;
  const files = modules.flatMap((module, index) => [
    versionList(module, versions.get(module)!),
    ...versions.get(module)!.map((version) => {
      const others = seed % 2 === 0 ? modules.slice(index + 1) : modules.filter((other) => other !== module);
      const list =
        others.length === 0
          ? []
          : some(others, 4).map((other) => dependency(random() < 0.15 ? other : request(other), extra()));
      return library(`${module}:${version}`, `<parent>${identity(parent)}</parent>${needs(...list)}`);
    }),
  ]);
  const libraries = some(modules.slice(0, 4), 3).map(request);
  const unnamed = modules.slice(4);
  return {
    files: merge(...files, library(parent, manages(...modules.map(request)), 'pom')),
    request: {
      libraries,
      forceVersions: random() < 0.25 ? [pick(modules)].map((module) => `${module}:${pick(versions.get(module)!)}`) : [],
      excludeDependencies: random() < 0.25 ? [pick(unnamed)] : [],
    },
  };
}

/** One Gradle run for all cases. Gives each case's sorted file names, or `failed`, or `crashed` for a fault of its own. */
function askGradle(repositories: string[], cases: Case[]): (string[] | 'failed' | 'crashed')[] {
  const project = tempFolder({
    'settings.gradle': '',
    'cases.json': JSON.stringify({ repositories, cases }),
    'build.gradle': `
      def input = new groovy.json.JsonSlurper().parse(file('cases.json'))
      input.repositories.each { folder -> repositories.maven { url = file(folder).toURI() } }
      task answer { doLast {
        file('answers.json').text = groovy.json.JsonOutput.toJson(input.cases.collect { each ->
          def set = configurations.detachedConfiguration(*each.libraries.collect { dependencies.create(it) })
          each.forceVersions?.each { set.resolutionStrategy.force(it) }
          each.excludeDependencies?.each { set.exclude(group: it.split(':')[0], module: it.split(':')[1]) }
          // Gradle 4 keeps the files of a cycle that a conflict has cut off, though its dependency report drops them.
          def inGraph
          try { inGraph = set.incoming.resolutionResult.allComponents*.moduleVersion } catch (Exception bug) { return 'crashed' }
          try {
            set.resolvedConfiguration.resolvedArtifacts.findAll { it.moduleVersion.id in inGraph }*.file*.name.sort()
          } catch (Exception failure) { 'failed' }
        })
      } }`,
  });
  execFileSync(gradle.path, ['--no-daemon', '--offline', '--quiet', 'answer'], { cwd: project, stdio: 'pipe' });
  return JSON.parse(readFileSync(join(project, 'answers.json'), 'utf8'));
}

async function expectSameAsGradle(repository: string, cases: Case[]) {
  const expected = askGradle([repository], cases);
  const differences = [];
  for (const [index, each] of cases.entries()) {
    if (expected[index] === 'crashed') continue;
    const ours = await fileNames(repository, each.libraries, each).catch((error) => {
      if (error.code !== 'dependency-not-found') throw error;
      return 'failed';
    });
    if (String(ours) !== String(expected[index]))
      differences.push(`${JSON.stringify(each)}\n ours ${ours}\n Gradle ${expected[index]}`);
  }
  expect(differences.join('\n')).toBe('');
  return expected.filter((answer) => Array.isArray(answer)).length;
}

testWith([gradle], 'seeded random graphs resolve as in Gradle', async () => {
  const graphs = Array.from({ length: GRAPHS }, (_, seed) => randomGraph(seed));
  const repository = folderOf(...graphs.map(({ files }) => files));
  expect(
    await expectSameAsGradle(
      repository,
      graphs.map(({ request }) => request),
    ),
  ).toBeGreaterThan(GRAPHS * 0.9);
});

testWith([gradle, debian], "every module of Debian's repository resolves or fails as in Gradle", async () => {
  const ids = readdirSync(debian.path, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.pom'))
    .map((path) => path.split(/[\\/]/))
    .map((parts) => `${parts.slice(0, -3).join('.')}:${parts.at(-3)}:${parts.at(-2)}`);
  expect(
    await expectSameAsGradle(
      debian.path,
      ids.map((id) => ({ libraries: [id] })),
    ),
  ).toBeGreaterThan(100);
});
