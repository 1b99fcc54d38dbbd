import { describe, expect, test } from 'vitest';
import { attrs, html, join, js, json, raw, render, xml } from 'thunkhtml';
import { watchBlocked } from '../support/blocked.js';
import { attributes, template } from '../support/markup.js';

describe.each([
  ['the template', (handler) => html`<b onclick="${handler}"></b>`],
  ['attrs', (handler) => html`<b ${attrs({ onClick: handler })}></b>`],
  ['a fragment', (handler) => html`<b ${html`onclick="${handler}"`}></b>`],
  ['a tag that also has attrs', (handler) => html`<b ${attrs({})} onclick="${handler}"></b>`],
  [
    'an SVG document',
    (handler) => xml`<svg xmlns="http://www.w3.org/2000/svg" onclick="${handler}"/>`,
  ],
])('a function as a handler in %s', (_, make) => {
  test.each([
    ['js', () => js`go(${7})`, 'go(7)'],
    ['raw', () => raw('go()'), 'go()'],
    ['js, later', async () => js`go()`, 'go()'],
    ['null', () => null, undefined],
  ])('may return %s', async (_, handler, code) => {
    const events = watchBlocked();
    expect(attributes(await render(make(handler))).onclick).toBe(code);
    expect(events).toEqual([]);
  });

  test('may return false', async () => {
    const events = watchBlocked();
    expect(await render(make(() => false))).toBe(await render(make(false)));
    expect(events).toEqual([]);
  });

  test.each([
    ['undefined', () => {}],
    ['a promise of undefined', async () => {}],
    ['a string', () => 'go()'],
  ])('is reported if it returns %s', async (_, handler) => {
    const events = watchBlocked();
    expect(attributes(await render(make(handler))).onclick).toBeUndefined();
    expect(events).toHaveLength(1);
    expect(events[0].message).toMatch(/ran the function in onclick on the server/i);
  });
});

test('the result of a query is reported, and not written', async () => {
  const events = watchBlocked();
  const remove = async () => ({ rowCount: 1 });
  const markup = await render(html`<b onclick="${remove}" ${attrs({ onblur: remove })}></b>`);
  expect(attributes(markup)).toEqual({});
  expect(events).toHaveLength(2);
});

test('a number or true is reported, and written as before', async () => {
  const events = watchBlocked();
  const markup = await render(html`<x-tour onboard="${() => true}" onstep="${() => 2}"></x-tour>`);
  expect(attributes(markup)).toEqual({ onboard: 'true', onstep: '2' });
  expect(events).toHaveLength(2);
});

test.each(['@click', 'x-on:click', 'hx-on:click', 'data-on:click'])(
  '%s is a handler',
  async (name) => {
    const events = watchBlocked();
    await render(html`<b ${attrs({ [name]: () => {} })}></b>`);
    expect(events).toHaveLength(1);
  },
);

test('a function that gives a value inside a handler, or another attribute, is not reported', async () => {
  const events = watchBlocked();
  const markup = await render(
    html`<b onclick="go(${() => 7})" title="${() => undefined}" online="${() => 'yes'}"></b>`,
  );
  expect(attributes(markup)).toEqual({ onclick: 'go(7)', online: 'yes' });
  expect(await render(xml`<a xmlns="urn:a" ${attrs({ onboard: () => 'a<b' })}/>`)).toContain(
    '"a&lt;b"',
  );
  expect(events).toEqual([]);
});

test.each([
  ['onclick', () => [js`a();`, undefined, false], 'a();'],
  ['onclick', () => join([js`a()`, js`b()`], '; '), 'a(); b()'],
  ['onclick', () => [], undefined],
  ['data-on:click', () => join(['$a=1', '$b=2'], '; '), '$a=1; $b=2'],
  ['data-on:click', () => '$a < 5', '$a < 5'],
  ['data-on-signal-patch-filter', () => json({ include: 'a' }), '{"include":"a"}'],
])('a function in %s writes what its result would: %#', async (name, handler, expected) => {
  const events = watchBlocked();
  const make = template(`<b ${name}="§"></b>`);
  const markup = await render(make(handler));
  expect(markup).toBe(await render(make(handler())));
  if (expected) expect(attributes(markup)[name]).toBe(expected);
  expect(events).toEqual([]);
});

test('text that only looks like a handler keeps its value', async () => {
  const events = watchBlocked();
  const filter = html`ongoing=${() => ['a', 'b']}`;
  expect(await render(html`<p title="${filter}">${filter}</p>`)).toBe(
    '<p title="ongoing=ab">ongoing=ab</p>',
  );
  const onSale = xml`onsale="${() => true}" onoffer="${() => 'a & b'}"`;
  expect(await render(xml`<a xmlns="urn:a" ${onSale}/>`)).toContain(
    'onsale="true" onoffer="a &amp; b"',
  );
  expect(events).toEqual([]);
});
