// Reads one tag as the tokenizer of the HTML standard does (13.2.5), with one difference: a `<` where
// a name belongs ends the tag, so that a half-typed tag does not swallow the next one.
import { elementInfo } from '../html/index.js';
import type { Attribute, AttributeValue, Tag } from './tree.js';

const TAG_NAME = /[^\t\n\f\r /<>]*/y;
const SPACE = /[\t\n\f\r /]*/y;
const ATTRIBUTE_NAME = /[^][^\t\n\f\r /<>=]*/y;
const EQUALS = /[\t\n\f\r ]*=[\t\n\f\r ]*/y;
// As at run time, an unquoted value that ends in a hole leaves `/>` to the tag.
const UNQUOTED_VALUE = /[^\t\n\f\r >]*?\0(?=\/>)|[^\t\n\f\r >]*/y;
const LAST_HOLES = /(?<!\0)\0+$/;

/** What a sticky pattern matches at an offset. */
export function matchAt(pattern: RegExp, text: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0] ?? '';
}

function readValue(text: string, at: number): AttributeValue {
  const quote = text[at];
  if (quote !== '"' && quote !== "'") {
    const value = matchAt(UNQUOTED_VALUE, text, at);
    return { text: value, start: at, end: at + value.length, quote: '' };
  }
  const closing = text.indexOf(quote, at + 1);
  const end = closing < 0 ? text.length : closing;
  return { text: text.slice(at + 1, end), start: at + 1, end, quote };
}

function readAttribute(text: string, start: number): Attribute {
  const name = matchAt(ATTRIBUTE_NAME, text, start);
  const nameEnd = start + name.length;
  const equals = matchAt(EQUALS, text, nameEnd);
  const value = equals ? readValue(text, nameEnd + equals.length) : undefined;
  const end = value ? Math.min(value.end + value.quote.length, text.length) : nameEnd;
  return { name, start, nameEnd, end, value };
}

type TagRest = Pick<Tag, 'attributes' | 'end' | 'selfClosing' | 'finished'>;

/** Reads from after a tag's name to its end. */
export function readAttributes(text: string, from: number): TagRest {
  const attributes: Attribute[] = [];
  for (let at = from; ; at = attributes.at(-1)!.end) {
    const space = matchAt(SPACE, text, at);
    at += space.length;
    if (text[at] === '>')
      return { attributes, end: at + 1, selfClosing: space.endsWith('/'), finished: true };
    if (at === text.length || text[at] === '<')
      return { attributes, end: at, selfClosing: false, finished: false };
    attributes.push(readAttribute(text, at));
  }
}

/** `start` is the offset of the tag's `<`. */
export function readTag(text: string, start: number, syntax: 'html' | 'xml'): Tag {
  const isEnd = text[start + 1] === '/';
  const nameStart = start + (isEnd ? 2 : 1);
  let name = matchAt(TAG_NAME, text, nameStart);
  // In `<div${attrs(…)}>` the name is complete, and in `<h${level}>` it is not.
  const stem = name.replace(LAST_HOLES, '');
  if (stem !== name && elementInfo(stem)) name = stem;
  const nameEnd = nameStart + name.length;
  const rest: TagRest = name
    ? readAttributes(text, nameEnd)
    : { attributes: [], end: nameEnd, selfClosing: false, finished: false };
  return {
    kind: isEnd ? 'end tag' : 'start tag',
    name: syntax === 'xml' ? name : name.toLowerCase(),
    start,
    nameStart,
    nameEnd,
    ...rest,
  };
}
