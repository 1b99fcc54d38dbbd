// Finds the position of each hole in a script. It knows no escaping.
import { countHoles, HOLE } from '../value/hole.js';

/**
 * The innermost open bracket. A `list` is `(…)`, `[…]` or `${…}`. `braces` could be a block or an
 * object, like those that start an attribute. Outside all brackets it is `none`.
 */
export type Bracket = 'none' | 'block' | 'object' | 'braces' | 'list';

/** The code on either side of a hole, ignoring spaces and comments. */
export interface Neighbors {
  bracket: Bracket;
  /** The tokens before and after the hole. At either end of the script, `''`. */
  before: string;
  after: string;
  /** The token before ends a value, as in `"Shop"${x}`. */
  followsValue: boolean;
  /** Whether there is a line break between the hole and that neighbor. */
  startsLine: boolean;
  endsLine: boolean;
}

/**
 * Whether the scanner may have misread the code before a hole. A slash can divide or start a regex, and
 * only a full parser always knows which.
 *
 * - `none`: there is no slash, as in `go('${x}')`.
 * - `division`: every slash surely divides, as in `a / 2 + '${x}'`.
 * - `ambiguous`: one could be either, as in `{} /'/ + '${x}'`, or there is a `<!--` or a `-->`.
 */
export type SlashAmbiguity = 'none' | 'division' | 'ambiguous';

export interface ScriptPosition extends Neighbors {
  in: 'code' | 'string' | 'regex' | 'comment';
  slashAmbiguity: SlashAmbiguity;
  /** In code: what the last token leaves room for. */
  expects: 'statement' | 'operand' | 'operator';
}

const SPACE_OR_COMMENT = /\s+|(?:\/\/|<!--|^#!).*|\/\*[^]*?(?:\*\/|$)/y;
const STRING = /"(?:[^"\\\n\r]|\\\r\n|\\[^])*"?|'(?:[^'\\\n\r]|\\\r\n|\\[^])*'?/y;
const REGEX = /\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*(?:]|(?=\\?(?:\n|$))))*\/?/y;
// From a backtick, or the `}` that ends a substitution, to the next backtick or substitution.
const TEMPLATE_TEXT = /[`}](?:[^`\\$]|\\[^]|\$(?!\{))*/y;
const WORD_OR_SIGN = /[\w$#\x80-\uffff]+|\+\+|--|=>|\.\.\.|[^]/y;
// After such a token a slash divides: a name, a number, a closing bracket, a hole, `++` or `--`.
const ENDS_OPERAND = /^(?:[\w$#\x80-\uffff)\]\0]|\+\+|--)/;

export const KEYWORDS_BEFORE_OPERAND: ReadonlySet<string> = new Set([
  'await',
  'case',
  'default',
  'delete',
  'do',
  'else',
  'in',
  'instanceof',
  'new',
  'of',
  'return',
  'throw',
  'typeof',
  'void',
  'yield',
]);

/** A statement follows their parentheses, so a slash there starts a regex. */
const KEYWORDS_BEFORE_CONDITION = new Set(['for', 'if', 'while', 'with']);

/** No name may be one of these, and after them a slash may start a regex. */
export const RESERVED_WORDS: ReadonlySet<string> = new Set([
  ...KEYWORDS_BEFORE_OPERAND,
  ...KEYWORDS_BEFORE_CONDITION,
  ...['async', 'break', 'catch', 'class', 'const', 'continue', 'debugger', 'export', 'extends'],
  ...['finally', 'function', 'import', 'let', 'static', 'switch', 'try', 'var'],
]);

const KEY = String.raw`(?:[\w$\0]+|"[^"]*"|'[^']*'|\[[^\]]*])`;
const METHOD = String.raw`(?:(?:async|get|set)\s+)?([\w$]+)\s*\([^()]*\)\s*\{`;
// `a: 1`, `a, b`, `...rest` and `toggle() {`.
const PROPERTY = new RegExp(String.raw`\s*(?:\.\.\.|${KEY}\s*:|[\w$]+\s*(?:,|$)|${METHOD})`, 'y');

/** Whether the code at `at` looks like a member of an object, and not like a statement. */
export function startsProperty(code: string, at = 0): boolean {
  PROPERTY.lastIndex = at;
  const found = PROPERTY.exec(code);
  return !!found && !RESERVED_WORDS.has(found[1] ?? '');
}

const BEFORE_BLOCK = ['=>', 'do', 'else'];
const BEFORE_PATTERN = ['const', 'export', 'import', 'let', 'var'];
const INCREMENTS = ['++', '--'];
const LINE_BREAK = /[\n\r\u2028\u2029]/;

const ENDS_STATEMENT = [';', '{', '}'];
// A name, a number, a string or a closing bracket, on the same line.
const CLOSE_BEFORE_SLASH = /[\w$)\]'"`] ?$/;

// What `#last` holds after tokens whose own text does not matter.
const OPERAND = '0';
const STATEMENT_START = ';';
const SUBSTITUTION = '${';

class Lexer {
  readonly positions: ScriptPosition[] = [];
  /** The text without its strings, regexes and comments. */
  code = '';
  readonly #text: string;
  #at = 0;
  /** The last token that is no space or comment. */
  #last = STATEMENT_START;
  /** For each open bracket, the token before it, or `SUBSTITUTION`. */
  readonly #open: string[] = [];
  #slashAmbiguity: SlashAmbiguity = 'none';
  /** The token before the parenthesis that was closed last. */
  #callee = '';
  readonly #brackets: Bracket[] = [];
  #closed: Bracket | undefined;
  /** The text of the last token that is no space or comment, and whether a line break followed it. */
  #token = '';
  #onNewLine = false;
  #lastCodeHole = -1;

  constructor(text: string) {
    this.#text = text;
  }

  read(): void {
    while (this.#at < this.#text.length) {
      // What these mean depends on the kind of script.
      if (this.#sees('<!--') || this.#sees('-->')) this.#slashAmbiguity = 'ambiguous';
      if (this.#take(SPACE_OR_COMMENT, 'comment')) continue;
      if (this.#take(STRING, 'string')) this.#last = OPERAND;
      else if (this.#sees('/')) this.#readSlash();
      else if (this.#sees('`')) this.#readTemplateText();
      else if (this.#sees('}') && this.#open.pop() === SUBSTITUTION) {
        this.#brackets.pop();
        this.#readTemplateText();
      } else this.#readCode();
    }
  }

  /** Whether a slash divides or starts a regex depends on the grammar, and this is a guess. */
  #readSlash(): void {
    const divides = this.#expects() === 'operator';
    const isAmbiguous =
      this.#slashAmbiguity === 'ambiguous' ||
      !divides ||
      RESERVED_WORDS.has(this.#last === ')' ? this.#callee : this.#last) ||
      !CLOSE_BEFORE_SLASH.test(this.#text.slice(Math.max(0, this.#at - 2), this.#at));
    this.#slashAmbiguity = isAmbiguous ? 'ambiguous' : 'division';
    if (divides) return this.#readCode();
    this.#take(REGEX, 'regex');
    this.#last = OPERAND;
  }

  #expects(): ScriptPosition['expects'] {
    if (ENDS_STATEMENT.includes(this.#last) && this.#open.at(-1) !== SUBSTITUTION)
      return 'statement';
    return ENDS_OPERAND.test(this.#last) && !KEYWORDS_BEFORE_OPERAND.has(this.#last)
      ? 'operator'
      : 'operand';
  }

  get inSubstitution(): boolean {
    return this.#open.includes(SUBSTITUTION);
  }

  #readTemplateText(): void {
    this.#take(TEMPLATE_TEXT, 'string');
    this.#last = OPERAND;
    if (this.#sees('`')) this.#at++;
    else if (this.#sees(SUBSTITUTION)) {
      this.#at += SUBSTITUTION.length;
      this.#open.push(SUBSTITUTION);
      this.#brackets.push('list');
      this.#last = '{';
    }
  }

  #readCode(): void {
    const opened = this.#bracketHere();
    const token = this.#take(WORD_OR_SIGN, 'code')!;
    if (opened) this.#brackets.push(opened);
    else if (')]}'.includes(token)) this.#closed = this.#brackets.pop();
    const before = this.#last;
    // After a dot even a keyword is a property's name. In `a?.[` the bracket is no name.
    this.#last = before === '.' && ENDS_OPERAND.test(token) ? OPERAND : token;
    if (token === '(' || token === '{') {
      this.#open.push(before);
      this.#last = token;
    } else if (token === ')') {
      this.#callee = this.#open.pop() ?? '';
      if (KEYWORDS_BEFORE_CONDITION.has(this.#callee)) this.#last = STATEMENT_START;
    }
  }

  get #bracket(): Bracket {
    return this.#brackets.at(-1) ?? 'none';
  }

  get #inExpression(): boolean {
    return this.#bracket === 'object' || this.#bracket === 'list';
  }

  /** The bracket that the next token opens, if it opens one. */
  #bracketHere(): Bracket | undefined {
    if (this.#sees('(') || this.#sees('[')) return 'list';
    if (!this.#sees('{')) return;
    // The colon may be that of a label or a `case`.
    if (!this.#token || (this.#last === ':' && !this.#inExpression))
      return startsProperty(this.#text, this.#at + 1) ? 'object' : 'braces';
    if (BEFORE_PATTERN.includes(this.#last)) return 'object';
    return this.#expects() === 'operand' && !BEFORE_BLOCK.includes(this.#last) ? 'object' : 'block';
  }

  #followsValue(): boolean {
    if (this.#last === '}') return this.#closed !== 'block' || this.#inExpression;
    const isPrefix = RESERVED_WORDS.has(this.#last) || INCREMENTS.includes(this.#last);
    return this.#expects() === 'operator' && !isPrefix;
  }

  #sees(text: string): boolean {
    return this.#text.startsWith(text, this.#at);
  }

  /** Moves past what a sticky pattern matches here, and notes the position of its holes. */
  #take(pattern: RegExp, where: ScriptPosition['in']): string | undefined {
    pattern.lastIndex = this.#at;
    const token = pattern.exec(this.#text)?.[0];
    if (!token) return;
    this.#at += token.length;
    this.code += where === 'code' ? token : ' ';
    if (where !== 'comment' && this.#token === HOLE)
      Object.assign(this.positions[this.#lastCodeHole]!, {
        after: token,
        endsLine: this.#onNewLine,
      });
    for (let count = countHoles(token); count > 0; count--)
      this.positions.push({
        in: where,
        slashAmbiguity: this.#slashAmbiguity,
        expects: this.#expects(),
        bracket: this.#bracket,
        before: this.#token,
        after: '',
        followsValue: this.#followsValue(),
        startsLine: this.#onNewLine,
        endsLine: false,
      });
    if (where === 'comment') this.#onNewLine ||= LINE_BREAK.test(token);
    else {
      if (token === HOLE) this.#lastCodeHole = this.positions.length - 1;
      this.#token = token;
      this.#onNewLine = false;
    }
    return token;
  }
}

export function scanScript(text: string): ScriptPosition[] {
  const lexer = new Lexer(text);
  lexer.read();
  return lexer.positions;
}

/** What the text leaves open at its end, other than brackets. */
export function openAtEnd(text: string): Exclude<ScriptPosition['in'], 'code'> | undefined {
  const lexer = new Lexer(text + HOLE);
  lexer.read();
  const last = lexer.positions.at(-1)!.in;
  if (last !== 'code') return last;
  return lexer.inSubstitution ? 'string' : undefined;
}

/** The text with a space in place of each string, regex and comment. */
export function codeOf(text: string): string {
  const lexer = new Lexer(text);
  lexer.read();
  return lexer.code;
}
