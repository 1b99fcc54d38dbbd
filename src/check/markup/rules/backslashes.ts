// no-dropped-backslash: JavaScript resolves a template's escapes before the tag sees its text, so
// `pattern="\d+"` reaches the browser as `pattern="d+"`.
import type { Problem } from '../../finding.js';
import type { Template } from '../../template.js';

// The first branch skips the escapes that mean something in a template. An escaped quote is usually
// a habit from strings, unless it is an apostrophe.
const ESCAPE = /\\(?:[\\`${}nrtux\d\r\n\u2028\u2029]|(?<![a-z]\\)'|'(?![a-z])|"|([^]))/gu;
const CONTROL_CHARACTERS = new Map([
  ['b', 'a backspace'],
  ['f', 'a form feed'],
  ['v', 'a vertical tab'],
]);

function dropped(at: number, character: string): Problem {
  const control = CONTROL_CHARACTERS.get(character);
  const cause = control
    ? `JavaScript reads \\${character} in a template as ${control}.`
    : `JavaScript drops the backslash of \\${character} in a template, so only ${character} is left.`;
  const backslash = [at, at + 1] as const;
  const keep = { title: 'Keep the backslash.', edits: [{ range: backslash, text: '\\\\' }] };
  const remove = { title: 'Remove the backslash.', edits: [{ range: backslash, text: '' }] };
  return {
    rule: 'no-dropped-backslash',
    message: `${cause} Write \\\\${character} to keep the backslash.`,
    range: [at, at + 1 + character.length],
    suggestions: control ? [keep] : [keep, remove],
  };
}

export function checkBackslashes({ text, holes, toSource }: Template, source: string): Problem[] {
  const [first, last] = toSource(0, text.length);
  const starts = [first, ...holes.map(([, end]) => end)];
  return starts.flatMap((start, index) =>
    [...source.slice(start, holes[index]?.[0] ?? last).matchAll(ESCAPE)].flatMap((found) =>
      found[1] ? dropped(start + found.index, found[1]) : [],
    ),
  );
}
