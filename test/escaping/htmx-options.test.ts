// What htmx 4's options block or report. test/browser/libraries.test.ts runs them in htmx.
import { expect, test } from 'vitest';
import { js, json } from 'thunkhtml';
import { watchBlocked } from '../support/blocked.js';
import { attributes, template } from '../support/markup.js';

const read = (name, text, value) =>
  attributes(String(template(`<a ${name}='${text}'>`)(value)))[name];

test.each([
  ['hx-boost', 'confirm:"js:ask(§)"', 7, 'confirm:"js:ask(7)"'],
  ['hx-boost', 'confirm:"Node.js: §"', 'intro', 'confirm:"Node.js: intro"'],
  ['hx-config', '§', js`{"action":"js:go(${7})"}`, '{"action":"js:go(7)"}'],
  ['hx-config', '§', json({ note: 'js:a' }), '{"note":"js:a"}'],
])("%s='%s' is not blocked", (name, text, value, expected) => {
  const blocked = watchBlocked();
  expect(read(name, text, value)).toBe(expected);
  expect(blocked).toEqual([]);
});

test('an object that htmx cannot append is reported', () => {
  const blocked = watchBlocked();
  read('hx-vals:append', '§', json({ a: { b: '{' } }));
  expect(blocked).toEqual([]);
  read('hx-vals:append', '§', json({ rows: [{ id: 1 }] }));
  expect(blocked.map(({ message }) => message)).toEqual([expect.stringContaining('braces')]);
});
