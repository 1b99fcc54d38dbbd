// The elements that change how the markup after them is read, and where their content ends.

/** Their content is text or code up to their end tag. */
export const RAW_TEXT: ReadonlySet<string> = new Set([
  'iframe',
  'noembed',
  'noframes',
  'plaintext',
  'script',
  'style',
  'textarea',
  'title',
  'xmp',
]);

/** Their content follows XML's habits. */
export const FOREIGN_ROOTS: ReadonlySet<string> = new Set(['math', 'svg']);

/** Inside SVG or MathML, these hold HTML again, or end the foreign content (13.2.6.5). */
export const LEAVE_FOREIGN: ReadonlySet<string> = new Set(
  `annotation-xml desc foreignobject mi mn mo ms mtext title b big blockquote body br center code dd
  div dl dt em embed font h1 h2 h3 h4 h5 h6 head hr i img li listing menu meta nobr ol p pre ruby s
  small span strike strong sub sup table tt u ul var`.split(/\s+/),
);

/** Of those, the ones after whose end tag the foreign content goes on. */
export const HOLD_TEXT: ReadonlySet<string> = new Set(['desc', 'title']);

/** No script runs in them. */
export const RUN_NO_SCRIPT: ReadonlySet<string> = new Set(['math', 'noscript', 'template']);

/** The parser drops a newline that follows their start tag. */
export const DROPS_NEWLINE: ReadonlySet<string> = new Set(['listing', 'pre', 'textarea']);

/** In `<script${attrs(…)}>` and the like, the name is complete and the hole follows it. */
export const COMPLETE_NAMES: ReadonlySet<string> = new Set([
  'iframe',
  'link',
  'meta',
  'object',
  'pre',
  'script',
  'style',
  'svg',
  'textarea',
  'title',
]);

const SCRIPT_MARKS = /<(?=!--)|-->|<\/?script[\t\n\f\r />]/gi;

/** In a script, `<!--` and then `<script>` hide the next `</script>` (13.2.5.15 to 31). */
function endOfScript(text: string, from: number): number | undefined {
  let state: 'plain' | 'escaped' | 'double escaped' = 'plain';
  SCRIPT_MARKS.lastIndex = from;
  for (let found = SCRIPT_MARKS.exec(text); found; found = SCRIPT_MARKS.exec(text)) {
    const [mark] = found;
    if (mark.startsWith('</')) {
      if (state !== 'double escaped') return found.index;
      state = 'escaped';
    } else if (mark === '-->') state = 'plain';
    else if (mark === '<') state = state === 'plain' ? 'escaped' : state;
    else if (state === 'escaped') state = 'double escaped';
  }
}

/** Where the content of a raw-text element ends, if it does. */
export function endOfContent(text: string, from: number, name: string): number | undefined {
  if (name === 'plaintext') return;
  if (name === 'script') return endOfScript(text, from);
  const endTag = new RegExp(`</${name}[\t\n\f\r />]`, 'gi');
  endTag.lastIndex = from;
  return endTag.exec(text)?.index;
}
