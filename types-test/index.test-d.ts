import type { ServerResponse } from 'node:http';
import type { Http2ServerResponse } from 'node:http2';
import Fastify from 'fastify';
import { Hono } from 'hono';
import { expectAssignable, expectError, expectNotAssignable, expectType } from 'tsd';
import * as valibot from 'valibot';
import { z } from 'zod';
import {
  attrs,
  cached,
  context,
  css,
  type Css,
  join,
  js,
  type Js,
  onBlocked,
  nonce,
  render,
  timeout,
  segment,
  uri,
  type Uri,
  xml,
  type Fields,
  html,
  type Html,
  json,
  jsonSerializer,
  raw,
  type Renderable,
  respond,
  type Serializer,
  slot,
  type Template,
  view,
  type View,
} from 'thunkhtml';
import { send as sendFastify } from 'thunkhtml/fastify';
import { send as sendHono } from 'thunkhtml/hono';
import { fileHandler, send } from 'thunkhtml/node';

interface Site {
  currency: string;
  money: (amount: number) => string;
}
interface Page extends Site {
  title: string;
  content: Promise<string>;
  user: { name: string };
  note?: string;
}

const site: Fields<Site> = {
  currency: '€',
  money: (v) => (amount) => amount.toFixed(2) + v.currency,
};
const fields: Fields<Page> = {
  ...site,
  title: 'a',
  content: async (v) => v.title,
  user: { name: 'a' },
};
const page = (v: Page) => html`${v.title}${v.content}${v.money(1)}`;
const home = view(page, fields);

// Good code needs no cast and no annotation.
expectType<View<Page>>(home);
view(page, {
  ...fields,
  title: (v, scope) => {
    expectType<Readonly<Page>>(v);
    expectType<AbortSignal>(scope.signal);
    return v.user.name;
  },
});
expectType<Promise<string>>(home.get('content'));
expectType<View<Page>>(
  home
    .set('title', (v) => v.currency)
    .remove('note')
    .with({ note: (v) => v.title }),
);
home.fields.title = 'New';
home.setTemplate((v: Site) => html`${v.currency}`).wrap((v, content) => html`${v.title}${content}`);
const typed: Template<Page> = async (v) => html`${await v.content}`;
view(typed, fields).fields.title = 'New';
view(() => raw(''), {});
view((v: { a: unknown; b: Renderable; c: 'x' | 'y'; d: boolean }) => html`${v.b}`, {
  a: (v) => v.c,
  b: (v) => v.d,
  c: () => 'x',
  d: () => true,
});
html`${[1n, null, false, new URL(''), new Set([home]), json({}), attrs({}), async ({ signal }) => signal.aborted]}`;
html`${[1].map(async (n) => html`${n}`)}${Promise.resolve(1).then((n) => (n ? html`` : null))}`;
const later = async (content: Renderable): Promise<Renderable> => await content;
html`${later('')}${() => later('')}`;

// A misspelt field.
expectError((v: Page) => html`${v.titel}`);
expectError(view(page, { ...fields, title: (v) => v.curency }));
expectError(home.set('titel', 'a'));
expectError(home.get('titel'));

// A field left out, and an unknown one.
expectError(view(page, { ...site, title: 'a' }));
expectError(view(page, { ...fields, extra: 1 }));
expectError(home.with({ extra: 1 }));

// A thunk of the wrong type, an async thunk for a plain field, and a bare helper.
expectError(view(page, { ...fields, title: () => 1 }));
expectError(home.set('title', () => 1));
expectError(view(page, { ...fields, title: async () => 'a' }));
expectError(view(page, { ...fields, user: async () => ({ name: 'a' }) }));
expectError(view(page, { ...fields, money: (amount: number) => `${amount}` }));

// Removing a required field, a template that needs other fields, and writing to the record.
expectError(home.remove('title'));
expectError(home.setTemplate((v: { other: string }) => html`${v.other}`));
expectError(home.wrap((v: { other: string }) => html`${v.other}`));
expectError(view((v: Page) => v.title, fields));
expectError(view(page, { ...fields, title: (v) => (v.currency = '$') }));

// What a hole cannot hold.
expectError(html`${{ a: 1 }}`);
expectError(html`${new Date()}`);
expectError(html`${Promise.resolve({})}`);
expectNotAssignable<Renderable>(Symbol());
expectError(html`${page}`);
expectError(html`${(v: { note?: string }) => html`${v.note}`}`);
expectError(
  html`${[1].map((n) => {
    html`${n}`;
  })}`,
);
expectError(html('<b>'));

// Attributes.
interface Props {
  id?: string;
  disabled: boolean;
}
declare const props: Props;
attrs(props);
attrs({ ...props, class: { a: true }, style: { top: 0 }, 'data-a': json({}) });
expectError(attrs({ title: new Date() }));
expectError(attrs({ title: { a: 1 } }));

// The tags of other languages.
expectType<Css>(css`top: ${1}px; ${[css`left: 0`, null]}`);
expectType<Js>(js`f(${json({})}, ${Promise.resolve('a')})`);
expectType<Uri>(uri`/a/${segment('b')}`);
expectType<Html>(join([html``, 'a', null], html`<br>`));
attrs({ href: uri`/a`, onclick: js`f()`, style: { top: css`0` } });
expectNotAssignable<Html>(css``);
expectNotAssignable<Js>(uri``);
expectNotAssignable<string>(uri``);
expectError(css`top: ${{}}`);
expectError(js`f(${new Date()})`);
expectError(uri('/a'));
expectError(join([{}], ', '));
expectType<() => void>(onBlocked(({ value }) => expectType<string>(value)));

// Getters, contexts in thunks, the nonce and time limits.
class Person {
  first = 'Ada';
  get fullName() {
    return this.first;
  }
}
expectType<string>(
  view((v: { fullName: string }) => html`${v.fullName}`, new Person()).get('fullName'),
);
expectError(view((v: { fullName: number }) => html`${v.fullName}`, new Person()));
const locale = context<'de' | 'en'>('en');
home.set('title', (_, scope) => locale.read(scope));
expectType<'de' | 'en'>(locale.read({ signal: new AbortController().signal }));
expectError(home.set('title', (v) => locale.read(v)));
render(html`<script nonce="${nonce}" ${attrs({ nonce })}></script>`, { nonce: 'a' });
expectNotAssignable<string>(nonce);
expectType<Html>(timeout(500, ({ signal }) => signal.aborted));
expectError(timeout('500', ''));

// Generic functions around `view`.
const withSite = <T extends Site>(template: Template<T>, own: Fields<Omit<T, keyof Site>>) =>
  view(template, { ...site, ...own }).wrap((v, content) => html`${v.currency}${content}`);
const plusSite = <T>(template: Template<T & Site>, own: Fields<T>) =>
  view(template, { ...site, ...own });
const same = <T>(template: Template<T>, given: Fields<T>): View<T> => view(template, given);
const row = <T extends { id: number }>(item: T) =>
  view((v: { item: T }) => html`${v.item.id}`, { item });
const titled = (v: Site & { title: string }) => html`${v.title}`;
expectType<string>(withSite(titled, { title: 'a' }).get('title'));
expectError(withSite(titled, { titel: 'a' }));
expectType<string>(plusSite<{ title: string }>(titled, { title: 'a' }).get('title'));
expectType<View<Page>>(same(typed, fields));
expectType<{ id: number; name: string }>(row({ id: 1, name: 'a' }).get('item'));
expectError(<T extends { id: number }>() =>
  view((v: { item: T }) => html`${v.item.id}`, { item: { id: 1 } }),
);
expectError(<T extends Site>(template: Template<T>) => view(template, { currency: '€' }));

// Stored data is typed from its schema to the template.
expectType<Serializer<unknown>>(jsonSerializer());
expectType<Serializer<{ name: string }>>(
  jsonSerializer(valibot.object({ name: valibot.string() })),
);
expectType<Serializer<number>>(jsonSerializer((data) => Number(data)));
const store = fileHandler(jsonSerializer(z.object({ name: z.string() })));
view(async (v: { user: Promise<{ name: string }> }) => html`${(await v.user).name}`, {
  user: () => store.read(),
});
expectError(view(page, { ...fields, content: () => store.read() }));
expectError(store.write({ name: 1 }));

// `xml` takes and gives what `html` does.
expectType<Html>(xml`<a b="${uri`/c`}">${[html`<p>`, async () => 1]}</a>`);
expectError(xml`<updated>${new Date()}</updated>`);
view((v: { title: string }) => xml`<title>${v.title}</title>`, { title: () => 'a' });

// Whole pages.
expectType<Html>(slot().outlet((title) => (title ? html`${title}` : 'Shop')));
expectError(context('en').provide(1, ''));
const menu = cached(async (user: { role: string }) => html`${user.role}`, {
  key: (user) => user.role,
});
expectType<Promise<Html>>(menu({ role: 'a' }));
expectError(cached((user: { role: string }) => user, { key: (user) => user }));
expectAssignable<Promise<Response>>(respond(home, { headers: new Headers() }));
declare const res: ServerResponse;
expectType<Promise<void>>(send(res, home, { status: 404 }));

// Each server's own types.
declare const res2: Http2ServerResponse;
send(res2, home, { defer: false });
respond(home, { request: new Request('') });
expectError(send(res, home, { request: new Request('') }));
new Hono().get('/', (c) => sendHono(c, home, { status: 404 }));
new Hono<{ Bindings: { DB: string }; Variables: { user: string } }>().post('/:id', async (c) => {
  expectType<Response>(await sendHono(c, home));
  expectError(sendFastify(c, home));
  expectError(send(c, home));
});
Fastify().get('/', (request, reply) => sendFastify(reply, home));
Fastify({ http2: true }).get('/', async (request, reply) => sendFastify(reply.code(201), home));
Fastify().post<{ Body: { a: string }; Reply: { 200: string } }>('/', async (request, reply) => {
  await sendFastify(reply, html`${request.body.a}`);
  expectError(sendFastify(request, home));
  expectError(sendHono(reply, home));
});
