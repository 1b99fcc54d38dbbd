import * as cssTree from 'css-tree';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { splitDeclarations } from '../../src/scan/css-declarations.js';
import { decodeCssEscapes, tokenizeCss } from '../../src/scan/css-tokens.js';

const TYPES = {
  WhiteSpace: 'space',
  Comment: 'comment',
  String: 'string',
  BadString: 'bad string',
  Url: 'url',
  BadUrl: 'bad url',
  Function: 'function',
  Ident: 'name',
  AtKeyword: 'at-keyword',
  Hash: 'hash',
  Number: 'number',
  Percentage: 'number',
  Dimension: 'number',
};
const typeNames = new Map(Object.entries(cssTree.tokenTypes).map(([name, type]) => [type, name]));

const PARTS = [
  ...'"\'()[]{};:,#@%+-.1e a\né/*<!',
  ...['url(', 'URL( ', '/*', '*/', '<!--', '\\41 ', '\\"', '\\)', '\\\\', '\\\n', '\r\n'],
];

test('the tokens are those of css-tree', () => {
  const source = fc.array(fc.constantFrom(...PARTS), { maxLength: 10 }).map((all) => all.join(''));
  const property = fc.property(source, (code) => {
    const expected = [];
    cssTree.tokenize(code, (type, start, end) =>
      expected.push([TYPES[typeNames.get(type)] ?? 'delimiter', code.slice(start, end)]),
    );
    // Unlike the standard, css-tree puts the line break into a bad string, and skips the character
    // after an escape in a bad URL.
    fc.pre(!expected.some(([type, text]) => type === 'bad url' && text.includes('\\')));
    fc.pre(!expected.some(([type]) => type === 'bad string'));
    expect([...tokenizeCss(code)].map(({ type, text }) => [type, text])).toEqual(expected);
  });
  fc.assert(property, { seed: 18, numRuns: 5000 });
});

test.each([
  ['"a\nb', ['bad string', 'space', 'name']],
  ['u\\72l(a)', ['url']],
  ['url(a b\\))c', ['bad url', 'name']],
])('%j is %j', (code, types) => {
  expect([...tokenizeCss(code)].map(({ type }) => type)).toEqual(types);
});

test('escapes are decoded', () => {
  expect(decodeCssEscapes('\\41 \\42\\"\\\n\\0 \\110000\\d800')).toBe('AB"\ufffd\ufffd\ufffd');
});

test.each([
  ['top: 0; LEFT : 1', ['top', 'left']],
  ['--Ink: ";"; /* ; */ c\\6flor: red;', ['--Ink', 'color', undefined]],
  ['a: url(b;c); d: f(;) [;] {;}; e', ['a', 'd', undefined]],
  ['a: "b\n; c: \\;; d: \\\\', ['a', 'c', 'd']],
])('%j declares %j', (code, properties) => {
  const { declarations, endsInside } = splitDeclarations(code);
  expect(declarations.map(({ property }) => property)).toEqual(properties);
  expect(declarations.map(({ text }) => text).join(';')).toBe(code);
  expect(endsInside).toBeUndefined();
});

test.each([
  ['a: "b;', 'a string'],
  ["a: 'b\\'", 'a string'],
  ['a: b /* c', 'a comment'],
  ['a: url(b', 'a url()'],
  ['a: url(b c', 'a url()'],
  ['a: url("b"', 'brackets'],
  ['a: (]; b: c', 'brackets'],
  ['a: b\\', 'an escape'],
])('%j ends inside %s', (code, what) => {
  expect(splitDeclarations(code).endsInside).toBe(what);
});
