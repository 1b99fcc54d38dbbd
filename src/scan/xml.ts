// Finds the position of each hole in an `xml` template, and refuses one whose own text is not
// well-formed. It does not check that a prefix is declared, or that there is one root: another
// template may see to those.
import { countHoles, HOLE, holesOf, type Source } from '../value/hole.js';
import { Cursor } from './cursor.js';
import type { Found, Tag } from './site.js';
import {
  characterData,
  findBadReference,
  isXmlName,
  localName,
  mayRun,
  prefixOf,
} from './xml-syntax.js';

const TEXT = /[^<\0]+/y;
// `]]>` is not allowed in text, and a value or another fragment could give the brackets.
const MAY_END_CDATA = /(?:^]?|]])>/;
const COMMENT = /<!--[^]*?-->/y;
const CDATA = /<!\[CDATA\[[^]*?]]>/y;
const DOCTYPE = /<!DOCTYPE[^[>]*(?:\[[^]*?]\s*)?>/y;
const INSTRUCTION = /<\?[^]*?\?>/y;
const DECLARATION = /^<\?xml\s/;

const NAME = /[^\s/>=?<"']*/y;
const SPACE = /[\t\n\r ]*/y;
const EQUALS = /[\t\n\r ]*=[\t\n\r ]*/y;
const QUOTED_VALUE = /"[^"]*"|'[^']*'/y;
const HOLES = /\0+/y;
const TAG_END = /\/?>/y;
const BEFORE_END_TAG = /[\t\n\r ]*<\//y;
const INSTRUCTION_END = /\?>/y;
const CODE = /(?:[^<]|<!\[CDATA\[[^]*?]]>|<!--[^]*?-->)*/y;
const SECTIONS = /<!\[CDATA\[[^]*?]]>|<!--[^]*?-->/g;
const CODE_ELEMENTS = ['script', 'style'];
const HOLE_IN_COMMENT = /<!--(?:(?!-->)[^])*\0/;
// The parser reads each as a space, which matters after `//` in a handler.
const WHITESPACE = /\r\n|[\t\n\r]/g;

/** The namespace of each prefix that the template declares. The default one has the prefix ''. */
type Namespaces = ReadonlyMap<string, string>;

interface OpenElement {
  name: string;
  start: number;
  contentStart: number;
  namespaces: Namespaces;
}

function namespacesIn({ attributes }: Tag, outer: Namespaces | undefined): Namespaces {
  // A hole between attributes could declare others.
  const namespaces = new Map(attributes.has(HOLE) ? [] : outer);
  for (const [name, value] of attributes) {
    if (name === 'xmlns') namespaces.set('', value);
    else if (prefixOf(name) === 'xmlns') namespaces.set(localName(name), value);
  }
  return namespaces;
}

class XmlScanner extends Cursor {
  readonly #open: OpenElement[] = [];
  #hasDoctype = false;

  readDocument(): void {
    while (this.at < this.text.length) {
      this.tagStart = this.at;
      if (this.#isAt(HOLE)) this.#readHole();
      else if (this.#isAt('<!--')) this.#readComment();
      else if (this.#isAt('<![CDATA[')) this.#readCdata();
      else if (this.#isAt('<!')) this.#readDoctype();
      else if (this.#isAt('<?')) this.#readInstruction();
      else if (this.#isAt('</')) this.#readEndTag();
      else if (this.#isAt('<')) this.#readStartTag();
      else this.#readText();
    }
    const open = this.#open.at(-1);
    if (open) throw this.#leftOpen(open);
  }

  #isAt(text: string): boolean {
    return this.text.startsWith(text, this.at);
  }

  #readHole(): void {
    const start = this.at++;
    const isWholeContent = this.#isWholeContent(start);
    this.add(start, { position: 'xml text', ...this.stretchFrom(start), isWholeContent });
  }

  /** Whether what was read since `start` has only white space between it and its element's tags. */
  #isWholeContent(start: number): boolean {
    BEFORE_END_TAG.lastIndex = this.at;
    if (!BEFORE_END_TAG.test(this.text)) return false;
    const open = this.#open.at(-1);
    return !!open && !this.text.slice(open.contentStart, start).trim();
  }

  #readText(): void {
    const start = this.at;
    const text = this.take(TEXT)!;
    this.#checkReferences(text, start);
    const found = MAY_END_CDATA.exec(text);
    if (found)
      throw this.mistake(
        start + found.index + found[0].length - 1,
        'this > could complete ]]>, which XML does not allow in text',
        'Write it as &gt;.',
      );
  }

  #readComment(): void {
    const comment = this.take(COMMENT);
    if (!comment) throw this.unclosed('a comment');
    const text = comment.slice('<!--'.length, -'-->'.length);
    if (text.includes('--') || text.endsWith('-'))
      throw this.mistake(
        this.tagStart,
        'an XML comment cannot contain -- or end with -',
        'Put a space after the hyphen.',
      );
    this.add(this.tagStart, { position: 'xml comment', ...this.stretchFrom(this.tagStart), text });
  }

  #readCdata(): void {
    const section = this.take(CDATA);
    if (!section) throw this.unclosed('a CDATA section');
    const text = characterData(section);
    const isWholeContent = text.trim() === HOLE && this.#isWholeContent(this.tagStart);
    const site = { position: 'xml cdata', text, isWholeContent } as const;
    this.add(this.tagStart, { ...this.stretchFrom(this.tagStart), ...site });
  }

  #readDoctype(): void {
    const doctype = this.take(DOCTYPE);
    if (!doctype)
      throw this.mistake(
        this.tagStart,
        'in XML, <! must start a comment, <![CDATA[ or <!DOCTYPE',
        'Write it in capitals, and close it in this template.',
      );
    this.#refuseHoles(doctype, 'a doctype');
    this.#hasDoctype = true;
  }

  /** Holes are allowed where `<?xml-stylesheet href="…"?>` has its values. */
  #readInstruction(): void {
    const instruction = this.take(INSTRUCTION);
    if (!instruction) throw this.unclosed('<?…?>');
    if (DECLARATION.test(instruction)) this.#refuseHoles(instruction, 'the XML declaration');
    if (!instruction.includes(HOLE)) return;
    this.at = this.tagStart + '<?'.length;
    const name = this.#readName();
    this.#refuseHoles(`<?${name}`, 'the name of a processing instruction');
    this.#readAttributes({ name, attributes: new Map(), xml: 'data' }, INSTRUCTION_END);
  }

  #readStartTag(): void {
    const start = ++this.at;
    const name = this.#readName();
    this.add(start, { position: 'xml name', ...this.stretchFrom(start), sameAs: [] });
    const tag: Tag = { name: localName(name).toLowerCase(), attributes: new Map() };
    const isEmpty = this.#readAttributes(tag, TAG_END) === '/>';
    const namespaces = namespacesIn(tag, this.#open.at(-1)?.namespaces);
    tag.xml = mayRun(namespaces.get(prefixOf(name))) ? 'may run' : 'data';
    if (isEmpty) return;
    this.#open.push({ name, start: this.tagStart, contentStart: this.at, namespaces });
    if (tag.xml === 'may run' && CODE_ELEMENTS.includes(localName(name))) this.#readCode(tag);
  }

  #readEndTag(): void {
    const start = (this.at += '</'.length);
    const name = this.#readName();
    const open = this.#open.pop();
    if (!open)
      throw this.mistake(
        this.tagStart,
        'this end tag has no start tag in its template',
        'Write both tags in one template, and interpolate the content between them.',
      );
    if (open.name !== name) throw this.#leftOpen(open);
    const first = countHoles(this.text.slice(0, open.start));
    const stretch = this.stretchFrom(start);
    const sameAs = stretch.holes.map((_, hole) => first + hole);
    this.add(start, { position: 'xml name', ...stretch, sameAs });
    this.take(SPACE);
    if (this.take(TAG_END) !== '>') throw this.unclosed('a tag');
  }

  #readName(): string {
    const start = this.at;
    const name = this.take(NAME)!;
    if (!isXmlName(name.replaceAll(HOLE, 'x')))
      throw this.mistake(
        start,
        'XML needs a name here',
        'Write a valid name. To show a < as text, write &lt;.',
      );
    return name;
  }

  /** Reads up to and with the tag's end, and gives that. */
  #readAttributes(tag: Tag, ending: RegExp): string {
    const start = this.at;
    const first = this.found.length;
    for (;;) {
      const space = this.take(SPACE)!;
      if (this.at === this.text.length) throw this.unclosed('a tag');
      const end = this.take(ending);
      if (!end) this.#readAttribute(tag, space);
      else {
        if (tag.attributes.has(HOLE)) this.#gather(first, start, this.at - end.length);
        return end;
      }
    }
  }

  /** Makes one site of a tag's attributes, so that its rule can see a repeated name. */
  #gather(first: number, start: number, end: number): void {
    const inner = this.found
      .splice(first)
      .map((found) => ({ ...found, start: found.start - start, end: found.end - start }));
    const stretch = { text: this.text.slice(start, end), holes: holesOf(this.source, start, end) };
    this.found.push({ site: { position: 'xml attributes', ...stretch, inner }, start, end });
  }

  #readAttribute(tag: Tag, space: string): void {
    const nameStart = this.at;
    const start = nameStart - space.length;
    const name = this.#readName();
    const equals = this.take(EQUALS);
    if (!equals && !name.replaceAll(HOLE, '')) {
      tag.attributes.set(HOLE, '');
      const site = { position: 'in tag', tag, beforeSlash: false } as const;
      return this.add(start, { ...site, ...this.stretchFrom(start) });
    }
    if (name.includes(HOLE)) throw this.holeInName(nameStart + name.indexOf(HOLE));
    if (tag.attributes.has(name))
      throw this.mistake(
        nameStart,
        `this tag has the attribute ${name} twice`,
        'Remove one of them.',
      );

    const valueStart = this.at;
    const quoted = equals && space && this.take(QUOTED_VALUE);
    const written = quoted ? quoted.slice(1, -1) : equals && space && this.take(HOLES);
    if (!equals || !(quoted || written) || written!.includes('<'))
      throw this.mistake(
        nameStart,
        'an attribute in XML needs a space before it, and a value in quotes with no < in it',
        `Write ${name}="…", with &lt; for <.`,
      );
    this.#checkReferences(written!, valueStart + 1);
    const text = written!.replace(WHITESPACE, ' ');
    tag.attributes.set(name, text);
    const frame = { space, name, equals, quote: quoted ? quoted[0]! : '"', tight: false };
    this.add(start, { position: 'attribute', ...this.stretchFrom(start), text, tag, ...frame });
  }

  #readCode(tag: Tag): void {
    const start = this.at;
    const content = this.take(CODE)!;
    if (!this.#isAt('</') || HOLE_IN_COMMENT.test(content))
      throw this.mistake(
        this.tagStart,
        `it is unclear where this <${tag.name}> ends`,
        'Close it in this template, and write each < in it as &lt; or put its code in <![CDATA[…]]>.',
      );
    const outsideSections = content.replace(SECTIONS, (section) => ' '.repeat(section.length));
    // The rule for code could not see what a name from the doctype means.
    this.#checkReferences(outsideSections, start, content.includes(HOLE));
    const text = characterData(content);
    this.add(start, { position: 'xml code', ...this.stretchFrom(start), text, tag });
  }

  #checkReferences(text: string, start: number, isStrict = text.includes(HOLE)): void {
    const bad = findBadReference(text, this.#hasDoctype && !isStrict);
    if (!bad) return;
    const [cause, fix] =
      bad[0] === '&'
        ? ['in XML, & must start a character reference', 'Write it as &amp;.']
        : [
            `${bad[0]} is not a valid reference in XML`,
            'Write the character itself, or remove it.',
          ];
    throw this.mistake(start + bad.index, cause, fix);
  }

  /** `markup` begins where the tag does. */
  #refuseHoles(markup: string, what: string): void {
    if (markup.includes(HOLE))
      throw this.mistake(
        this.tagStart + markup.indexOf(HOLE),
        `a value cannot be interpolated in ${what}`,
        'Write the text in the template itself.',
      );
  }

  #leftOpen({ name, start }: OpenElement): Error {
    const shown = name.replaceAll(HOLE, '${…}');
    return this.mistake(
      start,
      `<${shown}> is not closed`,
      `Write <${shown}/>, or add its end tag in this template.`,
    );
  }
}

export function scanXml(source: Source): Found[] {
  const scanner = new XmlScanner(source);
  scanner.readDocument();
  return scanner.found;
}
