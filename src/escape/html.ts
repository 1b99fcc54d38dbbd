// Character references. The output adds no tag, and reads back whole wherever the parser decodes
// references. It is not safe as a URL, as code or as CSS: those have their own files.

import { flatten } from './flatten.js';

const REFERENCES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
};

export const reference = (char: string): string => REFERENCES[char] ?? `&#${char.charCodeAt(0)};`;

const BLOCK = 16_384;

/** Keeps the time for a huge value in proportion to its length. */
function inBlocks(text: string, escape: (block: string) => string): string {
  let out = '';
  for (let at = 0; at < text.length; at += BLOCK)
    out += flatten(escape(text.slice(at, at + BLOCK)));
  return out;
}

/** For text between tags: `&`, `<` and `>`. */
export function escapeText(text: string): string {
  // Most short strings hold nothing to escape, and a loop finds that out before a search has begun.
  if (text.length < 12) {
    let i = text.length;
    while (i--) {
      const code = text.charCodeAt(i);
      if (code === 38 || (code | 2) === 62) break;
    }
    if (i < 0) return text;
  }
  if (text.length > BLOCK) return inBlocks(text, escapeText);
  // Three native searches, each resumed from its last hit. `>>> 0` turns "not found" into "far away".
  let amp = text.indexOf('&') >>> 0;
  let lt = text.indexOf('<') >>> 0;
  let gt = text.indexOf('>') >>> 0;
  let out = '';
  let from = 0;
  for (let at; (at = Math.min(amp, lt, gt)) < text.length;) {
    out += text.slice(from, at) + (at === amp ? '&amp;' : at === lt ? '&lt;' : '&gt;');
    from = at + 1;
    if (at === amp) amp = text.indexOf('&', from) >>> 0;
    else if (at === lt) lt = text.indexOf('<', from) >>> 0;
    else gt = text.indexOf('>', from) >>> 0;
  }
  return from ? out + text.slice(from) : text;
}

const IN_ATTRIBUTE = /[&<>"'\r]/g;

/** For a quoted attribute value. A carriage return is escaped because the parser would drop it. */
export function escapeAttribute(text: string): string {
  if (text.length > BLOCK) return inBlocks(text, escapeAttribute);
  let out = '';
  let from = 0;
  while (IN_ATTRIBUTE.test(text)) {
    const at = IN_ATTRIBUTE.lastIndex - 1;
    out += text.slice(from, at) + reference(text[at]!);
    from = at + 1;
  }
  return from ? out + text.slice(from) : text;
}

/** Keeps trusted text inside its attribute, and leaves its references alone. */
export const escapeQuotes = (text: string): string => text.replace(/["']/g, reference);

/** Keeps text from completing a `&am` or a `</tit` that stands right before it. */
export const escapeFirst = (text: string): string => text.replace(/^[\w#;/!=-]/, reference);

/**
 * Decodes numeric references and the five names of XML, as an attribute value would. The result is
 * for finding syntax only: a character outside ASCII comes out as `_`.
 */
export const decodeReferences = (text: string): string =>
  text.replace(
    /&(?:#(x[\da-f]+|\d+);?|(amp|lt|gt|quot|apos(?=;))(?:;|(?![a-z\d=])))/gi,
    (_, number?: string, name = '') => {
      const code = Number(`0${number}`);
      if (number) return code && code < 128 ? String.fromCharCode(code) : '_';
      return `&<>"'`[['amp', 'lt', 'gt', 'quot', 'apos'].indexOf(name.toLowerCase())]!;
    },
  );
