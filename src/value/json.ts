import { unicodeEscape } from '../escape/script.js';
import { findNonJson } from './json-check.js';
import { JSON_VALUE } from './kind.js';

/**
 * What `json` returns.
 *
 * @example
 * const settings: Json = json({ theme: 'dark' });
 */
export interface Json {
  /** For the compiler only. */
  readonly '~thunkhtml': 'json';
}

/** How `json()` is asked for its text. With no arguments it gives plain JSON. */
export type JsonWriter = (as?: 'json' | 'script', escape?: (text: string) => string) => string;

// These occur only inside strings.
const SPECIAL_IN_JSON = /[\\'`<>&=()\u2028\u2029]/g;
// Once they and `\"` are escaped, no string holds a quote.
const STRINGS = /"[^"]*"/g;

function escapeSpecials(text: string): string {
  let out = '';
  let from = 0;
  // A loop of `test` saves the call and the match that `replace` would make for each.
  while (SPECIAL_IN_JSON.test(text)) {
    const at = SPECIAL_IN_JSON.lastIndex - 1;
    const isEscape = text[at] === '\\';
    const char = text[isEscape ? SPECIAL_IN_JSON.lastIndex++ : at]!;
    if (isEscape && char !== '"' && char !== '\\') continue;
    out += text.slice(from, at) + unicodeEscape(char);
    from = SPECIAL_IN_JSON.lastIndex;
  }
  return out + text.slice(from);
}

/**
 * Data as JSON that is safe in its position: a script, an attribute or text. What JSON would drop or
 * garble, such as a cycle, a `Map` or `NaN`, throws a `TypeError` with its path.
 *
 * @example
 * html`<script>start(${json(settings)})</script>`
 */
export function json(value: unknown): Json {
  const problem = findNonJson(value);
  if (problem)
    throw new TypeError(
      `json(): ${problem}, which JSON cannot hold. Convert it to plain data or leave it out.`,
    );
  const text = JSON.stringify(value);
  const write: JsonWriter = (as, escape) => {
    if (!as) return text;
    let code = escapeSpecials(text);
    // In an object literal this key would set the prototype.
    if (as === 'script' && text.includes('__proto__'))
      code = code.replaceAll('"__proto__":', '["__proto__"]:');
    return escape
      ? code.replace(STRINGS, (string) => `"${escape(JSON.parse(string) as string)}"`)
      : code;
  };
  return { [JSON_VALUE]: write } as unknown as Json;
}
