// Which elements nest in which, from the tree construction of the HTML standard (13.2.6).

const names = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

/** They have no content and no end tag. */
export const VOID = /* @__PURE__ */ names(
  'area base br col embed hr img input link meta source track wbr',
);

/** They may stand in the head, so they do not start the body. */
export const METADATA = /* @__PURE__ */ names(
  'base link meta noscript script style template title',
);

/** They are there whether or not their tags are. */
export const SKELETON = /* @__PURE__ */ names('html head body');

/** In SVG and MathML, these hold HTML. */
export const HOLD_HTML = /* @__PURE__ */ names('desc foreignobject title mi mn mo ms mtext');

export const ROW_GROUPS = /* @__PURE__ */ names('tbody tfoot thead');
export const TABLE_CHILDREN = /* @__PURE__ */ names('caption col colgroup tbody tfoot thead');
export const CELLS = /* @__PURE__ */ names('td th');

const END_PARAGRAPH = /* @__PURE__ */ names(
  `address article aside blockquote dd details dialog div dl dt fieldset figcaption figure footer form
  h1 h2 h3 h4 h5 h6 header hgroup hr li main menu nav ol p pre search section summary table ul`,
);

const isTablePart = (name: string) => TABLE_CHILDREN.has(name) || name === 'tr' || CELLS.has(name);

/** Whether a start tag ends an open element whose end tag is optional. */
export function ends(tag: string, open: string): boolean {
  switch (open) {
    case 'p':
      return END_PARAGRAPH.has(tag) || isTablePart(tag);
    case 'li':
      return tag === 'li';
    case 'dd':
    case 'dt':
      return tag === 'dd' || tag === 'dt';
    case 'option':
      return tag === 'option' || tag === 'optgroup';
    case 'optgroup':
      return tag === 'optgroup';
    case 'caption':
    case 'td':
    case 'th':
      return isTablePart(tag);
    case 'colgroup':
      return isTablePart(tag) && tag !== 'col';
    case 'tr':
      return tag === 'tr' || TABLE_CHILDREN.has(tag);
    default:
      return ROW_GROUPS.has(open) && TABLE_CHILDREN.has(tag);
  }
}

/** The element that the parser opens of its own accord, to hold a tag that cannot stand in `open`. */
export function impliedBy(tag: string, open: string): string | undefined {
  if (open === 'table' && tag === 'col') return 'colgroup';
  if (open === 'table' && (tag === 'tr' || CELLS.has(tag))) return 'tbody';
  if (ROW_GROUPS.has(open) && CELLS.has(tag)) return 'tr';
}
