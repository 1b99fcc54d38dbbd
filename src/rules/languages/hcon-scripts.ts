// `hx-boost` can set a request's `confirm` and `action`, which htmx 4 runs if they start with `js:`.

const LETTER_ESCAPES = /\\u00(3a|[67][\da-f])/gi;
const SCRIPTS_IN_JSON = /"(?:js|javascript):/g;
const SCRIPTS = /(?:js|javascript):/g;
// A value that starts with `js:` and holds no hole, in either kind of quotes or in none.
const OWN_SCRIPTS =
  /"(?:js|javascript):[^"\0]*"|'(?:js|javascript):[^'\0]*'|:(?:js|javascript):[^\s,\0]*(?![^\s,])/g;

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/** Whether the options, as written, may hold a script that is not entirely the template's own text. */
export function gainsScript(written: string, template: string): boolean {
  const text = written.replace(LETTER_ESCAPES, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  return (
    count(text, text.startsWith('{') ? SCRIPTS_IN_JSON : SCRIPTS) > count(template, OWN_SCRIPTS)
  );
}
