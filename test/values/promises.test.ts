// Promises of every kind, at every door through which one can enter.
import { AsyncLocalStorage } from 'node:async_hooks';
import { runInNewContext } from 'node:vm';
import { PGlite } from '@electric-sql/pglite';
import { eq } from 'drizzle-orm';
import { integer, pgTable, text } from 'drizzle-orm/pg-core';
import { drizzle } from 'drizzle-orm/pglite';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  attrs,
  cached,
  context,
  defer,
  html,
  join,
  json,
  render,
  slot,
  stream,
  view,
} from 'thunkhtml';
import { reading, sleep, textOf, unhandledDuring } from '../support/async.js';
import { runNode } from '../support/process.js';

const Foreign = runInNewContext('Promise');
class Subclass extends Promise {}

const page = (v) => html`${v.read && v.a}`;
/** Each gives content that reads the value only if `read` is true. */
const DOORS = {
  view: (a, read) => view(page, { a, read }),
  thunk: (a, read) => view((v) => html`${[v.a, v.read].at(-1) && v.a}`, { a: () => a, read }),
  set: (a, read) => view(page, { read }).set('a', a),
  with: (a, read) => view(page, { read }).with({ a }),
  assignment(a, read) {
    const made = view(page, { read });
    made.fields.a = a;
    return made;
  },
  'a list in a field': (a, read) => view(page, { a: [a], read }),
  layout: (a, read) => view(() => html``, { a, read }).wrap(page),
  provide(a, read) {
    const shared = context();
    return shared.provide(
      a,
      shared.use((value) => read && value),
    );
  },
  'a default': (a, read) => context(a).use((value) => read && value),
  ...Object.fromEntries(
    Object.entries({
      slot: (a) => slot().add(a),
      cached: (a) => cached(() => a)(),
      attrs: (a) => html`<p ${attrs({ id: a })}>`,
      json: (a) => json({ list: [a] }),
      join: (a) => join([a], ''),
    }).map(([name, make]) => [name, (a, read) => [make(a)].filter(() => read)]),
  ),
};

describe.each([
  ['native', Promise],
  ['of another realm', Foreign],
  ['of a subclass', Subclass],
])('a promise that is %s', (_, Kind) => {
  test.each(Object.keys(DOORS))(
    'through %s fails where it is read, and nowhere else',
    async (door) => {
      const error = new Error('lost');
      const unhandled = await unhandledDuring(async () => {
        const [unread, read] = [false, true].map((on) => DOORS[door](Kind.reject(error), on));
        if (door !== 'thunk') await sleep(5);
        await Promise.all([render(unread), expect(render(read)).rejects.toBe(error)]);
      });
      expect(unhandled).toEqual([]);
      expect(await render(DOORS[door](Kind.resolve('value'), true))).toContain('value');
    },
  );

  test('may be the result of a template and of a layout', async () => {
    const made = view(() => Kind.resolve(html`a`), {}).wrap((v, body) =>
      Kind.resolve(html`[${body}]`),
    );
    expect(await made.render()).toBe('[a]');
    expect(() => view(page, Kind.resolve({}))).toThrow('Await the promise first');
  });
});

test('a promise of another realm is handed on as it is, and a cycle through it is found', async () => {
  const promise = Foreign.resolve(1);
  expect(view(page, { a: () => promise }).get('a')).toBe(promise);
  const later = (read) => (v) => Foreign.resolve().then(() => read(v));
  const cycle = view(page, { read: true, a: later((v) => v.b), b: later((v) => v.a) });
  await expect(cycle.render()).rejects.toThrow('a → b → a');
});

describe('a lazy query', () => {
  const users = pgTable('users', { id: integer(), name: text() });
  const statements = [];
  let client, db;
  beforeAll(async () => {
    client = new PGlite();
    await client.exec(
      "create table users (id int, name text); insert into users values (1, 'O''Neil'), (2, 'Ada')",
    );
    db = drizzle(client, { logger: { logQuery: (sql) => statements.push(sql) } });
  });
  afterAll(() => client.close());

  async function counted(content) {
    statements.length = 0;
    return [await render(content), statements.length];
  }
  const all = () => db.select().from(users).$dynamic();
  const twice = async (v) => html`${(await v.users).length} ${v.users.then(([{ name }]) => name)}`;

  test.each([
    ['from a thunk', () => view(twice, { users: all })],
    ['as a value', () => view(twice, { users: all() })],
    [
      'from a getter',
      () =>
        view(twice, {
          get users() {
            return all();
          },
        }),
    ],
  ])('%s runs once in each render', async (_, make) => {
    const made = make();
    expect([await counted(made), await counted(made)]).toEqual([
      ["2 O'Neil", 1],
      ["2 O'Neil", 1],
    ]);
  });

  test('runs once for all views, layouts, contexts and holes that share it', async () => {
    const [query, shared] = [all(), context()];
    const count = db.$count(users);
    const content = [
      view(twice, { users: query }).wrap(
        (v, body) => html`${v.users.catch(() => []).then(() => body)}`,
      ),
      view(twice, { users: () => query }),
      shared.provide(query, [
        shared.use((users) => twice({ users })),
        (scope) => twice({ users: shared.read(scope) }),
      ]),
      html`<p ${attrs({ id: count })}>${count}${slot().add(count)}${join([count], '')}${json({ query })}`,
    ];
    const [markup, run] = await counted(content);
    expect(markup).toContain('<p id="2">222{"query":[{"id":1,');
    expect(run).toBe(2);
  });

  test('keeps its methods, and does not run unless it is awaited', async () => {
    const one = async (v) => html`${(await v.users.where(eq(users.id, 2)))[0].name}`;
    expect(await counted(view(one, { users: all }))).toEqual(['Ada', 1]);
    const [sql, run] = await counted(
      view((v) => html`${v.users.toSQL().sql}`, { users: all(), unread: all() }),
    );
    expect([sql, run]).toEqual(['select "id", "name" from "users"', 0]);
  });

  test('in a fragment gives each render its own result', async () => {
    let runs = 0;
    const fragment = html`${Object.freeze({ then: (resolve) => resolve(++runs) })}`;
    expect([await render(fragment), await render(fragment)]).toEqual(['1', '2']);
  });
});

test('all of a streamed page runs in the async context of the call that began it', async () => {
  const store = new AsyncLocalStorage();
  const id = () => store.getStore();
  let closedIn;
  async function* rows() {
    try {
      for (;;) yield html`${id()} ${id} ${view((v) => html`${v.id}`, { id })} ${defer(id)};`;
    } finally {
      closedIn = id();
    }
  }
  const body = store.run('request', () => stream(html`${sleep(1).then(() => id)};${rows}`));
  await store.run('reader', async () => {
    const reader = reading(body);
    await reader.chunk();
    await reader.chunk();
    await reader.cancel();
    expect(new Set(reader.seen.split(/[ ;]/).filter(Boolean))).toEqual(new Set(['request']));
  });
  await expect.poll(() => closedIn).toBe('request');
});

test('renders that wait on one long-lived promise keep their context and get its result', async () => {
  const store = new AsyncLocalStorage();
  const slow = sleep(30, () => store.getStore());
  await expect(render(slow, { signal: AbortSignal.timeout(1) })).rejects.toThrow();
  const later = ['a', 'b'].map((name) => store.run(name, () => textOf(stream(slow))));
  expect(await Promise.all(later)).toEqual(['a', 'b']);
});

test('renders that have ended are freed, though their promise is still pending', async () => {
  expect(await runNode('--expose-gc', 'test/fixtures/ended-renders.js')).toEqual({
    aborted: 0,
    cancelled: 0,
    'timed out': 0,
  });
});
