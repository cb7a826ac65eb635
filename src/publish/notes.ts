import { stripVTControlCharacters } from 'node:util';
import type { Warn } from '../support/errors.js';
import { readInput } from '../support/files.js';
import { decodeText, firstLineNotUnicode } from '../support/text.js';
import type { ProjectSettings } from './options.js';

/** Notes often come from `git log`, colours and all. */
export function readNotes({ notes, notesFile }: ProjectSettings, warn: Warn): string | undefined {
  const text = notesFile === undefined ? notes : readNotesFile(notesFile, warn);
  if (text === undefined) return undefined;
  return stripVTControlCharacters(text)
    .replace(/\r\n?/g, '\n')
    .replace(/[^\P{Cc}\n\t]|[ \t]+$/gmu, '')
    .trim();
}

function readNotesFile(file: string, warn: Warn): string {
  const bytes = readInput(file);
  const line = firstLineNotUnicode(bytes);
  if (line !== undefined) {
    const hint = 'If the notes look wrong, save the file as UTF-8 and run the command again.';
    warn({
      code: 'notes-encoding',
      message: `Line ${line} of ${file} is not UTF-8. Such bytes are read as Windows-1252.`,
      hint,
    });
  }
  return decodeText(bytes);
}
