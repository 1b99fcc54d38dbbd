// Follows finished markup, to tell which elements are open at its end. It agrees with a browser on
// valid HTML, optional tags included, and guesses on the rest. No escaping depends on it.
import { endOfContent, FOREIGN_ROOTS, RUN_NO_SCRIPT, RAW_TEXT } from '../../scan/elements.js';
import { ends, HOLD_HTML, impliedBy, METADATA, SKELETON, VOID } from './nesting.js';
import { type Token, tokenAt } from '../../scan/tokens.js';

/** An open element. It never changes, so keeping one keeps the whole path to it. */
export interface Open {
  readonly name: string;
  readonly parent: Open | undefined;
  readonly depth: number;
  /** Its children are SVG or MathML. */
  readonly foreign: boolean;
  /** It is, or is inside, an element where no script runs. */
  readonly runsNoScript: boolean;
}

const TOP: Open = { name: '', parent: undefined, depth: 0, foreign: false, runsNoScript: false };
// A browser nests no deeper, and an end tag is looked up through all that is open.
const MAX_DEPTH = 512;
const NOT_SPACE = /[^\t\n\f\r \ufeff]/;
const DOCTYPE = /^<!doctype/i;

export class OpenElements {
  current = TOP;
  /** How far the document has come. A fragment goes from `nothing` straight to `body`. */
  reached: 'nothing' | 'head' | 'body' = 'nothing';
  /** The start of a tag, a comment or a script whose end has not come. */
  unfinished = '';

  copy(): OpenElements {
    const copy = new OpenElements();
    copy.current = this.current;
    copy.reached = this.reached;
    return copy;
  }

  /** `onTag` is shown each tag before it takes effect. */
  read(more: string, onTag?: (token: Token, text: string) => void): void {
    const markup = this.unfinished + more;
    let at = 0;
    while (at < markup.length) {
      const token = tokenAt(markup, at, this.current.foreign);
      if (!token) break;
      const { kind, name } = token;
      const isRawText = kind === 'start' && !this.current.foreign && RAW_TEXT.has(name);
      const next = isRawText ? endOfContent(markup, token.end, name) : token.end;
      if (next === undefined) break;
      if (this.reached !== 'body') this.#advance(token, markup.slice(at, token.end));
      if (name) onTag?.(token, markup.slice(at, token.end));
      if (kind === 'start') this.#start(name, markup[token.end - 2] === '/');
      else if (kind === 'end') this.#end(name);
      at = next;
    }
    this.unfinished = markup.slice(at);
  }

  /** The element that is open once a start tag has ended those that it ends. */
  parentFor(tag: string): Open {
    let open = this.current;
    while (ends(tag, open.name)) open = open.parent!;
    return open;
  }

  /** The end tags that lead back to `outer`, or `undefined` if that is no longer open. */
  endTagsTo(outer: Open): string | undefined {
    let tags = '';
    let open = this.current;
    for (; open.depth > outer.depth; open = open.parent!) tags += `</${open.name}>`;
    return open === outer ? tags : undefined;
  }

  #advance({ kind, name }: Token, text: string): void {
    if (this.current !== TOP || kind === 'end') return;
    if (kind === 'text') {
      if (NOT_SPACE.test(text)) this.reached = 'body';
    } else if (name === 'html' || name === 'head' || name === 'title' || DOCTYPE.test(text))
      this.reached = 'head';
    else if (kind === 'start' && !METADATA.has(name)) this.reached = 'body';
  }

  #start(name: string, selfClosing: boolean): void {
    if (this.current.foreign || FOREIGN_ROOTS.has(name)) {
      if (!selfClosing) this.#open(name, !HOLD_HTML.has(name));
      return;
    }
    if (SKELETON.has(name)) return;
    this.current = this.parentFor(name);
    for (let implied; (implied = impliedBy(name, this.current.name));) this.#open(implied, false);
    if (!VOID.has(name)) this.#open(name, false);
  }

  #open(name: string, foreign: boolean): void {
    const parent = this.current.depth < MAX_DEPTH ? this.current : this.current.parent!;
    const runsNoScript = parent.runsNoScript || RUN_NO_SCRIPT.has(name);
    this.current = { name, parent, depth: parent.depth + 1, foreign, runsNoScript };
  }

  #end(name: string): void {
    let open = this.current;
    while (open.parent && open.name !== name && open.name !== 'template') open = open.parent;
    if (open.name === name) this.current = open.parent!;
  }
}

/** What `leadOf` gives for markup that begins with text. */
export const TEXT = '#text';

/** The name of the first tag that is not metadata, `TEXT`, or nothing if the markup has neither. */
export function leadOf(markup: string): string {
  let inside = 0;
  for (let at = 0; at < markup.length;) {
    const token = tokenAt(markup, at);
    if (!token) return /^<([a-z][\w-]*)/i.exec(markup.slice(at))?.[1]!.toLowerCase() ?? '';
    const { kind, name, end } = token;
    if (!inside && kind === 'text' && NOT_SPACE.test(markup.slice(at, end))) return TEXT;
    if (!inside && kind === 'start' && !METADATA.has(name)) return name;
    if (name === 'template' || name === 'noscript')
      inside = Math.max(0, inside + (kind === 'start' ? 1 : -1));
    const isRawText = kind === 'start' && RAW_TEXT.has(name);
    at = isRawText ? (endOfContent(markup, end, name) ?? markup.length) : end;
  }
  return '';
}
