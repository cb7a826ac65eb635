import { type Comment, parseComment, type Tag } from './comment.js';
import type { SourceFile, SourceMember, SourceParameter, SourceType } from './declarations.js';
import { plainText, readHtml } from './html.js';
import { resolveLink } from './links.js';
import type { Doc, RichText } from './model.js';
import type { Language } from './tokens.js';

/** A type in its file. */
export interface Scope {
  readonly file: SourceFile;
  readonly language: Language;
  readonly type: SourceType;
}

/** What each parameter of a descriptor is in the source. */
export type Alignment = readonly (SourceParameter | 'receiver' | undefined)[];

/** The tags that become a paragraph of the remarks. Others, such as `@author`, are of no use to a caller. */
const NOTES = new Map([
  ['apiNote', 'API note'],
  ['implSpec', 'Implementation requirements'],
  ['implNote', 'Implementation note'],
  ['since', 'Since'],
  ['see', 'See also'],
]);

/** The documentation of a member, or without one of the type itself. */
export function buildDoc(scope: Scope, member?: SourceMember, alignment: Alignment = []): Doc {
  const resolve = (reference: string): string[] => resolveLink(reference, scope.file, scope.type);
  const read = (html: string | undefined): RichText => readHtml(html ?? '', resolve);
  const { html, tags } = member ? commentOf(member, scope) : parseComment(scope.type.comment, scope.language);
  const blocks = read(html);
  const summaryLength = blocks[0]?.kind === 'paragraph' ? 1 : 0;
  const notes = [...NOTES].flatMap(([name, title]) => {
    const texts = tags.filter((tag) => tag.name === name).map((tag) => tag.html.trim());
    return texts.length === 0 ? [] : read(`<b>${title}:</b> ${texts.join(', ')}`);
  });
  const deprecated = plainText(read(findTag(tags, 'deprecated')));
  return {
    parameterNames: alignment.map((parameter) => (parameter === 'receiver' ? undefined : parameter?.name)),
    summary: blocks.slice(0, summaryLength),
    remarks: [...blocks.slice(summaryLength), ...notes],
    params: alignment.map((parameter) => {
      if (parameter === undefined) return [];
      if (parameter === 'receiver') return read(findTag(tags, 'receiver'));
      const tag = findTag(tags, 'param', parameter.name) ?? findTag(tags, 'property', parameter.name);
      return read(tag ?? parseComment(parameter.comment, scope.language).html);
    }),
    returns: read(findTag(tags, 'return')),
    throws: tags
      .filter(({ name, subject }) => (name === 'throws' || name === 'exception') && subject !== '')
      .map((tag) => ({ name: tag.subject, types: resolve(tag.subject), text: read(tag.html) })),
    deprecated: deprecated === '' ? undefined : deprecated,
  };
}

function findTag(tags: readonly Tag[], name: string, subject = ''): string | undefined {
  return tags.find((tag) => tag.name === name && tag.subject === subject)?.html;
}

/** Primary constructors, properties and record components can be documented by tags in their type's comment. */
function commentOf(member: SourceMember, { type, language }: Scope): Comment {
  const own = parseComment(member.comment, language);
  if (!member.isPrimary && (member.kind !== 'property' || member.comment !== undefined)) return own;
  const { tags } = parseComment(type.comment, language);
  if (!member.isPrimary) {
    return { html: findTag(tags, 'property', member.name) ?? findTag(tags, 'param', member.name) ?? '', tags: [] };
  }
  return {
    html: member.comment === undefined ? (findTag(tags, 'constructor') ?? '') : own.html,
    tags: [...own.tags, ...tags.filter((tag) => tag.subject !== '')],
  };
}
