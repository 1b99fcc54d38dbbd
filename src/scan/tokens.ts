// Splits finished markup into tags and text, as the tokenizer of the HTML standard does (13.2.5).

export interface Token {
  kind: 'start' | 'end' | 'text' | 'comment';
  /** A tag's name, in lower case. */
  name: string;
  /** Where the next token begins. */
  end: number;
}

const LESS_THAN = '<';
const SPACE = String.raw`\t\n\f\r `;
const VALUE_START = `=[${SPACE}]*(?:"[^"]*"|'[^']*'|(?![${SPACE}"']))`;
const TAG = /* @__PURE__ */ new RegExp(
  `</?([a-z][^${SPACE}/>]*)(?=[${SPACE}/>])[^>=]*(?:${VALUE_START}[^>=]*)*>`,
  'iy',
);
const STARTS_MARKUP = /<(?:[!?/a-z]|$)/iy;

/** A comment, or what the parser takes for one: `<!doctype>`, `<?x>`, `</3>`. */
export const COMMENT = /<!--(?:-?>|[^]*?--!?>)|<(?!!--)[^>]*>/y;
export const CDATA = /<!\[CDATA\[[^]*?]]>/y;
const STARTS_TAG = /<\/?[a-z]/iy;

function matches(pattern: RegExp, markup: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(markup);
}

/** The token that begins at `at`, or `undefined` if the markup ends in its midst. */
export function tokenAt(markup: string, at: number, inForeign = false): Token | undefined {
  if (markup[at] === LESS_THAN) {
    TAG.lastIndex = at;
    const name = TAG.exec(markup)?.[1]!.toLowerCase();
    if (name) return { kind: markup[at + 1] === '/' ? 'end' : 'start', name, end: TAG.lastIndex };
    if (matches(STARTS_TAG, markup, at)) return;
    if (matches(STARTS_MARKUP, markup, at)) {
      const pattern = inForeign && markup.startsWith('<![CDATA[', at) ? CDATA : COMMENT;
      if (!matches(pattern, markup, at)) return;
      return { kind: 'comment', name: '', end: pattern.lastIndex };
    }
  }
  const next = markup.indexOf(LESS_THAN, at + 1);
  return { kind: 'text', name: '', end: next < 0 ? markup.length : next };
}
