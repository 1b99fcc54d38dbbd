import { unicodeEscape } from '../escape/script.js';
import { JSON_VALUE } from './fragment.js';
import { findNonJson } from './json-check.js';
import type { JsonWriter } from './script.js';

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

// These occur only inside strings. An escaped backslash is matched so that its successor is not.
const IN_JSON = /\\["\\]|['`<>&=()\u2028\u2029]/g;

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
    let code = text.replace(IN_JSON, (match) => unicodeEscape(match.at(-1)!));
    // In an object literal this key would set the prototype.
    if (as === 'script') code = code.replaceAll('"__proto__":', '["__proto__"]:');
    return escape
      ? code.replace(/"[^"]*"/g, (string) => `"${escape(JSON.parse(string) as string)}"`)
      : code;
  };
  return { [JSON_VALUE]: write } as unknown as Json;
}
