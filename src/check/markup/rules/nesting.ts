// no-invalid-nesting: nesting for which the HTML parser builds another tree than the one written
// (13.2.6.4). Nesting that is only against a content model, like `<ul><div>`, works and is left alone.
import { CELLS, ROW_GROUPS, SKELETON, TABLE_CHILDREN } from '../../../render/output/nesting.js';
import { words } from '../../../rules/attributes/table.js';
import { LEAVE_FOREIGN } from '../../../scan/elements.js';
import { HOLE } from '../../../value/hole.js';
import { elementInfo } from '../../html/index.js';
import { either } from '../../html/mistake.js';
import { isTablePart, startTagEnds } from '../end-tags.js';
import { namespaceInside } from '../namespaces.js';
import { type Element, findAttribute, isSpread, type Markup } from '../tree.js';
import { nameOfTag, type Report, span } from './report.js';
import { type Around, surroundings } from './surroundings.js';

const rule = 'no-invalid-nesting';
const names = (list: string): ReadonlySet<string> => new Set(words(list));

// The parser does not look past these for an element to end.
const MARKERS = names('applet caption marquee object td template th');
const SCOPES = names('applet caption html marquee object select table td template th');
const BLOCKS =
  names(`applet article aside blockquote body button caption center dd details dir dl dt
  fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup li listing main marquee menu
  nav noscript object ol pre search section select summary table td template th ul`);
const HEADINGS = names('h1 h2 h3 h4 h5 h6');

/** The nearest element that `isTarget`, unless one that `isBoundary` comes first. */
function within(
  around: Around,
  isTarget: (name: string) => boolean,
  isBoundary: (name: string) => boolean,
): Element | undefined {
  for (const element of around) {
    if (element.namespace !== 'html') return;
    if (isTarget(element.name)) return element;
    if (isBoundary(element.name)) return;
  }
}

/** The open element that the parser ends when it meets the start tag `name`. */
function endedBy(name: string, around: Around): Element | undefined {
  const isSame = (open: string) => open === name;
  const isScope = (open: string) => SCOPES.has(open);
  if (name === 'a') return within(around, isSame, (open) => MARKERS.has(open));
  if (name === 'button' || name === 'nobr') return within(around, isSame, isScope);
  if (name === 'select' || name === 'input')
    return within(around, (open) => open === 'select', isScope);
  if (HEADINGS.has(name) && HEADINGS.has(around[0]?.name ?? '')) return around[0];
  const item =
    name === 'li' || name === 'dd' || name === 'dt'
      ? within(
          around,
          (open) => open !== 'p' && startTagEnds(name, open),
          (open) => BLOCKS.has(open),
        )
      : undefined;
  if (item || !startTagEnds(name, 'p')) return item;
  return within(
    around,
    (open) => open === 'p',
    // A block between the two has ended the paragraph already.
    (open) => isScope(open) || open === 'button' || startTagEnds(open, 'p'),
  );
}

function endsEarly(inner: string, outer: string): string {
  const cause = `<${inner}> cannot be inside <${outer}>, so browsers end the <${outer}> before it.`;
  if (outer === 'p' && !isTablePart(inner))
    return `${cause} Use a <div> instead of the <p>, or move the <${inner}> out.`;
  if (outer === 'li' && inner === 'li') return `${cause} Put it in a <ul> or an <ol> of its own.`;
  return `${cause} Move it out of the <${outer}>.`;
}

/** The parents that a part of a table may have. The parser adds a missing `<tbody>` or `<tr>`. */
function parentsOf(name: string): string[] | undefined {
  if (CELLS.has(name)) return ['tr', ...ROW_GROUPS, 'table'];
  if (name === 'tr') return [...ROW_GROUPS, 'table'];
  if (name === 'col') return ['colgroup', 'table'];
  if (TABLE_CHILDREN.has(name)) return ['table'];
}

const HOLD_NO_CONTENT = names('colgroup table tbody tfoot thead tr');
// htmx turns its `<hx-partial>` into a template before it parses a response.
const HOLD_ANYTHING = names('hx-partial template');
const STAY_IN_TABLES = names('script style template');

function mayBeHiddenInput({ name, startTag }: Element): boolean {
  if (name !== 'input') return false;
  const type = findAttribute(startTag, 'type')?.value?.text.toLowerCase();
  if (type === undefined) return startTag.attributes.some(isSpread);
  return type === 'hidden' || type.includes(HOLE);
}

function inTable(element: Element, parent: Element): string | undefined {
  const { name } = element;
  const parents = parentsOf(name);
  // The `<form>` in `<tr><form><td>` is reported, and the cell is then where it belongs.
  if (parents && !isTablePart(parent.name) && HOLD_NO_CONTENT.has(parent.parent?.name ?? ''))
    return;
  if (parents && !parents.includes(parent.name) && !HOLD_ANYTHING.has(parent.name)) {
    const usual = CELLS.has(name) ? ['tr'] : parents;
    return `<${name}> cannot be directly inside <${parent.name}>, so browsers ignore or move it. Put it in ${either(usual.map((each) => `<${each}>`))}.`;
  }
  if (parents || !HOLD_NO_CONTENT.has(parent.name)) return;
  if (STAY_IN_TABLES.has(name) || mayBeHiddenInput(element)) return;
  // An empty form stays, and controls can refer to it by its id.
  if (name === 'form' && element.endTag?.start === element.startTag.end) return;
  if (name === 'form')
    return `<form> cannot be directly inside <${parent.name}>, so browsers leave it empty. Put it around the table or inside a cell.`;
  return `<${name}> cannot be directly inside <${parent.name}>, so browsers move it out of the table. Put it in a <td>.`;
}

function inDrawing({ name }: Element, around: Around): string | undefined {
  const root = around.find((element) => element.name === 'svg' || element.name === 'math');
  if (!root || !LEAVE_FOREIGN.has(name) || name === 'font') return;
  if (elementInfo(name)?.namespace !== 'html' || name === 'title') return;
  const wrapper = root.name === 'svg' ? 'foreignObject' : 'mtext';
  return `<${name}> is HTML, so browsers end the <${root.name}> before it. Put it in <${wrapper}>, or move it out.`;
}

function describe(element: Element, around: Around): string | undefined {
  const { name } = element;
  const [parent] = around;
  if (!parent || name.includes(HOLE)) return;
  if (namespaceInside(parent) !== 'html') return inDrawing(element, around);
  if (SKELETON.has(name) && (name === 'html' || parent.name !== 'html'))
    return `Browsers ignore <${name}> inside <${parent.name}>. Remove it, or move it out.`;
  const misplaced = inTable(element, parent);
  if (misplaced) return misplaced;
  const isForm = (open: string) => open === 'form';
  if (isForm(name) && within(around, isForm, (open) => open === 'template'))
    return 'Browsers ignore a <form> inside another, and its end tag ends the outer one. Move it out, and link its controls to it with the form attribute.';
  const outer = endedBy(name, around);
  return outer && endsEarly(name, outer.name);
}

const VISIBLE_TEXT = /[^\t\n\f\r \0](?:[^\0]*[^\t\n\f\r \0])?/;

function checkTextInTables({ text, tokens }: Markup, outside: Around): Report[] {
  return tokens.flatMap(({ kind, parent = outside[0], start, end }) => {
    if (kind !== 'text' || !parent || !HOLD_NO_CONTENT.has(parent.name)) return [];
    const found = VISIBLE_TEXT.exec(text.slice(start, end));
    if (!found) return [];
    const message = `Text cannot be directly inside <${parent.name}>, so browsers move it out of the table. Put it in a <td>, or remove it.`;
    return { rule, message, at: span(start + found.index, start + found.index + found[0].length) };
  });
}

/** `outside` are the elements of other templates that are around this one. */
export function checkNesting(markup: Markup, outside: Around): Report[] {
  // In `<p><div></div></p>` the parser has ended the `<p>` already. Its end tag shows the intent.
  const cutShort = new Map(
    markup.elements
      .filter(({ ending, endTag }) => ending === 'next start tag' && endTag)
      .map((element) => [element.endedBy, element]),
  );
  const reports = markup.elements.flatMap((element): Report[] => {
    const outer = cutShort.get(element.startTag);
    const message = outer
      ? endsEarly(element.name, outer.name)
      : describe(element, surroundings(element.parent, outside));
    return message ? [{ rule, message, at: nameOfTag(element.startTag) }] : [];
  });
  return [...reports, ...checkTextInTables(markup, outside)];
}
