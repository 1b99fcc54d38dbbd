// Finds where each hole stands in a script. It knows no escaping.
import { countHoles } from '../value/hole.js';

export interface ScriptPosition {
  in: 'code' | 'string' | 'regex' | 'comment';
  /** Something before the hole could have been read another way. */
  unsure: boolean;
}

const SPACE_OR_COMMENT = /\s+|(?:\/\/|<!--|^#!).*|\/\*[^]*?(?:\*\/|$)/y;
const STRING = /"(?:[^"\\\n\r]+|\\\r?[^])*"?|'(?:[^'\\\n\r]+|\\\r?[^])*'?/y;
const REGEX = /\/(?:[^/\\[\n]+|\\.|\[(?:[^\]\\\n]+|\\.)*]?)*\/?/y;
// From a backtick, or the `}` that ends a substitution, to the next backtick or substitution.
const TEMPLATE_TEXT = /[`}](?:[^`\\$]+|\\[^]|\$(?!\{))*/y;
const WORD_OR_SIGN = /[\w$#\x80-\uffff]+|\+\+|--|\.\.\.|[^]/y;
// After such a token a slash divides: a name, a number, a closing bracket, a hole, `++` or `--`.
const ENDS_OPERAND = /^(?:[\w$#\x80-\uffff)\]\0]|\+\+|--)/;

const KEYWORDS_BEFORE_OPERAND = new Set([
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

// What `#last` holds after tokens whose own text does not matter.
const OPERAND = '0';
const STATEMENT_START = ';';
const SUBSTITUTION = '${';

class Lexer {
  readonly positions: ScriptPosition[] = [];
  readonly #text: string;
  #at = 0;
  /** The last token that is no space or comment. */
  #last = STATEMENT_START;
  /** For each open bracket, the token before it, or `SUBSTITUTION`. */
  readonly #open: string[] = [];
  #unsure = false;

  constructor(text: string) {
    this.#text = text;
  }

  read(): void {
    while (this.#at < this.#text.length) {
      // What these mean depends on the kind of script.
      this.#unsure ||= this.#sees('<!--') || this.#sees('-->');
      if (this.#take(SPACE_OR_COMMENT, 'comment')) continue;
      if (this.#take(STRING, 'string')) this.#last = OPERAND;
      else if (this.#sees('/')) this.#readSlash();
      else if (this.#sees('`')) this.#readTemplateText();
      else if (this.#sees('}') && this.#open.pop() === SUBSTITUTION) this.#readTemplateText();
      else this.#readCode();
    }
  }

  /** Whether a slash divides or starts a regex depends on the grammar, and this is a guess. */
  #readSlash(): void {
    this.#unsure = true;
    if (ENDS_OPERAND.test(this.#last) && !KEYWORDS_BEFORE_OPERAND.has(this.#last))
      return this.#readCode();
    this.#take(REGEX, 'regex');
    this.#last = OPERAND;
  }

  #readTemplateText(): void {
    this.#take(TEMPLATE_TEXT, 'string');
    this.#last = OPERAND;
    if (this.#sees('`')) this.#at++;
    else if (this.#sees(SUBSTITUTION)) {
      this.#at += SUBSTITUTION.length;
      this.#open.push(SUBSTITUTION);
      this.#last = '{';
    }
  }

  #readCode(): void {
    const token = this.#take(WORD_OR_SIGN, 'code')!;
    const before = this.#last;
    // After a dot even a keyword is a property's name.
    this.#last = before === '.' ? OPERAND : token;
    if (token === '(' || token === '{') {
      this.#open.push(before);
      this.#last = token;
    } else if (token === ')' && KEYWORDS_BEFORE_CONDITION.has(this.#open.pop() ?? ''))
      this.#last = STATEMENT_START;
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
    for (let count = countHoles(token); count > 0; count--)
      this.positions.push({ in: where, unsure: this.#unsure });
    return token;
  }
}

export function scanScript(text: string): ScriptPosition[] {
  const lexer = new Lexer(text);
  lexer.read();
  return lexer.positions;
}
