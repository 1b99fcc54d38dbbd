import { inspect } from 'node:util';
import { Readable } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { html, raw, render, renderSync, view } from 'thunkhtml';
import { failAfter, gate, items, sleep, unhandledDuring } from '../support/async.js';

describe('a hole in text', () => {
  test.each([
    ['a string', `<a> & "b" 'c'`, `&lt;a&gt; &amp; "b" 'c'`],
    ['a long string', '>x<&'.repeat(20), '&gt;x&lt;&amp;'.repeat(20)],
    ['zero', 0, '0'],
    ['a bigint', 10n ** 20n, '100000000000000000000'],
    ['a URL', new URL('https://a.test/?a&b'), 'https://a.test/?a&amp;b'],
    ['search parameters', new URLSearchParams({ a: '1', b: '2' }), 'a=1&amp;b=2'],
    ['nothing', [null, undefined, true, false], ''],
    ['a fragment', html`<i>${'<'}</i>`, '<i>&lt;</i>'],
    ['raw markup', raw('<br>'), '<br>'],
    ['a view', view((v) => html`<i>${v.a}</i>`, { a: () => 1 }), '<i>1</i>'],
    ['nested lists', [1, ['<', new Set([html`<br>`])]], '1&lt;<br>'],
    ['a function', () => () => '<', '&lt;'],
  ])('%s', async (_, value, expected) => {
    expect(renderSync(html`<p>${value}</p>`)).toBe(`<p>${expected}</p>`);
    expect(await render(html`<p>${Promise.resolve(value)}</p>`)).toBe(`<p>${expected}</p>`);
    expect(await render(html`<p>${items(value, value)}</p>`)).toBe(`<p>${expected}${expected}</p>`);
  });

  test.each([
    [{}],
    [new Date()],
    [Symbol()],
    [Object.create(null)],
    [[{ a: 1 }]],
    [Buffer.from('a')],
    [JSON.parse(JSON.stringify({ '~thunkhtml': 'html' }))],
  ])('refuses %o', async (value) => {
    expect(() => html`${value}`).toThrow(TypeError);
    expect(() => html`<a title="${value}">`).toThrow('cannot interpolate this');
    await expect(render(html`${async () => value}`)).rejects.toThrow('cannot interpolate this');
  });
});

describe('a fragment', () => {
  test('is a string to String and to JSON, and no promise', async () => {
    const fragment = html`<b>${() => '&'}</b>`;
    expect(`${fragment}`).toBe('<b>&amp;</b>');
    expect(JSON.stringify([fragment])).toBe('["<b>&amp;</b>"]');
    expect(await fragment).toBe(fragment);
  });

  test('reads its iterables at once', async () => {
    const list = ['a'];
    const fragment = html`<p class="${list}" id="${[list, () => 'b']}">${list}${new Set('cd').values()}${Promise.resolve(new Set('e').values())}`;
    list.push('z');
    expect([await render(fragment), await render(fragment)]).toEqual(
      Array(2).fill('<p class="a" id="ab">acde'),
    );
  });

  test('calls its functions at each render', () => {
    let calls = 0;
    const fragment = html`${() => ++calls}`;
    expect([renderSync(fragment), renderSync(fragment)]).toEqual(['1', '2']);
  });

  test.each([
    ['a generator', () => items('a')],
    ['a Node stream', () => Readable.from(['a'])],
    ['a web stream', () => ReadableStream.from(['a'])],
  ])('refuses to use %s twice', async (_, make) => {
    const fragment = html`${make()}`;
    expect(() => renderSync(fragment)).toThrow(/await render/);
    expect(await render(fragment)).toBe('a');
    await expect(render(fragment)).rejects.toThrow(/used up/);
  });
});

describe('mistakes that other tags let through', () => {
  test('a component that became async is awaited', async () => {
    const card = async () => html`<b>hi</b>`;
    expect(await render(html`<p>${card()}${[card()]}</p>`)).toBe('<p><b>hi</b><b>hi</b></p>');
    expect(() => `${html`${card()}`}`).toThrow(/await render/);
  });

  test.each([['<b>'], [['<b>']], [{ raw: ['<b>'], 0: '<b>', length: 1 }], [undefined]])(
    'html(%j) throws',
    (argument) => {
      expect(() => html(argument)).toThrow(/backticks/);
    },
  );

  test('raw takes only a string', () => {
    expect(() => raw(Promise.resolve(''))).toThrow(/Await/);
  });
});

describe('render', () => {
  test('runs holes side by side and writes them in order', async () => {
    const first = gate();
    expect(await render(html`${() => first}${async () => (first.open('a'), 'b')}`)).toBe('ab');
  });

  test('rejects once for several failures, and aborts the scope', async () => {
    const first = new Error('first');
    let signal;
    const unhandled = await unhandledDuring(async () => {
      const page = html`${failAfter(15)}${(scope) => void (signal = scope.signal)}${failAfter(1, first)}<a href="${failAfter(10)}">`;
      await expect(render(page)).rejects.toBe(first);
    });
    expect(unhandled).toEqual([]);
    expect(signal.reason).toBe(first);
  });

  test('leaves no rejection unhandled when it fails before reaching a promise', async () => {
    const thrower = () => {
      throw new Error('sync');
    };
    const unhandled = await unhandledDuring(async () => {
      expect(() => renderSync(html`${failAfter(1)}${[failAfter(2)]}${() => failAfter(3)}`)).toThrow(
        /await render/,
      );
      expect(() => renderSync(html`${() => failAfter(1)}`)).toThrow(/await render/);
      expect(() => html`${{}}${[[failAfter(1)]]}`).toThrow(TypeError);
      expect(() => html`${failAfter(1)}<a`).toThrow(/ends inside/);
      await expect(render([{}, failAfter(1)])).rejects.toThrow(TypeError);
      await expect(render(html`${thrower}${failAfter(1)}`)).rejects.toThrow('sync');
    });
    expect(unhandled).toEqual([]);
  });

  test('stops with its signal', async () => {
    const controller = new AbortController();
    let scope;
    const result = render(html`${(given) => ((scope = given), gate())}`, {
      signal: controller.signal,
    });
    controller.abort('enough');
    await expect(result).rejects.toBe('enough');
    expect(scope.signal.aborted).toBe(true);
    await expect(render('a', { signal: controller.signal })).rejects.toBe('enough');
  });
});

describe('size', () => {
  test('a list of a million items', async () => {
    const list = Array.from({ length: 1e6 }, (_, i) => i % 10);
    expect(renderSync(html`${list.map((n) => html`<i>${n}</i>`)}`)).toHaveLength(8e6);
    expect(await render(html`${list.map((n) => () => n)}`)).toBe(list.join(''));
  });

  test.each([
    ['text', 'x'],
    ['a promise', sleep(1, 'x')],
  ])('a fragment 50,000 deep around %s', async (_, core) => {
    let fragment = html`${core}`;
    for (let i = 0; i < 50_000; i++) fragment = html`(${fragment}${i % 2 ? core : 'x'})`;
    expect(await render(fragment)).toBe(`${'('.repeat(50_000)}x${'x)'.repeat(50_000)}`);
  });

  test('function holes nest up to the limit', () => {
    const nest = (n) => (n ? html`${() => nest(n - 1)}` : 'end');
    expect(renderSync(nest(1000))).toBe('end');
  });

  const once = () => html`<p>${once}</p>`;
  const twice = () => html`${twice}${twice}`;
  const later = async () => html`${later}`;
  const laterTwice = async () => html`${laterTwice}${laterTwice}`;
  const inAttribute = () => html`<a title="${inAttribute}">`;
  const selfView = view((v) => html`${v.self}`, { self: () => selfView });
  const list = [];
  list.push(list);
  test.each(Object.entries({ once, twice, later, laterTwice, inAttribute, selfView, list }))(
    'including itself is an error: %s',
    async (_, page) => {
      await expect(render(page)).rejects.toThrow(/more than 1000 levels deep.*include itself/);
    },
  );
});

test('console.log shows the markup, and runs no hole', () => {
  const hole = () => expect.unreachable();
  expect([inspect(html`<b>${'<'}</b>`), inspect(html`${hole}`)]).toEqual([
    'html`<b>&lt;</b>`',
    'html`…`',
  ]);
});

test('a number is written as JavaScript writes it', () => {
  const edges = [
    999,
    1000,
    1001,
    1_000_000,
    1_002_003,
    2 ** 31 - 1,
    2 ** 31,
    1000.5,
    -1000,
    1e21,
    NaN,
  ];
  const numbers = [...edges, ...Array.from({ length: 3000 }, (_, n) => n ** 3 + n)];
  for (const n of numbers) expect(`${html`${n}`} ${html`${n} ${[n]}`}`).toBe(`${n} ${n} ${n}`);
});
