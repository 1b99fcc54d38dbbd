// Finds where each hole stands in a script. It knows no escaping.
import { HOLE, TemplateError } from './error.js';

export interface ScriptHole {
  in: 'code' | 'string' | 'regex' | 'comment';
  /** Something before the hole could have been read another way. */
  unsure: boolean;
}

const TOKEN =
  /(\s+|(?:\/\/|<!--|^#!).*|\/\*[^]*?(?:\*\/|$))|(["'])(?:[^"'\\\n\r]+|\\\r?[^]|(?!\2)["'])*\2?|[\w$#\x80-\uffff]+|\+\+|--|\.\.\.|[^]/y;
const REGEX = /\/(?:[^/\\[\n]+|\\.|\[(?:[^\]\\\n]+|\\.)*]?)*\/?/y;
const TEMPLATE = /[`}](?:[^`\\$]+|\\[^]|\$(?!\{))*(`|\$\{)?/y;
const BEFORE_REGEX =
  /^([^\w$#\x80-\uffff)\]"'\0]|\.\.\.|return|typeof|instanceof|in|of|new|delete|void|throw|case|do|else|yield|await|default)$/;

export function lexScript(source: string, unsure = false): ScriptHole[] {
  const holes: ScriptHole[] = [];
  // For each open bracket, the token before it. A template literal's `${` counts as one.
  const open: string[] = [];
  let last = ';';
  for (let at = 0; at < source.length;) {
    const match = (pattern: RegExp) => {
      pattern.lastIndex = at;
      return pattern.exec(source)!;
    };
    const [word, blank, quote] = match(TOKEN);
    let token = word;
    let kind: ScriptHole['in'] = blank ? 'comment' : quote ? 'string' : 'code';
    let next = last === '.' || quote ? '"' : word;
    // Whether a slash divides or starts a regex depends on the grammar, and HTML-like comments on
    // the kind of script.
    unsure ||= word === '/' || word.startsWith('<!--') || source.startsWith('-->', at);
    if (word === '/' && BEFORE_REGEX.test(last)) {
      [token] = match(REGEX);
      kind = 'regex';
      next = '"';
    } else if (word === '`' || (word === '}' && open.pop() === '`')) {
      const [text, end] = match(TEMPLATE);
      token = text;
      kind = 'string';
      next = end === '${' ? '{' : '"';
      if (end === '${') open.push('`');
    } else if (word === '(' || word === '{') {
      open.push(last);
      next = word;
    } else if (word === ')' && /^(if|while|for|with)$/.test(open.pop()!)) next = ';';

    for (const [text] of token.matchAll(/\\[^]|\0/g)) {
      if (text === HOLE) holes.push({ in: kind, unsure });
      else if (text[1] === HOLE) throw afterBackslash(holes.length);
    }
    at += token.length;
    if (!blank) last = next;
  }
  return holes;
}

export const afterBackslash = (hole: number): TemplateError =>
  new TemplateError(
    'a hole cannot follow a backslash',
    'Double the backslash, or move it into the value.',
    hole,
  );
