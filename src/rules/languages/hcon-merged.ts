// Options that htmx 4 may merge with others: `hx-vals:append` and `hx-vals:inherited`. It joins their
// texts with a comma, removes every brace, and reads the rest as HCON. There a JSON string loses its
// escapes, but a value in single quotes is parsed as JSON.
import { unicodeEscape } from '../../escape/script.js';

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

const NEEDS_ESCAPE = /[\0-\x1f"\\{}\ud800-\udfff]/u;

/** Whether HCON reads `"text"` as that text. It trims a value, and makes a number of "1e3". */
function readsAsItself(text: string): boolean {
  if (NEEDS_ESCAPE.test(text) || text !== text.trim()) return false;
  const parsed = parseJson(text);
  return parsed === undefined || (typeof parsed !== 'object' && `${parsed}` === text);
}

const JSON_STRINGS = /"(?:[^"\\]|\\.)*"/g;
const SPECIAL_IN_QUOTES = /['*{}]/g;

const quotableJson = (value: unknown): string =>
  JSON.stringify(value).replace(JSON_STRINGS, (string) =>
    string.replace(SPECIAL_IN_QUOTES, unicodeEscape),
  );

/**
 * Under a `js:` parent htmx runs the merged text as an object's members, and no plain form means the
 * same in both notations. In this one JavaScript skips the comments. HCON takes the last value of a
 * key, and ignores the key `prototype`.
 */
const inBothNotations = (key: string, json: string): string =>
  `"${key}":/*,"${key}":'${json}',prototype:'*/${json}/*',prototype:*/`;

const isObject = (value: unknown): value is object =>
  typeof value === 'object' && !!value && !Array.isArray(value);

const isPlain = (value: unknown): boolean =>
  typeof value === 'string' ? readsAsItself(value) : typeof value !== 'object' || !value;

const BARE_KEY = /^[\w-]+$/;

/** An object has no braces as `a.b:1, a.c:2`, if its keys allow that. */
function pairs(key: string, value: unknown, path?: string): string[] {
  const name = path ? `${path}.${key}` : key;
  const members = isObject(value) && BARE_KEY.test(key) ? Object.entries(value) : [];
  if (members.length > 0 && members.every(([inner]) => BARE_KEY.test(inner)))
    return members.flatMap(([inner, member]) => pairs(inner, member, name));
  return [
    `${path ? name : `"${key}"`}:${isPlain(value) ? JSON.stringify(value) : `'${quotableJson(value)}'`}`,
  ];
}

/** htmx removes an object's braces in a script too, so there is no form for one. */
const suitsScript = (key: string, value: unknown): boolean =>
  !isPlain(value) && !isObject(value) && !key.includes('*/');

/**
 * The same options in a form that htmx reads alike by themselves and merged. They stay JSON if they
 * can. Returns `undefined` if the text is not a JSON object, or has a key that HCON cannot write.
 */
export function asMergeable(
  text: string,
  { mayJoinScript }: { mayJoinScript: boolean },
): string | undefined {
  const options = text.startsWith('{') ? parseJson(text) : undefined;
  if (!isObject(options)) return;
  const members = Object.entries(options);
  if (members.some(([key]) => !key || NEEDS_ESCAPE.test(key))) return;
  if (members.every(([, value]) => isPlain(value))) return JSON.stringify(options);
  return members
    .flatMap(([key, value]) =>
      mayJoinScript && suitsScript(key, value)
        ? inBothNotations(key, quotableJson(value))
        : pairs(key, value),
    )
    .join();
}
