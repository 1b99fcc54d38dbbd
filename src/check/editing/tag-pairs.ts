// Keeps a start tag and its end tag together: finds the end tag to insert, and the names to rename.
import { HOLE } from '../../value/hole.js';
import type { Range } from '../finding.js';
import { ancestry, type Element, hasOptionalEndTag, isTag } from '../markup/index.js';
import type { CursorPosition } from './cursor.js';

/** The element's name as the file spells it, so `h${level}` keeps its hole. */
export const writtenName = (
  source: string,
  { template }: CursorPosition,
  { startTag }: Element,
): string => source.slice(...template.toSource(startTag.nameStart, startTag.nameEnd));

/** A new element takes the next end tag of its name, which another element then lacks. */
function lacksEndTag({ markup }: CursorPosition, element: Element): boolean {
  const { name, startTag, endTag } = element;
  if (!endTag) return true;
  const content = markup.tokens.find(({ start }) => start === startTag.end)!;
  if (content.kind === 'raw text')
    return markup.text.slice(content.start, content.end).toLowerCase().includes(`<${name}`);
  return [...ancestry(element.parent)].some(
    (outer) => outer.name === name && !outer.endTag && !hasOptionalEndTag(outer),
  );
}

/** The element whose start tag ends at the cursor, if it still needs an end tag. */
export function justOpened(cursor: CursorPosition): Element | undefined {
  const { token, offset } = cursor;
  if (token.kind !== 'start tag' || !token.finished || token.end !== offset) return;
  const element = token.element!;
  if (element.ending === 'void' || token.selfClosing) return;
  return lacksEndTag(cursor, element) ? element : undefined;
}

const BEGUN_END_TAG = /<\/[^\s<>/\0]*$/;

/** The end tag that is being typed: where its name starts, and the element that it should end. */
export function begunEndTag(
  cursor: CursorPosition,
): { nameStart: number; element: Element } | undefined {
  const { markup, token, offset } = cursor;
  const index = markup.text.slice(token.start, offset).search(BEGUN_END_TAG);
  const element = token.parent;
  if (index < 0 || !element) return;
  // Elsewhere `</` is only text, as in a comment, an attribute or a script that has its end tag.
  const startsEndTag = token.kind === 'raw text' ? !element.endTag : index === 0;
  return startsEndTag ? { nameStart: token.start + index + '</'.length, element } : undefined;
}

/** Text to insert at the cursor, on either side of where the cursor should then be. */
export interface Insertion {
  readonly beforeCursor: string;
  readonly afterCursor: string;
}

/** What closes the element after the user has typed the `>` of its start tag, or `</`. */
export function closeTag(source: string, cursor: CursorPosition): Insertion | undefined {
  const opened = justOpened(cursor);
  if (opened) return { beforeCursor: '', afterCursor: `</${writtenName(source, cursor, opened)}>` };
  const { token, offset } = cursor;
  const begun = begunEndTag(cursor);
  // The user may be turning `<p>` into `</p>`.
  const hasName = token.kind === 'end tag' && token.name !== '' && token.finished;
  if (begun?.nameStart !== offset || hasName) return;
  const end = cursor.markup.text[offset] === '>' ? '' : '>';
  return { beforeCursor: writtenName(source, cursor, begun.element) + end, afterCursor: '' };
}

/** The range in the file of the tag name at the cursor, and then of its pair if it has one. */
export function tagNames({ template, token, offset }: CursorPosition): Range[] | undefined {
  if (!isTag(token) || !token.name || offset < token.nameStart || offset > token.nameEnd) return;
  const pair = token.kind === 'start tag' ? token.element?.endTag : token.element?.startTag;
  const tags = pair ? [token, pair] : [token];
  if (tags.some(({ name }) => name.includes(HOLE))) return;
  return tags.map(({ nameStart, nameEnd }) => template.toSource(nameStart, nameEnd));
}
