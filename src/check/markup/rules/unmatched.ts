// no-unmatched-tag: elements that are not closed, and end tags that close nothing or the wrong thing.
import { HOLE } from '../../../value/hole.js';
import { elementInfo } from '../../html/index.js';
import { hasOptionalEndTag } from '../end-tags.js';
import type { Element, Markup, Span, TagToken } from '../tree.js';
import { isStray, lacksEndTag } from './halves.js';
import { change, nameOfTag, type Report, span } from './report.js';

const rule = 'no-unmatched-tag';
const LEADING_SPACE = /^[\t ]*/;

/** The white space that starts the line of a tag, and whether the tag is the first thing on it. */
function indentOf(text: string, { start }: Span): { indent: string; isFirst: boolean } {
  const before = text.slice(text.lastIndexOf('\n', start) + 1, start);
  const [indent] = LEADING_SPACE.exec(before)!;
  return { indent, isFirst: indent === before };
}

/**
 * When an inner `<div>` loses its end tag, it takes that of the `<div>` around it, and the outer one
 * seems unclosed. The indentation shows which of them the author left open.
 */
function leftOpenIn({ text, elements }: Markup): (unclosed: Element) => Element {
  const takerOf = new Map<Element, Element>();
  for (const child of elements) {
    const { parent, name, startTag, endTag } = child;
    if (parent?.name !== name || !endTag || takerOf.has(parent)) continue;
    const { indent, isFirst } = indentOf(text, endTag);
    if (isFirst && indent.length < indentOf(text, startTag).indent.length)
      takerOf.set(parent, child);
  }
  return (element) => {
    while (takerOf.has(element)) element = takerOf.get(element)!;
    return element;
  };
}

/** The parser found `unclosed` without an end tag, and `element` is the one to blame. */
function notClosed(markup: Markup, unclosed: Element, element: Element): Report {
  const { name, startTag } = element;
  const at = nameOfTag(startTag);
  const written = markup.text.slice(at.start, at.end);
  const next = element === unclosed ? element.endedBy : element.endTag;
  const where = next && next.name !== name ? ` before </${next.name}>` : '';
  const mayBeText = !elementInfo(element) && !name.includes('-');
  const advice = mayBeText ? ', or write &lt; for the < if this is text' : '';
  const end = span(next?.start ?? markup.text.trimEnd().length);
  return {
    rule,
    at,
    message: `<${written}> is not closed. Add </${written}>${where}${advice}.`,
    suggestions: [change(`Add </${written}>.`, [end, `</${written}>`])],
  };
}

function endOfVoid(tag: TagToken): Report {
  const { name } = tag;
  // Browsers read `</br>` as one more line break, so removing it would change the page.
  if (name === 'br')
    return {
      rule,
      at: tag,
      message: '<br> has no end tag, and browsers read </br> as a line break. Write <br>.',
      suggestions: [change('Change it to <br>.', [tag, '<br>']), change('Remove it.', [tag, ''])],
    };
  const message = `<${name}> has no content and no end tag. Remove </${name}>.`;
  return { rule, at: tag, message, fix: change(`Remove </${name}>.`, [tag, '']) };
}

function misnested(tag: TagToken, { name, endedBy }: Element): Report {
  const outer = endedBy!.name;
  const swap = change(
    `Swap </${outer}> and </${name}>.`,
    [nameOfTag(endedBy!), name],
    [nameOfTag(tag), outer],
  );
  const message = `</${outer}> comes before </${name}>, but <${name}> is inside <${outer}>. Close <${name}> first.`;
  return { rule, at: endedBy!, message, suggestions: [swap] };
}

function mismatched(tag: TagToken, { name, startTag }: Element): Report {
  return {
    rule,
    at: tag,
    message: `</${tag.name}> does not match the open <${name}>. Give both tags the same name.`,
    suggestions: [
      change(`Change it to </${name}>.`, [nameOfTag(tag), name]),
      change(`Change <${name}> to <${tag.name}>.`, [nameOfTag(startTag), tag.name]),
    ],
  };
}

function closesNothing(tag: TagToken): Report {
  const message = `</${tag.name}> closes nothing, because no <${tag.name}> is open here. Remove it, or add the start tag.`;
  return { rule, at: tag, message, suggestions: [change(`Remove </${tag.name}>.`, [tag, ''])] };
}

// Their end tags are optional, but `<td>…</th>` is still a slip.
const LOOKALIKES = [
  ['td', 'th'],
  ['dd', 'dt'],
  ['tbody', 'tfoot', 'thead'],
];
const lookAlike = (a: string, b: string) =>
  LOOKALIKES.some((names) => names.includes(a) && names.includes(b));

/** `halves` are the tags whose pair is in another template. */
export function checkPairs(markup: Markup, halves: ReadonlySet<Element | TagToken>): Report[] {
  // A name from a hole may be that of a void element.
  const unclosed = new Set(
    markup.elements.filter(
      (element) =>
        lacksEndTag(element) &&
        !hasOptionalEndTag(element) &&
        !element.name.includes(HOLE) &&
        !halves.has(element),
    ),
  );

  // A stray end tag and the element that it was meant for are one mistake, and get one report.
  function explain(tag: TagToken): Report {
    const { name, parent, start } = tag;
    if (elementInfo(name)?.isVoid) return endOfVoid(tag);
    const cutShort = [...unclosed].find(
      (element) => element.name === name && element.endedBy && element.endedBy.start < start,
    );
    if (cutShort && unclosed.delete(cutShort)) return misnested(tag, cutShort);
    if (parent && (unclosed.delete(parent) || (!parent.endTag && lookAlike(name, parent.name))))
      return mismatched(tag, parent);
    return closesNothing(tag);
  }

  const strays = markup.tokens.filter(isStray).filter((tag) => !halves.has(tag));
  const reports = strays.map(explain);
  if (unclosed.size === 0) return reports;
  const blame = leftOpenIn(markup);
  return [...reports, ...[...unclosed].map((each) => notClosed(markup, each, blame(each)))];
}
