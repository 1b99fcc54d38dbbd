// Decides what can be written at the cursor: an element, an end tag, an attribute or a value.
import { HOLE } from '../../value/hole.js';
import type { Range } from '../finding.js';
import type { ElementName } from '../html/index.js';
import { type Attribute, isTag, type TagToken } from '../markup/index.js';
import { siteInParent } from '../markup/of-template.js';
import type { Template } from '../template.js';
import { attributeNames, attributeValues, type Candidate, elementNames } from './candidates.js';
import type { CursorPosition } from './cursor.js';
import { begunEndTag, writtenName } from './tag-pairs.js';

export interface Completion {
  /** The range of the file that a candidate replaces. */
  readonly range: Range;
  /** The most likely ones come first. */
  readonly candidates: readonly Candidate[];
}

/** The file that the cursor is in. */
export interface SourceFile {
  readonly text: string;
  readonly templates: readonly Template[];
}

function completeEndTag(file: SourceFile, cursor: CursorPosition): Completion | undefined {
  const begun = begunEndTag(cursor);
  if (!begun) return;
  const { template, token, offset } = cursor;
  const name = writtenName(file.text, cursor, begun.element);
  // In `</|text` the word after the cursor is the element's content, and must stay.
  const end = token.kind === 'end tag' && token.finished ? token.nameEnd : offset;
  const suffix = template.text[end] === '>' ? '' : '>';
  const candidates = [{ kind: 'end tag', name, suffix } as const];
  return { range: template.toSource(begun.nameStart, end), candidates };
}

function completeElement(file: SourceFile, cursor: CursorPosition, nameStart: number): Completion {
  const { template, token, offset } = cursor;
  const parent = token.parent ?? siteInParent(template)?.element;
  const candidates = elementNames(file.templates, cursor, parent);
  const end = isTag(token) && token.finished ? token.nameEnd : offset;
  return { range: template.toSource(nameStart, end), candidates };
}

/** A fragment of attributes may not know its element. */
const elementOf = ({ element }: TagToken): ElementName | undefined =>
  element?.name ? element : undefined;

const REST_OF_WORD = /^[^\s"'<>\0]*/;
const START_OF_WORD = /(?<![^\s\0])[^\s\0]*$/;

function completeValue(
  file: SourceFile,
  cursor: CursorPosition,
  tag: TagToken,
  { name, value }: Attribute,
): Completion {
  const { template, offset } = cursor;
  const word = START_OF_WORD.exec(template.text.slice(value!.start, offset))![0];
  const start = offset - word.length;
  const end = offset + REST_OF_WORD.exec(template.text.slice(offset))![0].length;
  const typed = { word, isFirstWord: start === value!.start };
  const candidates = attributeValues(file.templates, elementOf(tag), name, typed);
  return { range: template.toSource(start, end), candidates };
}

function completeInStartTag(
  file: SourceFile,
  cursor: CursorPosition,
  tag: TagToken,
): Completion | undefined {
  const { offset, template, markup } = cursor;
  if (tag.finished && offset === tag.end) return;
  if (offset <= tag.nameEnd)
    return tag.name.includes(HOLE) ? undefined : completeElement(file, cursor, tag.nameStart);
  const current = tag.attributes.find(({ start, end }) => start <= offset && offset <= end);
  const value = current?.value;
  if (value && value.start <= offset && offset <= value.end)
    return completeValue(file, cursor, tag, current);
  if (current ? offset > current.nameEnd : !/\s/.test(template.text[offset - 1]!)) return;

  // Right before another attribute, the user is adding a new one.
  const edited = current?.start === offset ? undefined : current;
  if (edited?.name.includes(HOLE)) return;
  const start = edited?.start ?? offset;
  const candidates = attributeNames(elementOf(tag), {
    typed: template.text.slice(start, offset),
    present: tag.attributes.filter((other) => other !== edited).map(({ name }) => name),
    value: edited?.value ? 'present' : markup.syntax === 'xml' ? 'required' : 'optional',
  });
  return { range: template.toSource(start, edited?.nameEnd ?? offset), candidates };
}

export function complete(file: SourceFile, cursor: CursorPosition): Completion | undefined {
  const { template, token, offset } = cursor;
  if (token.kind === 'start tag') return completeInStartTag(file, cursor, token);
  if (token.kind === 'text' && template.text[offset - 1] === '<')
    return completeElement(file, cursor, offset);
  return completeEndTag(file, cursor);
}
