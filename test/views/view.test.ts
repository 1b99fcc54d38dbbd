import { describe, expect, test, vi } from 'vitest';
import { errorBoundary, html, json, render, view } from 'thunkhtml';
import { failAfter, sleep, unhandledDuring } from '../support/async.js';
import { text } from '../support/markup.js';

const showA = (v) => html`${v.a}`;

describe('thunks', () => {
  test('run at their first read, once in a render, and never if unread', () => {
    const [a, unread] = [vi.fn(() => 'x'), vi.fn()];
    const page = view((v) => html`${v.a}${v.b}${v.a}`, { a, b: (v) => v.a.toUpperCase(), unread });
    expect(a).not.toHaveBeenCalled();
    expect(page.renderSync()).toBe('xXx');
    expect(a).toHaveBeenCalledTimes(1);
    expect(`${html`${page}${page}`}`).toBe('xXxxXx');
    expect(a).toHaveBeenCalledTimes(2);
    expect(unread).not.toHaveBeenCalled();
  });

  test('may return helpers, and are given the scope', async () => {
    const page = view((v) => html`${v.money(2)} ${`${v.aborted}`}`, {
      unit: '€',
      money: (v) => (n) => n + v.unit,
      aborted: (_, scope) => scope.signal.aborted,
    });
    expect(await page.render()).toBe('2€ false');
  });

  test('fail as they threw, once', async () => {
    class NotFound extends Error {}
    const a = vi.fn(() => {
      throw new NotFound();
    });
    await expect(
      view(
        (v) =>
          html`${errorBoundary(
            () => v.a,
            () => '',
          )}${() => v.a}`,
        { a },
      ).render(),
    ).rejects.toBeInstanceOf(NotFound);
    expect(a).toHaveBeenCalledTimes(1);
    await expect(
      view(showA, { a: () => failAfter(1, new NotFound()) }).render(),
    ).rejects.toBeInstanceOf(NotFound);
  });

  test('leave no rejection unhandled when the template throws after reading them', async () => {
    const page = view((v) => html`${v.a}${v.b}${v.c.missing}`, {
      a: () => failAfter(1),
      b: failAfter(5),
    });
    expect(await unhandledDuring(() => expect(page.render()).rejects.toThrow(TypeError))).toEqual(
      [],
    );
  });

  test.each([
    ['at once', { a: (v) => v.b, b: (v) => v.a }, 'a → b → a'],
    ['of one', { a: (v) => v.a }, 'a → a'],
    [
      'after waits',
      {
        a: async (v) => (await sleep(1), v.b),
        b: async (v) => (await sleep(1), v.c),
        c: async (v) => (await sleep(1), v.a),
      },
      'a → b → c → a',
    ],
    ['through a helper', { a: (v) => v.help(), help: (v) => () => v.a }, 'a → a'],
    [
      'through a helper, after a wait',
      { a: async (v) => (await sleep(1), v.help()), help: (v) => () => v.a },
      'a → a',
    ],
  ])('report a cycle %s', async (_, fields, path) => {
    await expect(view(showA, fields).render()).rejects.toThrow(path);
  });

  test('report a cycle between two that the template started', async () => {
    const page = view((v) => html`${v.a}${v.b}`, {
      a: async (v) => (await sleep(1), v.b),
      b: async (v) => (await sleep(5), v.a),
    });
    await expect(page.render()).rejects.toThrow('a → b → a');
  });

  test('may share a dependency, and a helper, without being a cycle', async () => {
    const page = view((v) => html`${v.a}${v.b}${v.help()}`, {
      a: async (v) => (await v.b) + (await v.help()),
      b: async (v) => (await sleep(1), await v.help()),
      c: () => sleep(5, 'c'),
      help: (v) => () => v.c,
    });
    expect(await page.render()).toBe('cccc');
  });
});

describe('the record', () => {
  const recordOf = (fields) => {
    let record;
    view((v) => ((record = v), html``), fields).renderSync();
    return record;
  };

  test('holds the fields and nothing else', () => {
    const thunk = vi.fn(() => 0);
    const v = recordOf({ a: thunk, b: '', c: false, d: null });
    expect(Object.keys(v)).toEqual(['a', 'b', 'c', 'd']);
    expect(['a' in v, Object.hasOwn(v, 'a'), 'toString' in v]).toEqual([true, true, false]);
    expect([v.render, v.constructor, v.absent]).toEqual([undefined, undefined, undefined]);
    expect(thunk).not.toHaveBeenCalled();
    expect({ ...v }).toEqual({ a: 0, b: '', c: false, d: null });
  });

  test('cannot be written', () => {
    const v = recordOf({ a: 1 });
    for (const write of [
      () => (v.a = 2),
      () => delete v.a,
      () => Object.defineProperty(v, 'b', {}),
      () => Object.setPrototypeOf(v, {}),
    ])
      expect(write).toThrow(/cannot change/);
  });

  test.each(['render', 'get', 'then', 'constructor', '__proto__', 'fields'])(
    'takes a field named %s',
    async (name) => {
      const template = (v) => html`${v[name]}`;
      expect(await view(template, { [name]: () => 'a' }).render()).toBe('a');
      expect(await view(template, {}).set(name, 'b').with({}).render()).toBe('b');
      expect(
        await view(template, {})
          .with({ [name]: 'c' })
          .render(),
      ).toBe('c');
      expect(view(template, {}).has(name)).toBe(false);
    },
  );
});

describe('methods', () => {
  test("fields are the view's own copy", () => {
    const fields = { a: 'old' };
    const page = view(showA, fields);
    page.fields.a = 'new';
    expect([page.renderSync(), fields.a]).toEqual(['new', 'old']);
  });

  test('set, has, get and remove', () => {
    const page = view(showA, { a: 1, b: undefined });
    expect(page.set('c', (v) => v.a + 1).get('c')).toBe(2);
    expect([page.has('b'), page.remove('b').has('b')]).toEqual([true, false]);
    expect(() => page.get('b')).toThrow('no field "b". Its fields are: a, c');
    expect(() => page.remove('b')).toThrow('no field "b". Its fields are: a, c');
  });

  test('setTemplate and resetTemplate', () => {
    const other = () => html`other`;
    const page = view(showA, { a: 1 }).setTemplate(other);
    expect([page.template, page.renderSync()]).toEqual([other, 'other']);
    expect(page.with({}).resetTemplate().renderSync()).toBe('1');
    expect(page.resetTemplate().template).toBe(showA);
  });

  test('bad arguments name the fix', async () => {
    expect(() => view(html`a`, {})).toThrow('a template must be a function');
    expect(() => view(showA, {}).setTemplate('a.html')).toThrow('a template must be a function');
    expect(() => view(showA, {}).wrap()).toThrow('Write (v, content) =>');
    expect(() => view(showA)).toThrow('fields of a view must be an object');
    await expect(view(async () => '<p>', {}).render()).rejects.toThrow('html tag');
  });

  test('wrap copies, nests outwards and shares results', async () => {
    const a = vi.fn(() => 'x');
    const page = view(async (v) => showA(v), { a });
    const wrapped = page
      .wrap((v, content) => html`(${v.a}${content})`)
      .wrap((_, content) => html`[${content}]`);
    expect(await wrapped.render()).toBe('[(xx)]');
    expect(a).toHaveBeenCalledTimes(1);
    expect(await page.render()).toBe('x');
  });

  test("a layout's boundary catches its template", () => {
    const page = view((v) => html`${v.a.missing}`, {}).wrap((_, content) =>
      errorBoundary(content, () => 'sorry'),
    );
    expect(page.renderSync()).toBe('sorry');
  });

  test('a change does not reach a render under way', async () => {
    const page = view(async (v) => (await sleep(1), showA(v)), { a: 'old' });
    const results = [page.render(), render(html`${sleep(1, html`${page}`)}`)];
    page.set('a', 'new').setTemplate(() => html`other`);
    expect(await Promise.all(results)).toEqual(['old', 'old']);
  });
});

test('2,000 renders of one view at once share nothing', async () => {
  let next = 0;
  const shared = view((v) => html`${v.a}:${v.b}:${v.id}`, {
    id: () => next++,
    a: async (v) => (await sleep(v.id % 7), v.id),
    b: async (v) => (await sleep(v.id % 5), v.a),
  });
  const ids = Array.from({ length: 2000 }, (_, id) => id);
  const pages = await Promise.all([
    ...ids.map(() => shared.render()),
    ...ids.map((id) => shared.with({ id }).render()),
  ]);
  expect(pages).toEqual([...ids, ...ids].map((id) => `${id}:${id}:${id}`));
});

describe('as JSON', () => {
  const page = view((v) => html`<b>${v.name}</b>`, { name: 'Ada', passwordHash: 'secret' });

  test.each([
    ['alone', page],
    ['in a list', [page]],
    ['in an object', { page: page.wrap((_, content) => content) }],
  ])('a view is refused %s', (_, value) => {
    expect(() => JSON.stringify(value)).toThrow(/send\(res, view\).*render\(view\)/);
  });

  test('json() and a fragment give its markup', async () => {
    const script = await render(html`<script type="application/json">${json({ page })}</script>`);
    expect(JSON.parse(text(script, 'script'))).toEqual({ page: '<b>Ada</b>' });
    expect(JSON.stringify(html`${page}`)).toBe('"<b>Ada</b>"');
  });

  test('its fields can still be asked for', () => {
    expect(JSON.stringify(page.fields)).toBe('{"name":"Ada","passwordHash":"secret"}');
  });
});
