// Values that come late: in json, in errors, and the nonce.
import assert from 'node:assert';
import { describe, expect, test } from 'vitest';
import {
  attrs,
  context,
  css,
  defer,
  html,
  json,
  nonce,
  raw,
  render,
  renderSync,
  slot,
  stream,
  uri,
  view,
} from 'thunkhtml';
import { items, sleep, textOf } from '../support/async.js';
import { runScript } from '../support/markup.js';

describe('json', () => {
  const user = context({ id: 0 });
  const read = async (data) =>
    runScript(await render(user.provide({ id: 7 }, html`<script>out(${json(data)})</script>`)))
      .got[0];

  test('resolves promises and uses where it stands', async () => {
    const data = {
      id: user.use(({ id }) => id),
      user: user.use(json),
      rows: sleep(1, [{ at: new Date(0), name: sleep(1, '</script>') }]),
      absent: sleep(1),
      markup: html`<b>${sleep(1, '&')}</b>`,
    };
    expect(await read(data)).toEqual({
      id: 7,
      user: { id: 7 },
      rows: [{ at: '1970-01-01T00:00:00.000Z', name: '</script>' }],
      markup: '<b>&amp;</b>',
    });
    expect(await read(sleep(1, 'whole'))).toBe('whole');
  });

  test('holds its data as it was', async () => {
    const data = { list: [1], late: sleep(1, 2) };
    const made = json(data);
    data.list.push(3);
    expect(await render(made)).toBe('{"list":[1],"late":2}');
  });

  test('names the path of a late value that JSON cannot hold', async () => {
    await expect(read({ a: [sleep(1, { b: new Map() })] })).rejects.toThrow(
      /value\.a\[0]\.b is a Map[^]*out\(\$\{…}\)/,
    );
  });
});

describe('an error about a value shows its hole, file and line', () => {
  const date = new Date();
  const late = () => sleep(1, date);
  test.each([
    ['at once', () => html`<i>${1}</i> <b>${date}</b>`],
    ['from a promise', () => html`<i>${1}</i> <b>${late()}</b>`],
    ['from a function', () => html`<i>${() => 1}</i> <b>${late}</b>`],
    ['from a list', () => html`<b>${[html`<i>${sleep(1)}</i>`, [late()]]}</b>`],
    ['from an iterable', () => html`<b>${items(1, date)}</b>`],
    ['from a slot', () => html`<b>${slot().add(late)}</b>`],
    ['from a deferred section', () => html`<b>${defer(late)}</b>`],
    ['in a nested template', () => html`<p>${async () => html`<b>${late}</b>`}</p>`],
    ['in an attribute', () => html`<a title="${1}<b>${late}">`],
    ['in a script', () => html`<script>f(${1}, "<b>${[date]}")</script>`],
    ['in a pre', () => html`<pre>${html`<b>${late}</b>`}</pre>`],
  ])('%s', async (_, make) => {
    for (const run of [() => render(make), () => textOf(stream(make, { onError() {} }))]) {
      const error = await run().catch((thrown) => thrown);
      expect(error).toBeInstanceOf(TypeError);
      const [cause, text, marks, , where] = error.message.split('\n');
      expect(cause).toContain('cannot interpolate this Date');
      expect(text.slice(0, marks.indexOf('^'))).toMatch(/<b>$/);
      expect(where).toMatch(/late-values\.test\.ts:\d+:\d+$/);
    }
  });

  test("but the application's own error stays as it was", async () => {
    await expect(
      render(html`<b>${async () => Promise.reject(new TypeError('own'))}</b>`),
    ).rejects.toThrow(/^own$/);
  });
});

describe('equality', () => {
  const page = (v) => html`${v.a}`;
  test.each([
    ['fragments', (x) => html`<b>${x}</b>`],
    ['fragments with no tag', (x) => html`${x}`],
    ['raw', raw],
    ['json', (x) => json({ x })],
    ['attrs', (x) => attrs({ id: x })],
    ['css', (x) => css`top: ${x}`],
    ['uri', (x) => uri`/${x}`],
    ['views', (x) => view(page, { a: x })],
    ['views by their template', (x) => view(x === 'a' ? page : () => html``, {})],
  ])('%s', (_, make) => {
    expect(make('a')).toStrictEqual(make('a'));
    expect(make('a')).not.toEqual(make('b'));
    assert.deepStrictEqual(make('a'), make('a'));
    assert.notDeepStrictEqual(make('a'), make('b'));
  });

  test('goes by the markup, and pending fragments are never taken for equal', () => {
    expect(html`<b>${'a'}</b>`).toStrictEqual(html`<b>a</b>`);
    expect(html`${sleep(1, 'a')}`).not.toEqual(html`${sleep(1, 'b')}`);
    expect(() => assert.deepStrictEqual(html`<b>a</b>`, html`<b>b</b>`)).toThrow(
      /<b>a<\/b>[^]*<b>b<\/b>/,
    );
  });
});

test("nonce is the render's, and absent without one", async () => {
  const page = html`<script nonce="${nonce}"></script><style ${attrs({ nonce })}></style>`;
  const expected = '<script nonce="a&quot;b"></script><style nonce="a&quot;b"></style>';
  expect(await render(page, { nonce: 'a"b' })).toBe(expected);
  expect(await textOf(stream(page, { nonce: 'a"b' }))).toBe(expected);
  expect([await render(page), renderSync(page)]).toEqual(
    Array(2).fill('<script></script><style ></style>'),
  );
});
