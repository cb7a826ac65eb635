/** The MSBuild files of a package whose consumer's build downloads the Java libraries. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { itemText } from '../project/msbuild.js';
import { JarbindError, UsageError } from '../support/errors.js';
import { readInput } from '../support/files.js';
import { packageRoot } from '../support/package-root.js';
import type { Evaluation } from './evaluation.js';

export interface Download {
  readonly url: string;
  readonly sha256: string;
}

export interface LibraryDownload extends Download {
  readonly fileName: string;
  /** Where a desktop program keeps it, below its output folder. Absent for Android. */
  readonly targetPath?: string | undefined;
}

/** The URL goes into the package, so it can hold no secret. */
export function checkedBase(text: string): URL {
  const url = /^https?:\/\//i.test(text) && URL.canParse(text) ? new URL(text) : undefined;
  if (!url || url.username || url.password || url.search || url.hash) {
    throw new UsageError(
      '--download-from takes an http or https URL without user, password or query.',
      "The consumer's build reads credentials from the environment.",
    );
  }
  return new URL(url.href.replace(/\/?$/, '/'));
}

/** Below `base`, a library from a repository has its Maven path, and a local file its name. */
export function downloadOf(project: Evaluation, path: string, base: URL | undefined): LibraryDownload {
  const fileName = basename(path);
  const origin = project.items('JarbindOrigin').find(({ FullPath }) => FullPath === path);
  const relative = (origin?.RepositoryPath ?? fileName).split('/').map(encodeURIComponent).join('/');
  const url = base ? new URL(relative, base).href : origin?.Url;
  if (!url) {
    throw new JarbindError(
      'download-url-unknown',
      `${path} came from ${origin ? 'a folder repository' : 'a local file'}, so it has no URL to be downloaded from.`,
      `Give --download-from URL, where URL/${relative} is that file.`,
    );
  }
  return { fileName, url, sha256: createHash('sha256').update(readInput(path)).digest('hex') };
}

/** By name in `buildTransitive/`. `existing` is the package's own targets file, if it has one. */
export function downloadFiles(
  id: string,
  downloads: readonly LibraryDownload[],
  existing: Uint8Array | string | undefined,
): Map<string, Uint8Array | string> {
  const items = downloads.flatMap(({ fileName, url, sha256, targetPath }) => {
    const item = (type: string, metadata: Record<string, string>): string =>
      itemText({ type, include: `/${sha256.slice(0, 32)}/${fileName}`, metadata }).replace(
        'Include="',
        () => 'Include="$(JarbindDownloadFolder)',
      );
    const copied = {
      CopyToOutputDirectory: 'IfDifferent',
      CopyToPublishDirectory: 'IfDifferent',
      ExcludeFromSingleFile: 'true',
    };
    return [
      item('_JarbindDownload1', { Url: url, Sha256: sha256, Package: id }),
      targetPath === undefined
        ? item('AndroidLibrary', { Bind: 'false', Pack: 'false', Visible: 'false' })
        : item('None', { Link: targetPath, ...copied, Pack: 'false', Visible: 'false' }),
    ];
  });
  // An Android library project would pack the files into its own aar.
  const isAndroid = downloads.some(({ targetPath }) => targetPath === undefined);
  const targets = [
    '<Project>',
    ...(existing === undefined ? [] : ['  <Import Project="jarbind-content.targets" />']),
    `  <Import Project="jarbind-download/download.targets" Condition="'$(_JarbindDownload1Imported)' != 'true'" />`,
    `  <ItemGroup${isAndroid ? ` Condition="'$(AndroidApplication)' == 'true'"` : ''}>`,
    ...items,
    '  </ItemGroup>',
    '</Project>',
    '',
  ];
  const files = new Map<string, Uint8Array | string>([[`${id}.targets`, targets.join('\n')]]);
  if (existing !== undefined) files.set('jarbind-content.targets', existing);
  for (const name of ['download.targets', 'Download.cs']) {
    const text = readFileSync(join(packageRoot(), 'templates', 'pack', name), 'utf8');
    files.set(`jarbind-download/${name}`, text.replaceAll('\r\n', '\n'));
  }
  return files;
}
