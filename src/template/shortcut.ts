// The fast path for attributes. Most hold strings or numbers that need escaping and nothing else, and
// for those this saves capturing the values, judging the whole, and writing the name and the quotes
// apart from the text around them. Anything else takes the attribute's rule, which gives the same.
import { decodeReferences, escapeAttribute } from '../escape/html.js';
import { encodePath, encodeQuery, SPECIAL_IN_PATH, SPECIAL_IN_QUERY } from '../escape/url.js';
import { BOOLEAN, languageOf } from './attribute-kinds.js';
import { HOLE } from './error.js';
import type { Site } from './scan.js';
import { urlParts } from './url.js';

/** Gives `undefined` for text that needs the rule. */
type Quick = (text: string) => string | undefined;

export interface Shortcut {
  /** What the site writes before its first hole, and after its last. */
  open: string;
  close: string;
  /** For each hole, its encoder and the text before it. */
  holes: { quick: Quick; before: string }[];
}

// Percent-encoding leaves `'` as it is, so only text that needs neither can skip the escaping.
const inQuery: Quick = (text) =>
  SPECIAL_IN_QUERY.test(text) ? escapeAttribute(encodeQuery(text)) : text;
// An empty value or a leading slash could make the `//` that names a host.
const inPath: Quick = (text) => {
  if (!text || text[0] === '/') return;
  return SPECIAL_IN_PATH.test(text) ? escapeAttribute(encodePath(text)) : text;
};
const wholeUrl: Quick = (text) =>
  text[0] === '/' || text[0] === '#' || text.startsWith('http') ? escapeAttribute(text) : undefined;
const inStyle: Quick = (text) => (/^[#\d][\w.%]*$/.test(text) ? text : undefined);

export function shortcutFor({ name, text, tag, frame }: Site): Shortcut | undefined {
  // A value may continue a reference that the template has begun.
  if (!frame || BOOLEAN.test(name!.toLowerCase()) || /&#?\w*\0/.test(text)) return;
  const language = languageOf(tag, name!.toLowerCase());
  const [first, ...chunks] = text.split(HOLE);
  let quicks: (Quick | undefined)[] = [];
  if (language === 'plain') quicks = chunks.map(() => escapeAttribute);
  else if (language === 'style' && !/[^\w\s:;.%\0-]/.test(text)) quicks = chunks.map(() => inStyle);
  else if (language === 'url' && text === HOLE) quicks = [wholeUrl];
  else if (language === 'url' && first)
    quicks = urlParts(decodeReferences(text)).map((part) =>
      part === encodeQuery ? inQuery : part === encodePath ? inPath : undefined,
    );
  if (!quicks[0] || quicks.includes(undefined)) return;
  return {
    open: frame[0] + name + frame[1] + first,
    close: chunks.at(-1) + frame[2],
    holes: quicks.map((quick, hole) => ({ quick: quick!, before: chunks[hole - 1] ?? '' })),
  };
}

/** The site's text from its first hole to its last, or `undefined` if a value needs the rule. */
export function takeShortcut(
  { holes }: Shortcut,
  values: unknown[],
  at: number,
): string | undefined {
  let out = '';
  for (let hole = 0; hole < holes.length; hole++) {
    const { quick, before } = holes[hole]!;
    const value = values[at + hole];
    // A number needs no encoding, until it is written with the `+` of an exponent.
    const piece =
      typeof value === 'string'
        ? quick(value)
        : typeof value === 'number' && Math.abs(value) < 1e21
          ? `${value}`
          : undefined;
    if (piece === undefined) return;
    out = hole ? out + before + piece : piece;
  }
  return out;
}
