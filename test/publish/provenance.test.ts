import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { publish } from '../../src/publish/publish.js';
import { describeWith, tool } from '../support/environment.js';
import { tempFile, tempFolder, writeFiles } from '../support/temp.js';
import { aar, badChecksums, digest, entries, jar, jarbind, run, text, tree } from './support.js';

describeWith([tool('git'), tool('jar')], 'git', () => {
  const git = async (folder, ...args) => (await run('git', ['-C', folder, ...args])).trim();
  beforeAll(() => {
    const settings = '[user]\nname = Test\nemail = test@example.com\n[core]\nautocrlf = true\n';
    vi.stubEnv('GIT_CONFIG_GLOBAL', tempFile('gitconfig', settings));
  });

  test('a stamp puts the commit in the archive and the POM, and needs a clean tree', async () => {
    const project = tempFolder({ 'Main.java': 'class Main {}' });
    for (const args of [['init'], ['add', '.'], ['commit', '-m', 'Start']]) await git(project, ...args);
    writeFiles(project, { 'build/lib.aar': readFileSync(aar('lib.aar', { 'assets/a': 'a'.repeat(999) })) });
    const [file, to, commit] = [
      join(project, 'build/lib.aar'),
      join(project, 'repo'),
      await git(project, 'rev-parse', 'HEAD'),
    ];
    const options = { to, stamp: true, scm: { url: 'https://example.com' }, modules: [{ file, as: 'g:a:1' }] };
    await publish(options);
    const stamped = join(to, 'g/a/1/a-1.aar');
    expect(entries(stamped)).toEqual({
      ...entries(file),
      'META-INF/jarbind-stamp.properties': Buffer.from(`version=1\ncommit=${commit}\n`),
    });
    expect(await run('jar', ['tf', stamped])).toContain('assets/\nassets/a\n');
    expect(text(to, 'g/a/1/a-1.pom')).toMatch(new RegExp(`<tag>${commit}</tag>.*<jarbind.commit>${commit}<`, 's'));
    expect(JSON.parse(text(to, 'g/a/1/a-1.module')).variants[0].files[0].sha256).toBe(digest(readFileSync(stamped)));
    expect((await jarbind(['inspect', stamped])).stdout).toContain(commit);
    expect((await publish(options)).modules[0].written).toEqual([]);
    writeFiles(project, { 'Main.java': 'changed', 'New.java': '' });
    await expect(publish(options)).rejects.toMatchObject({
      code: 'stamp-dirty',
      message: expect.stringContaining('Main.java, New.java.'),
    });
  });

  test('two clones publish to one remote, which keeps every version byte for byte', async () => {
    const [remote, first, second, reader] = [tempFolder(), tempFolder(), tempFolder(), tempFolder()];
    await git(remote, 'init', '--bare');
    for (const clone of [first, second]) await git(clone, 'clone', remote, '.');
    writeFiles(first, { '.gitignore': '*.jar\n', 'staged.txt': '' });
    await git(first, 'add', 'staged.txt');
    const send = (clone, version, content, more) =>
      publish({ to: join(clone, 'maven'), modules: [{ file: jar(content), as: `g:a:${version}` }], ...more });
    expect((await send(first, 1, 'one', { commit: true })).commits).toEqual([await git(first, 'rev-parse', 'HEAD')]);
    expect(await git(remote, 'branch')).toBe('');
    expect((await send(first, 1, 'one', { push: true })).commits).toEqual([]);
    await expect(send(second, 1, 'other', { push: true })).rejects.toMatchObject({ code: 'release-exists' });
    await send(second, 2, 'two', { push: true });
    await git(reader, 'clone', remote, '.');
    expect(await git(reader, 'log', '--format=%s')).toBe('Publish g:a:2\nPublish g:a:1');
    expect(existsSync(join(reader, 'staged.txt'))).toBe(false);
    expect(Object.keys(tree(join(reader, 'maven/g/a')))).toEqual(expect.arrayContaining(['1/a-1.jar', '2/a-2.jar']));
    expect(badChecksums(join(reader, 'maven/g'))).toEqual([]);
    await expect(send(tempFolder(), 1, 'one', { commit: true })).rejects.toMatchObject({ code: 'git-not-a-clone' });
  });
});

describeWith([tool('gpg'), tool('unzip')], 'signatures', () => {
  const env = { GNUPGHOME: tempFolder() };
  const gpg = (...args) =>
    run('gpg', ['--batch', '--pinentry-mode', 'loopback', '--passphrase', 'open sesame', ...args], { env });
  const verifyAll = async (folder) => {
    const signatures = Object.keys(tree(folder)).filter((path) => path.endsWith('.asc'));
    for (const path of signatures) await gpg('--verify', join(folder, path), join(folder, path.slice(0, -4)));
    return signatures.length;
  };
  let key;
  beforeAll(async () => {
    writeFiles(env.GNUPGHOME, { 'gpg-agent.conf': 's2k-count 65536\n' });
    await gpg('--quick-generate-key', 'Test <test@example.com>', 'ed25519', 'sign', 'never');
    key = await gpg('--armor', '--export-secret-keys');
  });
  afterAll(() => run('gpgconf', ['--kill', 'all'], { env }));

  test('gpg accepts them, and a second run keeps them', async () => {
    const to = tempFolder();
    const options = { to, sign: true, modules: [{ file: jar(), as: 'g:a:1' }] };
    await expect(publish(options)).rejects.toMatchObject({ code: 'signing-key-missing' });
    await expect(
      publish({ ...options, signingKey: tempFile('key.asc', await gpg('--armor', '--export')) }),
    ).rejects.toMatchObject({ code: 'signing-key-invalid' });
    vi.stubEnv('JARBIND_SIGNING_KEY', key.replaceAll('\n', '\\n')).stubEnv('JARBIND_SIGNING_PASSWORD', 'wrong');
    await expect(publish(options)).rejects.toMatchObject({ code: 'signing-password' });
    vi.stubEnv('JARBIND_SIGNING_PASSWORD', 'open sesame');
    await publish(options);
    expect(await verifyAll(to)).toBe(3);
    expect((await publish(options)).modules[0].written).toEqual([]);
  });

  test('a Central bundle names all that it lacks, and is complete once it has it', async () => {
    const to = join(tempFolder(), 'bundle.zip');
    const { message } = await publish({
      to,
      modules: [{ file: jar(), as: 'g:a:1', depends: ['g:b:1-SNAPSHOT'] }],
    }).catch((error) => error);
    for (const lack of [
      'sources',
      'javadoc',
      'signed',
      'description',
      '"url"',
      'licenses',
      'developers',
      'scm.connection',
      'snapshot',
    ]) {
      expect(message).toContain(lack);
    }
    expect(existsSync(to)).toBe(false);
    vi.stubEnv('JARBIND_SIGNING_PASSWORD', 'open sesame');
    const url = 'https://example.com';
    const details = {
      description: 'A library',
      url,
      licenses: ['MIT'],
      developers: [{ name: 'Example' }],
      scm: { url, connection: `scm:git:${url}` },
    };
    const modules = [{ file: jar(), as: 'g:a:1', sources: jar('s'), javadoc: jar('j') }];
    await publish({ to, ...details, modules, signingKey: tempFile('key.asc', key.replaceAll('\n', '\r\n')) });
    const unpacked = tempFolder();
    await run('unzip', [to, '-d', unpacked]);
    expect(await verifyAll(unpacked)).toBe(5);
    expect(badChecksums(unpacked)).toEqual([]);
    expect(Object.keys(tree(unpacked)).filter((path) => !path.startsWith('g/a/1/a-1'))).toEqual([]);
  });
});
