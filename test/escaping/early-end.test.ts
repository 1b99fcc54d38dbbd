import { expect, test } from 'vitest';
import { html, js, raw, renderSync } from 'thunkhtml';
import { commentAssembler, elementAssembler } from '../../src/rules/positions/early-end.js';
import { scanMarkup } from '../../src/scan/markup.js';
import { HOLE } from '../../src/value/hole.js';
import { textOf } from '../../src/value/text.js';
import { watchBlocked } from '../support/blocked.js';
import { shape } from '../support/markup.js';

/** Renders with the worst possible rule, which escapes nothing. */
function withBrokenRule(source, values) {
  const text = source.replaceAll('§', HOLE);
  const [{ site, start, end }] = scanMarkup({ text });
  const encode = () => values.map(textOf);
  const assemble =
    site.position === 'element' ? elementAssembler(site, encode) : commentAssembler(site, encode);
  return `${text.slice(0, start)}${assemble(values, 0)}${text.slice(end)}<p>`;
}

test.each([
  ...['script', 'style', 'title', 'textarea', 'xmp', 'iframe', 'noembed', 'noframes'].map(
    (name) => [`<${name}>§</${name}>`, [`</${name.toUpperCase()}\n><b>`]],
  ),
  ['<script>§</script>', ['<!--<script>']],
  ['<script>§ §</script>', ['<!--', '<script ']],
  ['<script><!--<script>§</script></script>', ['-->']],
  ['<style>§§ ><b></style>', ['</st', 'yle']],
  ['<style>§</style>', [[raw('a {}'), '</style><b>']]],
  ['<style>§ §</style>', [raw('<'), '</style><b>']],
  ['<style>§§</style>', [raw('<'), '/style><b>']],
  ['<!-- § -->', ['--><b>']],
  ['<!--§ -->', ['><b>']],
  ['<!-- §§ -->', ['--', '!><b>']],
  ['<?x §>', ['><b>']],
])('even with a broken rule, %s is not ended by %j', (source, values) => {
  const reports = watchBlocked();
  const harmless = withBrokenRule(
    source,
    values.map(() => 'x'),
  );
  expect(shape(withBrokenRule(source, values))).toBe(shape(harmless));
  expect(reports).toHaveLength(1);
});

test('the report names the value that did it', () => {
  const reports = watchBlocked();
  withBrokenRule('<style>§ § §</style>', ['a', '</style>', 'b']);
  expect(reports).toMatchObject([{ value: '</style>', fix: expect.stringContaining('<style>') }]);
});

test('a value cannot finish an end tag that raw has begun', () => {
  const reports = watchBlocked();
  const markup = renderSync(html`<title>${raw('</')}${'title '}><b></title>`);
  expect(shape(markup)).toBe(shape('<title></title>'));
  expect(reports).toHaveLength(1);
});

test('raw itself may end an element or a comment', () => {
  const reports = watchBlocked();
  const end = raw('</script><script>');
  for (const value of [end, [end], js`${end}`])
    expect(renderSync(html`<script>f(${'a'}); ${value}</script>`)).toContain(`${end}`);
  expect(renderSync(html`<!-- ${'a'} ${raw('--><!--')} -->`)).toBe('<!-- a --><!-- -->');
  expect(reports).toEqual([]);
});
