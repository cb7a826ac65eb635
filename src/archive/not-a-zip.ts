import { JarbindError } from '../support/errors.js';

/** Says what a file without a zip directory is instead, going by its first bytes. */
export function explainNotAZip(label: string, head: Buffer): JarbindError {
  if (head.length === 0) return new JarbindError('archive-empty', `${label} is empty.`, 'Download or build it again.');
  const start = head.toString('latin1');
  if (start.startsWith('PK') || start.startsWith('JM\x01\x00') || start.includes('PK\x03\x04')) {
    return new JarbindError(
      'archive-truncated',
      `${label} is truncated: the directory at the end of the archive is missing.`,
      'Download or build it again.',
    );
  }
  const [what, hint] = identify(start);
  return new JarbindError('not-an-archive', `${label} is ${what}.`, hint);
}

function identify(start: string): [what: string, hint: string] {
  // Dropping zeros and byte-order marks reads UTF-16 too.
  const text = start.replaceAll('\0', '').replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*/, '');
  if (text.startsWith('version https://git-lfs')) {
    return ['a Git LFS pointer, not an archive', 'Run "git lfs pull" to fetch the real file.'];
  }
  if (/^[<{]/.test(text)) {
    const what = text.startsWith('{') ? 'JSON text' : /<(!doctype )?html|<body/i.test(text) ? 'a web page' : 'XML text';
    return [
      `${what}, not an archive`,
      'Give a jar or an aar. If this was a download, it probably saved a sign-in or error page: download it again.',
    ];
  }
  if (start.startsWith('\xca\xfe\xba\xbe')) {
    return ['a single class file, not an archive', 'Give the folder that holds its top-level package.'];
  }
  if (start.startsWith('MZ'))
    return ['a .dll or a program, not an archive', 'If it binds a dependency, give it with --reference.'];
  if (start.startsWith('dex\n')) return ['Android DEX code, not an archive', "Get the library's jar or aar."];
  if (start.startsWith('\x1f\x8b')) return ['a gzip file, not a zip archive', 'Unpack it, and give what is inside.'];
  return ['not a zip archive', 'Check that it is the right file, or download it again.'];
}
