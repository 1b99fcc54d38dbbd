// `hx-boost` can set a request's `confirm` and `action`, which htmx 4 runs if they start with `js:`.
// `hx-config` can set the `action`.

const LETTER_ESCAPES = /\\u00(3a|[67][\da-f])/gi;
const SCRIPTS_IN_JSON = /"(?:js|javascript):/g;
// Not the end of a word, as in `Node.js:`.
const SCRIPTS = /(?<![\w.])(?:js|javascript):/g;
// A value that starts with `js:` and holds no hole, in either kind of quotes or in none.
const OWN_SCRIPTS =
  /"(?:js|javascript):[^"\0]*"|'(?:js|javascript):[^'\0]*'|:(?:js|javascript):[^\s,\0]*(?![^\s,])/g;

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

const BRACES = /[{}]/g;

/** htmx decodes escapes, and removes braces when it merges options, so either could hide a word. */
const asRead = (written: string): string =>
  written
    .replace(BRACES, '')
    .replace(LETTER_ESCAPES, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));

export const setsAction = (written: string): boolean => asRead(written).includes('action');

/**
 * Whether the options, as written, may hold a script that is not entirely the template's own text.
 * With `asJson`, htmx is certain to read them as JSON does.
 */
export const gainsScript = (
  written: string,
  template: string,
  { asJson }: { asJson: boolean },
): boolean =>
  count(asRead(written), asJson ? SCRIPTS_IN_JSON : SCRIPTS) > count(template, OWN_SCRIPTS);
