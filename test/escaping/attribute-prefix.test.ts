import fc from 'fast-check';
import { expect, test } from 'vitest';
import { kindOf } from '../../src/rules/attributes/index.js';
import { readingOfPrefix } from '../../src/rules/attributes/prefix.js';
import { TABLES } from '../../src/rules/attributes/tables.js';

const tagOf = (name) => ({ name, attributes: new Map([['http-equiv', 'refresh']]) });

test.each([
  ['data-bind:', 'text'],
  ['aria-', 'text'],
  ['hx-status:', 'text'],
  ['x-on:', 'alpine script'],
  ['x-bind:', 'alpine script'],
  ['@', 'alpine script'],
  ['hx-on:', 'script'],
  ['data-hx-on:', 'script'],
  ['v-on:', 'script'],
  ['data-on:', 'loose script'],
  ['data-on-keys:', 'loose script'],
  ['data-signals:', 'loose script'],
  ['data-star-attr:', 'loose script'],
])('every name that starts with %s holds %s', (prefix, holds) => {
  expect(readingOfPrefix(tagOf('p'), prefix)?.holds).toBe(holds);
});

test.each([
  '',
  'on',
  'data-',
  'x-',
  'hx-',
  'up-',
  'h',
  'xlink:',
  'hx-sse:',
  'data-star-',
  'data-init_',
  'http-',
])('%j does not decide how a value is read', (prefix) => {
  expect(readingOfPrefix(tagOf('p'), prefix)).toBeUndefined();
});

test('where a prefix has a reading, every name that starts with it has that reading', () => {
  const rows = TABLES.flatMap((table) => table.rows);
  const known = rows.flatMap(({ names = [], prefixes = [] }) => [...names, ...prefixes]);
  const name = fc
    .tuple(
      fc.constantFrom('', '', '', 'data-', 'xlink:', 'a:'),
      fc.constantFrom(...known, 'data-bind', 'data-card', 'data-ignore', 'on', 'hx-sse'),
      fc.boolean(),
      fc.array(
        fc.constantFrom(...'x click : - . _ __ __delay __once.1s href :connect :append'.split(' ')),
        { maxLength: 2 },
      ),
    )
    .map(([start, middle, aliased, ends]) =>
      [start, aliased ? middle.replace(/^data-/, 'data-star-') : middle, ...ends].join(''),
    );
  const element = fc.constantFrom('a', 'img', 'meta', 'object', 'p', 'set');
  const readings = new Map();
  let decided = 0;
  fc.assert(
    fc.property(element, name, (element, name) => {
      const { holds, holdsByText, hcon } = kindOf(tagOf(element), name);
      for (let length = 0; length <= name.length; length++) {
        const prefix = name.slice(0, length);
        const key = `${element} ${prefix}`;
        if (!readings.has(key)) readings.set(key, readingOfPrefix(tagOf(element), prefix));
        if (!readings.get(key)) continue;
        decided++;
        expect(readings.get(key), prefix).toEqual({ holds, holdsByText, hcon });
      }
    }),
    { seed: 1, numRuns: 300 },
  );
  expect(decided).toBeGreaterThan(300);
});
