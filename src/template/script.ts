// The rule for JavaScript and JSON: a literal in code, and escaped characters inside a literal.
import { escapeRegex, escapeString, escapeUnsure, unicodeEscape } from '../escape/script.js';
import { ambiguous, type Encoder, hasFragment, isTrusted, isWhole, joints } from './encoder.js';
import { HOLE } from './error.js';
import { brand, isRaw, JSON_VALUE } from './fragment.js';
import { lexScript } from './script-lexer.js';
import { isArray, textOf } from './values.js';

/** How `json()` is asked for its text. With no arguments it gives plain JSON. */
export type JsonWriter = (as?: 'json' | 'script', escape?: (text: string) => string) => string;

const unsureString = (text: string) => escapeUnsure(text, escapeString);

function literal(value: unknown, json?: boolean, unsure?: boolean): string {
  if (isRaw(value)) return textOf(value);
  if (isArray(value)) return `[${value.map((item) => literal(item, json, unsure)).join()}]`;
  const write = brand<JsonWriter>(value, JSON_VALUE);
  let code;
  if (write) code = write(json ? 'json' : 'script', unsure ? unsureString : undefined);
  else if (typeof value === 'bigint') code = json ? `${value}` : `${value}n`;
  else if (value == null || typeof value === 'number' || typeof value === 'boolean')
    code = json ? JSON.stringify(value ?? null) : `${value}`;
  else code = `"${(unsure ? unsureString : escapeString)(textOf(value))}"`;
  // `a -${n}` must not become a decrement.
  return code[0] === '-' ? ` ${code}` : code;
}

/** `what` names the script or attribute, if it is one whole. */
export function scriptEncoder(
  source: string,
  what: string,
  json?: boolean,
  unsure?: boolean,
): Encoder {
  if (what && isWhole(source))
    return (values) =>
      values.map((value, hole) => {
        if (typeof value === 'string' || hasFragment(value)) throw ambiguous(value, what, hole);
        return (isTrusted(value) && textOf(value)) || literal(value, json);
      });
  const holes = lexScript(source, unsure);
  const afterTag = joints(source.split(HOLE), /<[!/]?[a-z-]*$/i);
  return (values) =>
    values.map((value, index) => {
      const hole = holes[index]!;
      if (hole.in === 'code' || isRaw(value)) return literal(value, json, hole.unsure && !json);
      const escape = hole.in === 'regex' ? escapeRegex : escapeString;
      const text = typeof value === 'boolean' ? `${value}` : textOf(value);
      // Left empty, these would make `//` of a regex, or join the `*` and `/` around them.
      if (!text) return hole.in === 'regex' ? '(?:)' : hole.in === 'comment' ? ' ' : '';
      // Digits cannot run, and `\d{${n}}` needs them as they are.
      if (hole.unsure && !json && /\D/.test(text)) return escapeUnsure(text, escape);
      return afterTag[index] ? escape(text).replace(/^[\w!-]/, unicodeEscape) : escape(text);
    });
}
