// Finds the position of each hole, as the tokenizer of the HTML standard (13.2.5) would read the
// template. It knows no escaping.
import { HOLE, TemplateError } from './error.js';

/** What a tag says about how its attributes and its content are read. */
export interface Tag {
  /** In lower case. It holds `HOLE` if a value gives the name. */
  name: string;
  /** The first value of each attribute, as written. A hole between attributes is the name `HOLE`. */
  attributes: Map<string, string>;
  /** Inside `<svg>` or `<math>`. */
  foreign?: boolean;
}

/** A stretch of the source that one rule writes. `text` is the part of it that holds the holes. */
export interface Site {
  kind: 'text' | 'comment' | 'element' | 'name' | 'tag' | 'attribute';
  start: number;
  end: number;
  text: string;
  tag: Tag;
  /** An attribute's name, as written. */
  name?: string;
  /** What an attribute writes before its name, before its value and after it. */
  frame?: [string, string, string];
  /** Right after a start tag that swallows a newline. */
  first?: boolean;
  /** Right after the start of a character reference. */
  afterAmpersand?: boolean;
  /** Inside `<template>`, `<noscript>` or `<math>`, where no script runs. */
  inert?: boolean;
}

export const RAW_TEXT = /^(script|style|title|textarea|xmp|iframe|noembed|noframes|plaintext)$/;

const HOLES = /\0*/y;
const MARKUP = /\0|<(?:[!?/a-z\0]|$)/gi;
const COMMENT = /<!--(?:-?>|[^]*?--!?>)|<(?!!--)[^>]*>/y;
const CDATA = /<!\[CDATA\[[^]*?]]>/y;
const TAG = /<(\/?)([a-z\0][^\t\n\f\r />]*)/iy;
// An unquoted value that ends in a hole leaves `/>` to the tag, as its author meant.
const ATTRIBUTE =
  /([\t\n\f\r /]*)(?:>|([^\t\n\f\r />][^\t\n\f\r />=]*)(?:([\t\n\f\r ]*=[\t\n\f\r ]*)(?:"([^"]*)"?|'([^']*)'?|([^\t\n\f\r >]*?\0(?=\/>)|[^\t\n\f\r >]*)))?)/y;

/** Where a raw-text element's content ends, or -1. */
function endOfContent(source: string, from: number, name: string): number {
  const token = new RegExp(`<(?=!--)|-->|</?${name}[\t\n\f\r />]`, 'gi');
  // In a script, `<!--` and then `<script>` hide the next `</script>` (13.2.5.15 to 31).
  let escaped = 0;
  token.lastIndex = from;
  for (let match; name !== 'plaintext' && (match = token.exec(source));) {
    const [text] = match;
    if (text[1] === '/') {
      if (escaped < 2) return match.index;
      escaped = 1;
    } else if (name === 'script')
      escaped = text === '-->' ? 0 : text === '<' ? escaped || 1 : escaped && 2;
  }
  return -1;
}

export function scan(source: string): Site[] {
  const sites: Site[] = [];
  let at = 0;
  let tag: Tag = { name: '', attributes: new Map() };
  // The open <svg> and <math> elements.
  const roots: string[] = [];
  let inert = 0;
  let afterPre = -1;

  const match = (pattern: RegExp) => {
    pattern.lastIndex = at;
    const found = pattern.exec(source);
    if (found) at = pattern.lastIndex;
    return found;
  };
  const fail = (offset: number, cause: string, fix: string): never => {
    throw new TemplateError(cause, fix).at(source, offset);
  };
  const unclosed = (offset: number, what: string) =>
    fail(
      offset,
      `the template ends inside ${what}`,
      'Close it in this template. As text, < is written &lt;.',
    );
  const add = (
    kind: Site['kind'],
    start: number,
    text = source.slice(start, at),
    more?: Partial<Site>,
  ) => {
    if (text.includes(HOLE))
      sites.push({
        kind,
        start,
        end: at,
        text,
        tag,
        first: start === afterPre,
        inert: inert > 0,
        ...more,
      });
  };

  for (let found; (found = match(MARKUP));) {
    const start = found.index;
    if (found[0][0] === HOLE) {
      const afterAmpersand = /&#?\w*$/.test(source.slice(Math.max(0, start - 40), start));
      // Where the first character matters, any of the adjacent holes may give it.
      if (afterAmpersand || start === afterPre) match(HOLES);
      add('text', start, undefined, { afterAmpersand });
      continue;
    }
    at = start;
    if (!(found = match(TAG))) {
      const [text] =
        (roots[0] && match(CDATA)) ||
        match(COMMENT) ||
        unclosed(start, source[at + 2] === '-' ? 'a comment' : 'a tag');
      if (/^<!(-?|\[[^]*)\0/.test(text))
        fail(
          source.indexOf(HOLE, start),
          'a hole cannot stand in <!…> or CDATA',
          'Move it into text or a comment.',
        );
      add('comment', start);
      continue;
    }

    const closing = found[1];
    // `<script${attrs(…)}>` is a script, and its hole stands between attributes.
    const written = found[2]!.replace(
      /(?<=^(script|style|title|textarea|iframe|svg|meta|link|object|pre))\0+$/i,
      '',
    );
    const name = written.toLowerCase();
    at -= found[2]!.length - written.length;
    tag = { name, attributes: new Map(), foreign: roots.length > 0 };
    add('name', at - written.length);

    while ((found = match(ATTRIBUTE) ?? unclosed(start, 'a tag'))[2]) {
      const [, space = '', key = '', equals, double, single, bare] = found;
      const value = double ?? single ?? bare ?? '';
      const from = found.index + space.length;
      const spread = !equals && /^\0+$/.test(key);
      if (!spread && (key.includes(HOLE) || (key[0] === '=' && sites.at(-1)?.tag === tag)))
        fail(
          from + Math.max(0, key.indexOf(HOLE)),
          "a hole cannot be part of an attribute's name",
          'Write ${attrs({ [name]: value })}.',
        );
      const id = spread ? HOLE : key.toLowerCase();
      if (!tag.attributes.has(id)) tag.attributes.set(id, value);
      const quote = single === undefined ? '"' : "'";
      if (spread) add('tag', found.index, space + key);
      else
        add('attribute', found.index, bare?.replaceAll('"', '&quot;') ?? value, {
          name: key,
          frame: [space, equals + quote, quote],
        });
    }

    if (closing && roots.includes(name)) roots.length = roots.lastIndexOf(name);
    if (!closing && /^(svg|math)$/.test(name) && !found[1]!.endsWith('/')) roots.push(name);
    if (/^(template|noscript|math)$/.test(name)) inert = Math.max(0, inert + (closing ? -1 : 1));
    if (closing) continue;
    if (/^(pre|listing|textarea)$/.test(name)) afterPre = at;
    // An SVG title holds markup, and the rules for markup are safe in an HTML title too.
    if (!RAW_TEXT.test(name) || (tag.foreign && name === 'title')) continue;

    const from = at;
    if ((at = endOfContent(source, from, name)) < 0) unclosed(start, `<${name}>`);
    const content = source.slice(from, at);
    const joined = content.replaceAll(HOLE, '');
    // The element must end here if its holes are empty, and in SVG, where its content is markup.
    if (
      endOfContent(`${joined}</${name}>`, 0, name) !== joined.length ||
      (tag.foreign &&
        source.includes(HOLE, from) &&
        /<[a-z/!?]|<!\[/i.test(joined.replace(/<!\[CDATA\[[^]*?]]>/g, '')))
    )
      fail(
        start,
        `it is unclear where this <${name}> ends`,
        'Escape each < in it, or put a space after it.',
      );
    add('element', from);
  }
  return sites;
}
