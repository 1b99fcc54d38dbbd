// Tells a tag that has lost its pair from one whose pair is in another template on purpose, as in a
// header and a footer, or in a link that is only sometimes wrapped around some text.
import { HOLE } from '../../../value/hole.js';
import type { Element, Markup, TagToken, Token } from '../tree.js';

const DOCUMENT_ELEMENTS = ['html', 'head', 'body'];

export const isStray = (token: Token): token is TagToken =>
  token.kind === 'end tag' && token.name !== '' && !token.element;

export const lacksEndTag = ({ ending }: Element): boolean =>
  ending === 'outer end tag' || ending === 'end of text';

/** The tags that a template leaves for other templates to pair. */
interface LooseEnds {
  readonly open: readonly Element[];
  readonly stray: readonly TagToken[];
}

const hasHole = ({ text }: Markup, start: number, end: number) =>
  text.slice(start, end).includes(HOLE);

/** Inside an element that the template closes itself, only a hole can supply the other tag. */
function looseEndsOf(markup: Markup): LooseEnds {
  const open = markup.elements.filter(
    (element) =>
      lacksEndTag(element) &&
      (!element.endedBy || hasHole(markup, element.startTag.end, element.endedBy.start)),
  );
  const stray = markup.tokens
    .filter(isStray)
    .filter(({ parent, start }) => !parent || hasHole(markup, parent.startTag.end, start));
  return { open, stray };
}

/** For each name, the templates that have a loose tag of that name. */
function byName(ends: Map<Markup, LooseEnds>, side: keyof LooseEnds): Map<string, Set<Markup>> {
  const templates = new Map<string, Set<Markup>>();
  for (const [markup, loose] of ends)
    for (const { name } of loose[side])
      templates.set(name, (templates.get(name) ?? new Set<Markup>()).add(markup));
  return templates;
}

const hasOther = (templates: Set<Markup> | undefined, own: Markup) =>
  templates !== undefined && templates.size > (templates.has(own) ? 1 : 0);

/** The elements and end tags, among all templates of a file, whose pair is probably elsewhere. */
export function findHalves(file: readonly Markup[]): Set<Element | TagToken> {
  const ends = new Map(file.map((markup) => [markup, looseEndsOf(markup)]));
  const [openers, closers] = [byName(ends, 'open'), byName(ends, 'stray')];
  const halves = new Set<Element | TagToken>();

  for (const [markup, { open, stray }] of ends) {
    const trailing = open.filter(({ ending }) => ending === 'end of text');
    const leading = stray.filter(({ parent }) => !parent);
    const isHeader = trailing.some(({ name }) => DOCUMENT_ELEMENTS.includes(name));
    const isFooter = leading.some(({ name }) => DOCUMENT_ELEMENTS.includes(name));
    // `</tr><tr>` ends one row and starts the next.
    const reopened = new Set(trailing.map(({ name }) => name));
    const closedFirst = new Set(leading.map(({ name }) => name));

    for (const element of trailing)
      if (isHeader || closedFirst.has(element.name)) halves.add(element);
    for (const tag of leading) if (isFooter || reopened.has(tag.name)) halves.add(tag);
    for (const element of open)
      if (hasOther(closers.get(element.name), markup)) halves.add(element);
    for (const tag of stray) if (hasOther(openers.get(tag.name), markup)) halves.add(tag);
  }
  return halves;
}
