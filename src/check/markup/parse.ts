// Parses a template's text, which may be half-typed or only a part of a page. It never throws. It
// pairs tags as their author meant them, and leaves it to the rules to say what is wrong.
import { COMPLETE_NAMES, endOfContent, RAW_TEXT } from '../../scan/elements.js';
import { CDATA, COMMENT } from '../../scan/tokens.js';
import { HOLE } from '../../value/hole.js';
import { elementInfo, type ElementName } from '../html/index.js';
import { hasOptionalEndTag, isTablePart, startTagEnds } from './end-tags.js';
import { namespaceInHtml, namespaceInXml } from './namespaces.js';
import { matchAt, readAttributes, readTag } from './read-tag.js';
import { ancestry, type Content, type Element, type Markup, type Tag, type Token } from './tree.js';

const HTML_MARKUP = /<[!?/a-z\0]/gi;
const XML_MARKUP = /<[!?/a-z_\0\xc0-\uffff]/gi;
// `</` with no name yet is an end tag that is being typed. Browsers read `</3>` as a comment.
const HTML_TAG = /<\/?[a-z\0]|<\/(?=\s*(?:<|$))/iy;
const XML_TAG = /<[^!?]/y;
const XML_INSTRUCTION = /<\?[^]*?\?>/y;

/** Whether two names may be the same, if a hole in either gives the right text. */
export function mayBeSameName(a: string, b: string): boolean {
  const fits = (pattern: string, name: string) =>
    pattern.includes(HOLE) && name.startsWith(pattern.slice(0, pattern.indexOf(HOLE)));
  return a === b || fits(a, b) || fits(b, a);
}

class Parser {
  readonly tokens: Token[] = [];
  readonly elements: Element[] = [];
  #at = 0;
  #current: Element | undefined;
  /** For each parent, its latest child of each name that ended without an end tag so far. */
  readonly #endedEarly = new Map<Element | undefined, Map<string, Element>>();

  constructor(
    readonly text: string,
    readonly syntax: 'html' | 'xml',
  ) {
    const markup = syntax === 'xml' ? XML_MARKUP : HTML_MARKUP;
    while (this.#at < text.length) {
      markup.lastIndex = this.#at;
      const next = markup.exec(text)?.index ?? text.length;
      if (next > this.#at) this.#addContent('text', next);
      else if (matchAt(syntax === 'xml' ? XML_TAG : HTML_TAG, text, next)) this.#readTag();
      else this.#readComment();
    }
  }

  #addContent(kind: Content['kind'], end: number): void {
    this.tokens.push({ kind, start: this.#at, end, parent: this.#current });
    this.#at = end;
  }

  #readComment(): void {
    const isXml = this.syntax === 'xml';
    const hasCdata = isXml || [...ancestry(this.#current)].some(isForeignRoot);
    const comment =
      (hasCdata && matchAt(CDATA, this.text, this.#at)) ||
      (isXml && matchAt(XML_INSTRUCTION, this.text, this.#at)) ||
      matchAt(COMMENT, this.text, this.#at);
    this.#addContent('comment', comment ? this.#at + comment.length : this.text.length);
  }

  #readTag(): void {
    const tag = readTag(this.text, this.#at, this.syntax);
    this.#at = tag.end;
    if (tag.kind === 'start tag') return this.#start(tag);
    const parent = this.#current;
    this.tokens.push({ ...tag, parent, element: tag.name ? this.#end(tag) : undefined });
  }

  #start(tag: Tag): void {
    const isHtml = this.syntax === 'html';
    if (isHtml) this.#endOptional(tag);
    const parent = this.#current;
    const namespace = (isHtml ? namespaceInHtml : namespaceInXml)(tag, parent);
    const element: Element = {
      name: tag.name,
      namespace,
      parent,
      startTag: tag,
      endTag: undefined,
      ending: 'end of text',
      endedBy: undefined,
    };
    this.elements.push(element);
    this.tokens.push({ ...tag, parent, element });

    const isRawText = isHtml && this.#hasRawText(element);
    if (isHtml && elementInfo(element)?.isVoid) element.ending = 'void';
    else if (tag.selfClosing && !isRawText) element.ending = 'self-closing';
    else this.#current = element;
    if (element.ending === 'self-closing') this.#noteEndedEarly(element);
    if (!isRawText) return;
    const end = endOfContent(this.text, this.#at, tag.name) ?? this.text.length;
    if (end > this.#at) this.#addContent('raw text', end);
  }

  #hasRawText({ name, namespace, parent, startTag }: Element): boolean {
    if (!RAW_TEXT.has(name) || !startTag.finished) return false;
    if (this.text[startTag.nameEnd] === HOLE && !COMPLETE_NAMES.has(name)) return false;
    if (![...ancestry(parent)].some(isForeignRoot)) return true;
    return name !== 'title' && (namespace === 'html' || !startTag.selfClosing);
  }

  /** Ends the open elements that need no end tag before this start tag, as `<li>` ends `<li>`. */
  #endOptional(tag: Tag): void {
    if (tag.name.includes(HOLE)) return;
    let outermost: Element | undefined;
    for (const open of ancestry(this.#current)) {
      if (!hasOptionalEndTag(open)) break;
      if (startTagEnds(tag.name, open.name)) outermost = open;
      else if (!isTablePart(tag.name)) break;
    }
    if (!outermost) return;
    for (const open of ancestry(this.#current)) {
      open.ending = 'next start tag';
      open.endedBy = tag;
      if (open === outermost) break;
    }
    this.#noteEndedEarly(outermost);
    this.#current = outermost.parent;
  }

  #noteEndedEarly(element: Element): void {
    const siblings = this.#endedEarly.get(element.parent) ?? new Map<string, Element>();
    this.#endedEarly.set(element.parent, siblings.set(element.name, element));
  }

  #end(tag: Tag): Element | undefined {
    const element = this.#findStart(tag);
    if (!element) return;
    element.endTag = tag;
    if (element.ending !== 'end of text') {
      this.#endedEarly.get(element.parent)!.delete(element.name);
      return element;
    }
    for (const open of ancestry(this.#current)) {
      if (open === element) break;
      open.ending = 'outer end tag';
      open.endedBy = tag;
    }
    element.ending = 'end tag';
    this.#current = element.parent;
    return element;
  }

  /** The element that an end tag was meant for. It may have ended already, as in `<p><hr></p>`. */
  #findStart({ name }: Tag): Element | undefined {
    let fallback: Element | undefined;
    for (let open = this.#current; ; open = open.parent) {
      const ended = this.#endedEarly.get(open)?.get(name);
      if (ended?.ending === 'next start tag') return ended;
      fallback ??= ended;
      if (!open) return fallback;
      if (open.name === name) return open;
      if (mayBeSameName(open.name, name)) fallback ??= open;
    }
  }
}

const isForeignRoot = ({ name }: Element) => name === 'svg' || name === 'math';

export function parseMarkup(text: string, syntax: 'html' | 'xml' = 'html'): Markup {
  const { tokens, elements } = new Parser(text, syntax);
  return { text, syntax, tokens, elements };
}

/** Parses a template such as html`rel="next"`, which goes inside the start tag of `outer`. */
export function parseAttributes(text: string, outer?: ElementName): Markup {
  const { name = '', namespace = 'html' } = outer ?? {};
  const startTag: Tag = {
    ...readAttributes(text, 0),
    kind: 'start tag',
    name,
    start: 0,
    nameStart: 0,
    nameEnd: 0,
    end: text.length,
    finished: false,
  };
  const element: Element = {
    name,
    namespace,
    parent: undefined,
    startTag,
    endTag: undefined,
    ending: 'void',
    endedBy: undefined,
  };
  const tokens = [{ ...startTag, parent: undefined, element }];
  return { text, syntax: 'attributes', tokens, elements: [element] };
}
