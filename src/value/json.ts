import { unicodeEscape } from '../escape/script.js';
import { put } from './content.js';
import { findNonJson, isPlainData } from './json-check.js';
import { isLate, resolving } from './json-late.js';
import { Finished, JSON_VALUE } from './kind.js';
import { badValue } from './template-error.js';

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

class JsonText extends Finished implements Json {
  declare readonly '~thunkhtml': 'json';

  constructor(readonly text: string) {
    super();
  }

  get [JSON_VALUE](): JsonWriter {
    const { text } = this;
    return (as, escape) => {
      if (!as) return text;
      let code = escapeSpecials(text);
      // In an object literal this key would set the prototype.
      if (as === 'script' && text.includes('__proto__'))
        code = code.replaceAll('"__proto__":', '["__proto__"]:');
      return escape
        ? code.replace(STRINGS, (string) => `"${escape(JSON.parse(string) as string)}"`)
        : code;
    };
  }

  /** For a `json` inside another. */
  toJSON(): unknown {
    return JSON.parse(this.text);
  }
}

/**
 * Writes data as JSON, escaped for where it is used: a script, an attribute or text. Promises and
 * `context.use` calls inside the data are resolved during the render. If the data contains something
 * that JSON would drop or change, such as a cycle, a `Map` or `NaN`, it throws a `TypeError` that gives
 * the path to it.
 *
 * @example
 * html`<script>start(${json(settings)})</script>`
 */
export function json(value: unknown): Json {
  if (isPlainData(value)) return new JsonText(JSON.stringify(value));
  let holdsLate = false;
  const problem = findNonJson(value, (member) => isLate(member) && (holdsLate = true));
  if (problem)
    throw badValue(
      `json(): ${problem}, which JSON cannot represent`,
      'Convert it to plain data, or leave it out.',
      undefined,
    );
  if (!holdsLate) return new JsonText(JSON.stringify(value));
  return resolving(value, (place, data) => put(place, json(data))) as unknown as Json;
}
