import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scanMarkup } from '../../src/scan/markup.js';

const TOKENS = [
  ...'\0\0\0<>"\'= /\n',
  ...'<a,<svg><path d="a"/></svg>, id="a", id="\0",<b>,</b>,<p class="a">,<br/>,<x-y z>, id=",<!--,-->,<scripts>,<pre-x>,<h1 a="<style>">'.split(
    ',',
  ),
  ...'script style title textarea svg math g template pre noscript'
    .split(' ')
    .flatMap((name) => [`<${name}>`, `</${name}>`, `<${name}/>`, `<${name} a="b">`]),
];

function positionsIn(text) {
  try {
    return scanMarkup({ text }).map(({ site, start, end }) => {
      const { position, dropsNewline, runsNoScript, tag } = site;
      return [
        position,
        start,
        end,
        dropsNewline,
        runsNoScript,
        tag?.name,
        tag?.foreign,
        tag?.repeated,
        [...(tag?.attributes.keys() ?? [])],
      ];
    });
  } catch (error) {
    return error.offset;
  }
}

test('skipping plain markup finds the holes where reading every tag does', () => {
  const templates = fc.array(fc.constantFrom(...TOKENS), { maxLength: 14, size: 'max' });
  // Tags in upper case are never skipped.
  const agrees = (tokens) =>
    expect(positionsIn(tokens.join(''))).toEqual(positionsIn(tokens.join('').toUpperCase()));
  fc.assert(
    fc.property(templates, (tokens) => void agrees(tokens)),
    { seed: 20, numRuns: 5000 },
  );
});

test('a template with a hundred thousand tags is skipped in steps', () => {
  const text = `${'<b class="a">x</b>'.repeat(100_000)}<p${' a'.repeat(100_000)}>\0`;
  expect(positionsIn(text)).toMatchObject([expect.arrayContaining(['text', text.length - 1])]);
});
