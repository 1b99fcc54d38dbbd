// Finds the position of each hole, as the tokenizer of the HTML standard (13.2.5) would read the
// template. It knows no escaping.
import { hasTag } from '../escape/html.js';
import { HOLE, holesOf, type Source } from '../value/hole.js';
import { Cursor } from './cursor.js';
import {
  COMPLETE_NAMES,
  DROPS_NEWLINE,
  endOfContent,
  FOREIGN_ROOTS,
  HOLD_TEXT,
  RUN_NO_SCRIPT,
  LEAVE_FOREIGN,
  RAW_TEXT,
} from './elements.js';
import { PLAIN_ATTRIBUTE, PLAIN_MARKUP } from './plain-markup.js';
import type { AttributeSite, Found, Tag } from './site.js';
import { ATTRIBUTE_NAME, EQUALS, SPACE } from './start-tag.js';
import { CDATA, COMMENT } from './tokens.js';

const TEXT = /<?[^<\0]*/y;
const HOLES = /\0*/y;
const ONLY_HOLES = /^\0+$/;
const LAST_HOLES = /(?<!\0)\0+$/;
const BEGUN_REFERENCE = /&#?\w*$/;
const LONGEST_REFERENCE = 40;

const ALL_CDATA = /<!\[CDATA\[[^]*?]]>/g;
// A value there would decide what kind of markup this is: `<!${x}`, `<!-${x}`, `<![…${x}`.
const HOLE_IN_DECLARATION = /^<!(-?|\[[^]*)\0/;

const TAG_OPEN = /<\/?(?=[a-zA-Z\0])/y;
// The parser reads `<?`, `<!` and a `</` without a name as comments too.
const BEFORE_COMMENT = /(?=<(?:[!?/]|$))/y;
const TAG_NAME = /[^\t\n\f\r />]+/y;
// An unquoted value that ends in a hole leaves `/>` to the tag, as its author meant.
const UNQUOTED_VALUE = /[^\t\n\f\r >]*?\0(?=\/>)|[^\t\n\f\r >]*/y;
const NAME_AHEAD = /^[^\t\n\f\r />=]*/;
const NOT_OF_A_NAME = /[<"']/;
const ENDS_ATTRIBUTE = /[\t\n\f\r >]/;

class Scanner extends Cursor {
  /** The open `<svg>` and `<math>` elements. */
  readonly #foreignRoots: string[] = [];
  /** The elements open since the outermost of those, for as long as the parser surely agrees. */
  #surelyForeign: string[] | undefined;
  #inertDepth = 0;
  #newlineDroppedAt = -1;
  #inTag = false;

  readDocument(): void {
    for (;;) {
      // Inside <svg> and <math>, every tag is tracked.
      if (this.#foreignRoots.length === 0) this.take(PLAIN_MARKUP);
      if (this.at === this.text.length) return;
      if (this.text[this.at] === HOLE) this.#readTextHole();
      else if (!this.#readMarkup()) this.take(TEXT);
    }
  }

  /** Reads a tag or a comment, and returns whether one starts here. */
  #readMarkup(): boolean {
    const start = this.at;
    const opener = this.take(TAG_OPEN) ?? this.take(BEFORE_COMMENT);
    if (opener === undefined) return false;
    this.tagStart = start;
    if (opener === '<') this.#readStartTag();
    else if (opener === '</') this.#readEndTag();
    else this.#readComment();
    return true;
  }

  /** Reads a template that is used inside another's tag. */
  readInTag(outer: Tag): void {
    const tag = { ...outer };
    delete tag.range;
    this.#inTag = true;
    for (
      let space = this.take(SPACE)!;
      this.at < this.text.length || space.includes('/');
      space = this.take(SPACE)!
    ) {
      const start = this.at;
      const [name = ''] = NAME_AHEAD.exec(this.text.slice(start)) ?? [];
      if (!name || NOT_OF_A_NAME.test(name))
        throw this.mistake(
          start,
          'a fragment inside a tag can contain only whole attributes',
          'Write html`name="${value}"`, and keep the rest of the tag in the outer template.',
        );
      this.#readAttribute(tag, space);
    }
  }

  #readTextHole(): void {
    const start = this.at++;
    const before = this.text.slice(Math.max(0, start - LONGEST_REFERENCE), start);
    const afterAmpersand = before.includes('&') && BEGUN_REFERENCE.test(before);
    const dropsNewline = start === this.#newlineDroppedAt;
    // Where the first character matters, any of the adjacent holes may give it.
    if (afterAmpersand || dropsNewline) this.take(HOLES);
    const runsNoScript = this.#inertDepth > 0;
    const { text, holes } = this.stretchFrom(start);
    this.add(start, {
      position: 'text',
      text,
      holes,
      dropsNewline,
      afterAmpersand,
      runsNoScript,
    });
  }

  #readComment(): void {
    const start = this.at;
    const text = (this.#foreignRoots.length > 0 && this.take(CDATA)) || this.take(COMMENT);
    if (!text) throw this.unclosed(this.text[start + 2] === '-' ? 'a comment' : 'a tag');
    if (HOLE_IN_DECLARATION.test(text))
      throw this.mistake(
        this.text.indexOf(HOLE, start),
        'a value cannot be interpolated in <!…> or CDATA',
        'Move it into text or a comment.',
      );
    this.add(start, { position: 'comment', ...this.stretchFrom(start) });
  }

  #readStartTag(): void {
    const tag = this.#readTagName();
    const { name } = tag;
    const { selfClosing } = this.#readAttributes(tag);
    tag.range = { start: this.tagStart, end: this.at };
    // There, as in XML, `<style/>` is a whole element.
    const isForeign = FOREIGN_ROOTS.has(name) || this.#isSurelyForeign();
    this.#enterForeign(name, selfClosing);
    if (selfClosing && isForeign) return;
    if (FOREIGN_ROOTS.has(name)) this.#foreignRoots.push(name);
    if (RUN_NO_SCRIPT.has(name)) this.#inertDepth++;
    if (DROPS_NEWLINE.has(name)) this.#newlineDroppedAt = this.at;
    // An SVG title holds markup, and the rules for markup are safe in an HTML title too.
    if (RAW_TEXT.has(name) && !(tag.foreign && name === 'title')) this.#readRawText(tag);
  }

  #isSurelyForeign(): boolean {
    const current = this.#surelyForeign?.at(-1);
    return current !== undefined && !HOLD_TEXT.has(current);
  }

  #enterForeign(name: string, selfClosing: boolean): void {
    if (FOREIGN_ROOTS.has(name) && this.#foreignRoots.length === 0) this.#surelyForeign = [];
    else if (!this.#isSurelyForeign() || name.includes(HOLE)) this.#surelyForeign = undefined;
    else if (LEAVE_FOREIGN.has(name) && !HOLD_TEXT.has(name)) this.#surelyForeign = undefined;
    if (!selfClosing) this.#surelyForeign?.push(name);
  }

  #readEndTag(): void {
    const tag = this.#readTagName();
    this.#readAttributes(tag);
    if (this.#surelyForeign?.pop() !== tag.name) this.#surelyForeign = undefined;
    const root = this.#foreignRoots.lastIndexOf(tag.name);
    if (root >= 0) this.#foreignRoots.length = root;
    if (RUN_NO_SCRIPT.has(tag.name) && this.#inertDepth > 0) this.#inertDepth--;
  }

  #readTagName(): Tag {
    const start = this.at;
    let name = this.take(TAG_NAME)!;
    const stem = name.endsWith(HOLE) && name.replace(LAST_HOLES, '');
    if (stem && COMPLETE_NAMES.has(stem.toLowerCase())) {
      name = stem;
      this.at = start + stem.length;
    }
    const foreign = this.#foreignRoots.length > 0;
    const tag: Tag = { name: name.toLowerCase(), attributes: new Map(), foreign };
    if (name.includes(HOLE))
      this.add(start, { position: 'tag name', ...this.stretchFrom(start), tag });
    return tag;
  }

  /** Reads up to and with the tag's `>`. */
  #readAttributes(tag: Tag): { selfClosing: boolean } {
    for (;;) {
      this.#readPlainAttributes(tag);
      const space = this.text[this.at] === '>' ? '' : this.take(SPACE)!;
      if (this.at === this.text.length) throw this.unclosed('a tag');
      if (this.text[this.at] === '>') {
        this.at++;
        return { selfClosing: space.endsWith('/') };
      }
      this.#readAttribute(tag, space);
    }
  }

  #readPlainAttributes(tag: Tag): void {
    PLAIN_ATTRIBUTE.lastIndex = this.at;
    for (let found; (found = PLAIN_ATTRIBUTE.exec(this.text));) {
      const start = this.at;
      const name = found[2]!;
      const text = found[3] ?? '';
      this.at = PLAIN_ATTRIBUTE.lastIndex;
      this.#noteAttribute(tag, name, text);
      if (!text.includes(HOLE)) continue;
      this.add(start, {
        position: 'attribute',
        text,
        holes: holesOf(this.source, start, this.at),
        tag,
        space: found[1]!,
        name,
        equals: '=',
        quote: '"',
        tight: false,
      });
    }
  }

  #readAttribute(tag: Tag, space: string): void {
    const nameStart = this.at;
    const start = nameStart - space.length;
    const name = this.take(ATTRIBUTE_NAME)!;
    const equals = this.take(EQUALS);
    if (!equals && ONLY_HOLES.test(name)) {
      if (!this.#inTag) tag.attributes.set(HOLE, '');
      const beforeSlash = this.text[this.at] === '/';
      return this.add(start, {
        position: 'in tag',
        ...this.stretchFrom(start),
        tag,
        beforeSlash,
      });
    }
    const hole = name.indexOf(HOLE);
    // A stray `=` would give its value to whatever name an earlier hole of this tag leaves before it.
    const followsHole = hole >= 0 || (this.found.at(-1)?.start ?? -1) >= this.tagStart;
    const mayHaveHole = hole > 0 && !tag.xml && !NOT_OF_A_NAME.test(name);
    if ((hole >= 0 && !mayHaveHole) || (name[0] === '=' && followsHole))
      throw this.holeInName(nameStart + Math.max(0, hole));

    const nameEnd = nameStart + name.length;
    const { text, quote } = equals ? this.#readAttributeValue() : { text: '', quote: '' };
    this.#noteAttribute(tag, name.toLowerCase(), text);
    const value: AttributeSite | undefined = !text.includes(HOLE)
      ? undefined
      : {
          position: 'attribute',
          text: quote ? text : text.replaceAll('"', '&quot;'),
          holes: holesOf(this.source, nameEnd, this.at),
          tag,
          space,
          name,
          equals: equals!,
          quote: quote || '"',
          tight: !ENDS_ATTRIBUTE.test(this.text[this.at] ?? ' '),
        };
    if (hole > 0)
      this.add(start, {
        position: 'attribute name',
        ...this.stretchFrom(start),
        tag,
        space,
        name,
        value,
      });
    else if (value) this.add(start, value);
  }

  #noteAttribute(tag: Tag, name: string, value: string): void {
    // The tag that a fragment is used in has been read already, with the fragment's attributes.
    if (this.#inTag) return;
    if (tag.attributes.has(name)) (tag.repeated ??= new Set()).add(name);
    else tag.attributes.set(name, value);
  }

  #readAttributeValue(): { text: string; quote: string } {
    const quote = this.text[this.at];
    if (quote === undefined && this.#inTag) throw this.unclosed('an attribute');
    if (quote !== '"' && quote !== "'") return { text: this.take(UNQUOTED_VALUE)!, quote: '' };
    const start = this.at + 1;
    const end = this.text.indexOf(quote, start);
    if (end < 0) throw this.unclosed(this.#inTag ? 'an attribute' : 'a tag');
    this.at = end + 1;
    return { text: this.text.slice(start, end), quote };
  }

  #readRawText(tag: Tag): void {
    const { name } = tag;
    const start = this.at;
    const end = endOfContent(this.text, start, name);
    if (end === undefined) throw this.unclosed(`<${name}>`);
    this.at = end;
    const content = this.stretchFrom(start);
    // The element must end here if its holes are empty, and in SVG, where its content is markup.
    const joined = content.text.replaceAll(HOLE, '');
    const endsEarly = endOfContent(`${joined}</${name}>`, 0, name) !== joined.length;
    const hidesTags =
      tag.foreign && this.text.includes(HOLE, start) && hasTag(joined.replace(ALL_CDATA, ''));
    if (endsEarly || hidesTags)
      throw this.mistake(
        this.tagStart,
        `it is unclear where this <${name}> ends`,
        'Escape each < in its content, or put a space after the <.',
      );
    const dropsNewline = start === this.#newlineDroppedAt;
    this.add(start, { position: 'element', ...content, tag, dropsNewline });
  }
}

/** With a `tag`, the template is read as attributes of that tag. */
export function scanMarkup(source: Source, tag?: Tag): Found[] {
  const scanner = new Scanner(source);
  if (tag) scanner.readInTag(tag);
  else scanner.readDocument();
  return scanner.found;
}
