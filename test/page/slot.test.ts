import { describe, expect, test, vi } from 'vitest';
import {
  attrs,
  context,
  defer,
  errorBoundary,
  html,
  raw,
  render,
  renderSync,
  slot,
  stream,
} from 'thunkhtml';
import { failAfter, gate, items, reading, sleep, textOf } from '../support/async.js';

const [a, b] = [slot(), slot()];
const locale = context('en');
const slow = (ms, content) => () => sleep(ms, content);

test.each([
  [
    'before and after',
    () => html`[${a.outlet()}]${a.add(1)}${a.add(2)}[${a.outlet()}]`,
    '[12][12]',
  ],
  [
    'in document order',
    () =>
      html`[${a.outlet()}]${slow(9, a.add(1))}${slow(1, [slow(3, a.add(2)), a.add(3)])}${a.add(4)}`,
    '[1234]',
  ],
  ['the last set wins', () => html`[${a.outlet()}]${slow(9, a.set(1))}${slow(1, a.set(2))}`, '[2]'],
  [
    'equal additions once',
    () => html`[${a.outlet()}]${a.add(html`<i>`)}${a.add('<i>')}${a.add(html`<${sleep(1, 'i')}>`)}`,
    '[<i>&lt;i&gt;]',
  ],
  [
    "a key's last content, in its first turn",
    () => html`[${a.outlet()}]${a.add(1, { key: 0 })}${a.add(2)}${a.add(3, { key: 0 })}`,
    '[32]',
  ],
  ['no outlet', () => html`(${a.add(1)})(${a.add(1)})(${a.set(2)})`, '(1)()()'],
  ['an outlet that comes late', () => html`(${a.add(1)})${slow(3, a.outlet())}`, '()1'],
  [
    'an empty slot',
    () => html`<title>${a.outlet((t) => t ?? 'Shop')}</title><meta content="${a.outlet()}">`,
    '<title>Shop</title><meta>',
  ],
  [
    'an async title',
    () => html`<title>${a.outlet((t) => html`${t} · Shop`)}</title>${a.set(sleep(1, 'A&B'))}`,
    '<title>A&amp;B · Shop</title>',
  ],
  [
    'an async head tag',
    () =>
      html`<head>${a.outlet()}</head>${slow(
        1,
        a.add(async () => html`<link>`),
      )}`,
    '<head><link></head>',
  ],
  [
    'replacement patterns',
    () => html`[${a.outlet()}]${a.add(raw("$& $1 $' $$"))}`,
    "[$& $1 $' $$]",
  ],
  [
    "the outlet's position",
    () =>
      html`<a href="${a.outlet()}" class="${b.outlet()}">${a.set('javascript:a')}${b.add('"')}${b.add('c')}`,
    '<a href="about:invalid#blocked" class="&quot; c">',
  ],
  ['attributes', () => html`<body ${a.outlet()}>${a.add(attrs({ id: 1 }))}`, '<body id="1">'],
  [
    'a script',
    () => html`<script>f(${a.outlet()})</script>${a.set("'")}`,
    '<script>f("\\u0027")</script>',
  ],
  [
    "an outlet in another slot's content",
    () => html`[${a.outlet()}]${a.add(html`<title>${b.outlet()}</title>`)}${slow(1, b.set(1))}`,
    '[<title>1</title>]',
  ],
  [
    'an addition in an addition',
    () => html`[${a.outlet()}]${a.add([1, a.add(2), b.add(3)])}`,
    '[132]',
  ],
  [
    'an addition by a wrapper',
    () => html`[${a.outlet()}]${b.outlet((x) => [x, a.add(2)])}${b.set(1)}`,
    '[2]1',
  ],

  [
    "the addition's context",
    () => html`[${a.outlet()}]${locale.provide('de', a.add(locale.use((code) => code)))}`,
    '[de]',
  ],
  [
    'a boundary that holds the outlet',
    () => errorBoundary(html`[${a.outlet()}]${slow(1, a.add(1))}`, () => 'no'),
    '[1]',
  ],
  [
    'a failed boundary',
    () =>
      html`[${a.outlet()}]${a.set(0)}${errorBoundary([a.add(1), a.set(2), failAfter(2)], () => a.add(3))}`,
    '[03]',
  ],
  [
    'an outlet in a failed boundary',
    () => html`${a.add(1)}${errorBoundary([a.outlet(), failAfter(2)], () => 'no')}`,
    '1no',
  ],
])('%s', async (_, page, expected) => {
  expect(await render(page())).toBe(expected);
  expect(await textOf(stream(page()))).toBe(expected);
});

test('slots work in renderSync, and a wrapper is given the values', () => {
  const given = (...content) => {
    const wrap = vi.fn();
    renderSync([a.outlet(wrap), content]);
    return wrap.mock.calls;
  };
  expect([given(), given(a.set('<')), given(a.add(1), a.add(2))]).toEqual([
    [[undefined]],
    [['<']],
    [[[1, 2]]],
  ]);
});

test("a wrapper that waited for another slot's outlet can still add to a third", async () => {
  const [title, head, main] = [slot(), slot(), slot()];
  const wrap = (content) => html`${head.add('style')}${content}`;
  const page = html`[${title.outlet()}][${head.outlet()}][${main.outlet(wrap)}]${title.set('Cart')}${sleep(1, main.add(title.outlet()))}`;
  expect(await render(page)).toBe('[Cart][style][Cart]');
});

test("an outlet in its own slot's content is an error", () => {
  expect(() => renderSync([a.outlet(), a.add(b.outlet()), b.add(a.outlet())])).toThrow(
    'own outlet',
  );
});

describe('in a stream', () => {
  test('an outlet waits for neither a defer nor an async iterable', async () => {
    const [late, onError] = [gate(), vi.fn()];
    async function* rows() {
      await late;
      yield [a.add('early'), a.add('row'), a.add('row')];
      yield [a.add('row'), a.set('too late')];
    }
    const body = reading(
      stream(
        html`[${a.outlet()}]${a.add('early')}${defer(late.then(() => a.add('deferred')))}(${rows()})`,
        { onError },
      ),
    );
    expect(await body.upTo('(')).toMatch(/^\[early]/);
    late.open();
    const all = await body.rest();
    expect(
      ['early', 'row', 'deferred', 'too late'].map((word) => all.split(word).length - 1),
    ).toEqual([1, 1, 1, 0]);
    expect(onError.mock.calls).toEqual([
      [expect.objectContaining({ message: expect.stringContaining('slot.set() came after') })],
    ]);
  });

  test('render waits for both', async () => {
    expect(await render(html`[${a.outlet()}]${defer(sleep(1, a.add(1)))}${items(a.add(2))}`)).toBe(
      '[12]',
    );
  });

  test('an addition does not hold up the page before a later outlet', async () => {
    const slowPart = gate();
    const body = reading(stream(html`${a.add('script')}ready${slowPart}[${a.outlet()}]`));
    expect(await body.chunk()).toBe('ready');
    slowPart.open();
    expect(await body.rest()).toBe('ready[script]');
  });

  test('a defer that fails in a boundary leaks no addition', async () => {
    const all = await textOf(
      stream(
        html`[${a.outlet()}]${errorBoundary(defer([a.add('leak'), failAfter(5)]), () => 'sorry')}`,
      ),
    );
    expect(all).toContain('sorry');
    expect(all).not.toContain('leak');
  });

  test('an addition is reported if the deferred outlet that it waited for fails', async () => {
    const onError = vi.fn();
    const page = [a.add('lost'), errorBoundary(defer([a.outlet(), failAfter(5)]), () => 'sorry')];
    expect(await textOf(stream(page, { onError }))).toContain('sorry');
    expect(onError.mock.calls).toEqual([
      [expect.objectContaining({ message: expect.stringContaining('slot.add() was waiting') })],
    ]);
  });

  test('an outlet inside a defer gets its content', async () => {
    expect(
      await textOf(stream(html`${a.set(1)}${defer(slow(1, html`[${a.outlet()}]${a.add(2)}`))}`)),
    ).toContain('[12]');
  });
});

test('500 renders at once share no slot and no context', async () => {
  const page = (id) =>
    locale.provide(
      id,
      html`[${a.outlet()}]${slow(id % 7, a.add(id))}${slow(
        id % 5,
        locale.use((code) => code),
      )}`,
    );
  const ids = Array.from({ length: 500 }, (_, id) => id);
  expect(
    await Promise.all(ids.map((id) => (id % 2 ? render(page(id)) : textOf(stream(page(id)))))),
  ).toEqual(ids.map((id) => `[${id}]${id}`));
});

test('thousands of slots, whose wrappers add to one more, are each filled in order', async () => {
  const all = slot();
  const numbers = Array.from({ length: 3000 }, (_, index) => index);
  const row = (index) => {
    const own = slot();
    return [
      own.outlet((content) => [all.add(`${index},`), content]),
      own.add(Promise.resolve('.')),
    ];
  };
  expect(await render([all.outlet(), numbers.map(row)])).toBe(`${numbers},${'.'.repeat(3000)}`);
});
