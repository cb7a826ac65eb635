import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { installed, tool } from '../support/environment.js';
import { tempFolder } from '../support/temp.js';
import { run, start, text } from './support.js';

export const gradle = tool('gradle');
export const maven = tool('mvn');
export const mavenPlugins = installed('/usr/share/maven-repo/org/apache/maven/plugins/maven-dependency-plugin/3.5.0');
export const nginx = installed('/usr/sbin/nginx');
export const LOGIN = { user: 'deployer', password: 's3cret/pa ss' };

const QUICK_JVM = '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC';

export function withLogin(url, password = LOGIN.password) {
  return url.replace('//', `//${LOGIN.user}:${encodeURIComponent(password)}@`);
}

/** nginx with WebDAV behind a password. */
export async function startNginx() {
  const probe = createServer();
  await new Promise((resolve) => probe.listen(0, '127.0.0.1', resolve));
  const { port } = probe.address();
  await new Promise((resolve) => probe.close(resolve));
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((kind) => `${kind}_temp_path tmp;`);
  const folder = tempFolder({
    'www/.keep': '',
    passwords: `${LOGIN.user}:{PLAIN}${LOGIN.password}\n`,
    'nginx.conf': `daemon off; master_process off; pid nginx.pid; events {}
      http { access_log off; ${temporary.join(' ')}
        server { listen 127.0.0.1:${port}; root www; client_max_body_size 0;
          dav_methods PUT; create_full_put_path on; auth_basic "maven"; auth_basic_user_file passwords; } }`,
  });
  const { child, done } = start(nginx.path, ['-p', folder, '-c', 'nginx.conf', '-e', 'error.log']);
  const url = `http://127.0.0.1:${port}/`;
  while (!(await fetch(url).catch(() => undefined))) {
    if (child.exitCode !== null) throw new Error(`nginx did not start: ${(await done).stderr}`);
    await sleep(50);
  }
  return { url, root: join(folder, 'www'), stop: () => child.kill() && done };
}

function urlOf(repository) {
  return repository.startsWith('http') ? repository : pathToFileURL(repository).href;
}

/** The bytes of the files that each coordinate resolves to. Nothing but these repositories is asked. */
export async function resolveWithGradle(repositories, coordinates) {
  const login = `credentials { username '${LOGIN.user}'; password '${LOGIN.password}' }`;
  const folder = tempFolder({
    'settings.gradle': '',
    'build.gradle': `
      repositories { ${repositories.map((each) => `maven { url '${urlOf(each)}'; ${each.startsWith('http') ? login : ''} }`).join('\n')} }
      task resolve { doLast {
        file('resolved.txt').text = ${JSON.stringify(coordinates)}.collect {
          configurations.detachedConfiguration(dependencies.create(it)).files.join(File.pathSeparator)
        }.join('\\n')
      } }`,
  });
  const env = { GRADLE_USER_HOME: join(folder, 'home'), GRADLE_OPTS: QUICK_JVM };
  await run(gradle.path, ['--no-daemon', '--quiet', 'resolve'], { cwd: folder, env });
  return text(folder, 'resolved.txt').split('\n').map(readAll);
}

/** The bytes of every file on the class path, with the repositories' checksum policy set to fail. */
export async function resolveWithMaven(repositories, coordinates) {
  const strict = '<checksumPolicy>fail</checksumPolicy>';
  const ids = repositories.map((_, i) => `r${i}`);
  const dependency = (coordinate) => {
    const [, group, artifact, version, type = 'jar'] = /^(.+):(.+):([^@]+)(?:@(.+))?$/.exec(coordinate);
    return `<dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version><type>${type}</type></dependency>`;
  };
  const folder = tempFolder({
    'settings.xml': `<settings>
      <mirrors><mirror><id>debian</id><url>file:///usr/share/maven-repo</url><mirrorOf>*,${ids.map((id) => `!${id}`)}</mirrorOf></mirror></mirrors>
      <servers>${ids.map((id) => `<server><id>${id}</id><username>${LOGIN.user}</username><password>${LOGIN.password}</password></server>`).join('')}</servers>
    </settings>`,
    'pom.xml': `<project><modelVersion>4.0.0</modelVersion><groupId>test</groupId><artifactId>app</artifactId><version>1</version>
      <repositories>${repositories.map((each, i) => `<repository><id>${ids[i]}</id><url>${urlOf(each)}</url><releases>${strict}</releases><snapshots>${strict}</snapshots></repository>`).join('')}</repositories>
      <dependencies>${coordinates.map(dependency).join('')}</dependencies></project>`,
  });
  const goal = 'org.apache.maven.plugins:maven-dependency-plugin:3.5.0:build-classpath';
  const args = ['-B', '-q', '-s', 'settings.xml', '-gs', 'settings.xml', '-Dmaven.repo.local=local'];
  await run(maven.path, [...args, '-Dmdep.outputFile=resolved.txt', goal], {
    cwd: folder,
    env: { MAVEN_OPTS: QUICK_JVM },
  });
  return readAll(text(folder, 'resolved.txt'));
}

function readAll(paths) {
  return paths.split(delimiter).map((path) => readFileSync(path));
}
