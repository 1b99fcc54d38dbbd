import { expect, test } from 'vitest';
import { attrs, html, raw, render, renderSync } from 'thunkhtml';
import { watchBlocked } from '../support/blocked.js';
import { HOSTILE, ORDINARY } from '../support/hostile.js';
import { attributes, nodes, shape, template, text } from '../support/markup.js';

const conditional = (inside) => template(`<!--[if gte mso 9]>${inside}<![endif]--><p></p>`);

/** The markup that Outlook finds in the comment. */
function insideOf(markup) {
  const { data } = nodes(markup).find((node) => node.nodeName === '#comment');
  return /^\[if [^\]]*\]>([^]*)<!\[endif\]$/.exec(data)[1];
}

test('a link in a conditional comment carries its token', async () => {
  const make = conditional('<v:roundrect href="https://a.test/?token=§">§</v:roundrect>');
  for (const value of ['a+b&c', ...ORDINARY]) {
    const inside = insideOf(await render(make(Promise.resolve(value), html`<b>${value}</b>`)));
    expect(new URL(attributes(inside).href).searchParams.get('token')).toBe(value);
    expect(text(inside, 'b')).toBe(value);
  }
});

test.each([
  ['<table><tr><td width=§ nowrap="§">', ['1 2', null], '<table><tr><td width="1 2">'],
  ['<a §>', [attrs({ id: 'a' })], '<a id="a">'],
  ['<a href="§">', ['javascript:a'], '<a href="about:invalid#blocked">'],
  ['<style>a { font-family: § }</style>', ['"A B"'], '<style>a { font-family: "A B" }</style>'],
])('%s gets the usual rules', (inside, values, expected) => {
  expect(insideOf(renderSync(conditional(inside)(...values)))).toBe(expected);
});

test.each([
  '§',
  '§>',
  '-§->',
  '§§!>',
  '<a §>',
  '<a title=§>',
  '<style>a { top: § } § > b { § }</style>',
  '<script>a = §>1</script>',
  '<a title="§',
])('no value ends a conditional comment around %s', (inside) => {
  watchBlocked();
  for (const value of [...HOSTILE, '', '-', 'a--', 'a-->b', html`<!-- a -->`])
    expect(shape(renderSync(conditional(inside)(value, value, value)))).toBe(
      shape('<!----><p></p>'),
    );
});

test('a hole may be in the condition, and raw may end the comment', () => {
  expect(renderSync(html`<!--[if mso ${16}]><a href="?a=${'&'}"><![endif]-->`)).toBe(
    '<!--[if mso 16]><a href="?a=%26"><![endif]-->',
  );
  expect(renderSync(conditional('§')(raw('--><b><!--')))).toContain('--><b><!--');
});

test('an inside that cannot be scanned is escaped as text', () => {
  expect(insideOf(renderSync(conditional('<a href="?a=§')('"&')))).toBe('<a href="?a=&quot;&amp;');
});

test('a value that the usual rules refuse is escaped as text, and reported', () => {
  const reports = watchBlocked();
  const markup = renderSync(conditional('<style>§</style>')('a { top: 0 }'));
  expect(insideOf(markup)).toBe('<style>a { top: 0 }</style>');
  expect(reports).toMatchObject([{ fix: expect.stringContaining('stylesheet') }]);
});

test('the values beside a refused one keep their rules', () => {
  const reports = watchBlocked();
  const make = conditional('<a href="?t=§"></a><style>§</style><a href="§" §></a>');
  expect(insideOf(renderSync(make('a+b', 'a { top: 0 }', 'javascript:a', 'width=6')))).toBe(
    '<a href="?t=a%2Bb"></a><style>a { top: 0 }</style><a href="about:invalid#blocked" width=6></a>',
  );
  expect(reports.map(({ value }) => value)).toEqual(
    expect.arrayContaining(['a { top: 0 }', 'width=6']),
  );
});

test('a value that is encoded twice is reported', () => {
  const reports = watchBlocked();
  renderSync(conditional('<a href="§">§</a>')('/a%20b', '%20'));
  expect(reports).toEqual([]);
  renderSync(conditional('<a href="?t=§"></a>')('a%2Bb'));
  expect(reports).toMatchObject([{ value: 'a%2Bb' }]);
});
