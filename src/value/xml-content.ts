// What each kind of value means between the tags of XML. Only an `xml` fragment and `raw` are markup.
import { type Content, MAX_DEPTH, type Part, type Place, tooDeep } from '../engine/place.js';
import { escapeXmlText } from '../escape/xml.js';
import { collect } from './collect.js';
import { capture, isPending, TO_CONTENT } from './content.js';
import { contentOf, placeholderPart } from './fragment.js';
import { isArray, isRaw, isXml } from './kind.js';
import { textOf } from './text.js';

/** Whether this place is between the tags of XML. */
export const isInXml = (place: Place): boolean => !!place.context?.get(TO_CONTENT);

/** For a part that gives a value later, as that of a promise, a view or a boundary does. */
const inXml =
  (part: Part): Part =>
  (place) => {
    if (!isInXml(place)) place.provide(TO_CONTENT, toXmlContent);
    part(place);
  };

/** An html fragment is text, once all of it has resolved. */
const asTextLater =
  (fragment: unknown): Part =>
  (place) =>
    collect(place, fragment, (resolved) => place.write(escapeXmlText(textOf(resolved))));

function listContent(items: unknown[], depth: number): Content {
  if (depth > MAX_DEPTH) throw tooDeep();
  const contents = items.map((item) => capturedContent(item, depth + 1));
  return contents.every((content) => typeof content === 'string') ? contents.join('') : contents;
}

function capturedContent(value: unknown, depth: number): Content {
  if (isArray(value)) return listContent(value, depth);
  const content = contentOf(value);
  if (content !== undefined && (isXml(value) || isRaw(value))) return content;
  if (!isPending(value)) return escapeXmlText(textOf(value));
  const part = placeholderPart(value);
  return part ? inXml(part) : asTextLater(value);
}

export const toXmlContent = (value: unknown): Content => capturedContent(capture(value), 0);
