// Mistakes that come from React and from other template libraries, and that tsc accepts.
import { describe, expect, test } from 'vitest';
import { check } from '../support/check.js';

const GIVEN = `
  import { type AttributesOf, type Html, type Renderable, type Slot, slot, view } from 'thunkhtml';
  declare const v: {
    text: string; on: boolean; n: number; list: string[]; card: Html; anything: Renderable; any: any;
    isAdmin: Promise<boolean>; notice: Promise<string | null>; maybe?: Promise<string>;
    load(): Promise<boolean>; cache: Record<string, Promise<string>>; head: Slot; set: Set<Html>;
  };
  declare function button(props: AttributesOf<'button'> & { variant?: 'quiet' }): Html;
  declare function field<T>(label: T, props?: Omit<AttributesOf<'input'>, 'id'> & { of?: T }): Html;
  declare function own(props: Omit<AttributesOf<'a'>, 'onclick'> & { onclick?: string; 'hx-psot'?: 1 }): Html;
  declare function other(options: Record<string, unknown>): Html;
  declare const res: import('express').Response, reply: import('fastify').FastifyReply;
  declare const ctx: import('koa').Context, app: import('fastify').FastifyInstance;
  const title = slot();
  const page = () => view(() => v.card, {});\n`;

/** In a row, «» surround the range of the one report. */
const REPORTED = {
  'no-promise-as-condition': [
    'html`${!«v.isAdmin» ? "guest" : v.card}`',
    'html`${«v.notice» && html`<p>${v.notice}</p>`}`',
    'html`${«v.notice» ? html`<p>${v.notice}</p>` : ""}`',
    'html`${v.on && «v.notice» && html`<p>${v.notice}</p>`}`',
    'html`${«v.notice» ?? "none"}`',
    'html`${«v.notice» || "none"}`',
    'html`${«v.notice» !== null && v.card}`',
    'html`${!(v.on && «v.load()») && v.card}`',
    'html`<input disabled="${!«v.isAdmin»}">`',
    'attrs({ hidden: Boolean(«v.isAdmin») })',
    '({ isAdmin }: typeof v) => { if (!«isAdmin») return html`guest`; }',
  ],
  'no-fragment-as-json': [
    'res.send(«html`<h1>Hi</h1>`»)',
    'res.status(404).send(«page()»)',
    'res.json(v.on ? «page()» : { ok: false })',
    'reply.code(200).send(«page()»)',
    'app.get("/", async () => «page()»)',
    'ctx.body = «page()»',
    'ctx.response.body = «v.card»',
  ],
  'no-unused-slot-entry': [
    '«title.set("x")»',
    '() => { «v.head.add(v.card)»; return v.card; }',
    'v.on && «title.set("x")»',
    'v.list.forEach((a) => «v.head.add(a)»)',
  ],
  'no-string-as-code': [
    'button({ onclick: «"save()"» })',
    'button({ "@click": «"open = true"» })',
    'field("a", { "hx-on:click": «v.text» })',
    'button({ "hx-vals": «JSON.stringify({ id: v.n })» })',
    'const props = { onclick: «"save()"» }; button(props); button({ ...props })',
    'const props: AttributesOf<"a"> = { onclick: v.on && «`go(${v.n})`» }',
    'const shared = attrs({ onclick: «"save()"» })',
    'html`<b ${attrs({ onclick: «v.text» })}></b>`',
    'html`<b ${attrs({ "hx-vals": «JSON.stringify({})» })}></b>`',
  ],
  'valid-template': ['html`<b ${«attrs({ onclick: "save()" })»}></b>`'],
  'no-function-as-handler': [
    'button({ onclick: «() => v.list.push("c")» })',
    'field(1, { "@input": «() => { v.n++; return null; }» })',
  ],
  'no-unknown-attribute': ['button({ «"hx-psot"»: "/a" })', 'field("a", { «"aria-lable"»: "b" })'],
  'no-invalid-value': [
    'button({ "hx-swap": «"outerHtlm"» })',
    'button({ style: { width: «100», opacity: 1 } })',
    'attrs({ style: { marginTop: v.on ? «-8» : 0 } })',
    'html`<p ${attrs({ style: { "font-size": «v.n» } })}></p>`',
  ],
  'no-jsx-syntax': [
    'html`<«Input» variant="quiet">`',
    'const Table = () => v.card; html`<«Table»></Table>`',
    'const dialog = () => v.card; html`<«Dialog» open></Dialog>`',
    '(name: string) => html`<p>Hello, «{name}»!</p>`',
    'html`<title>«{ v.text }»</title>`',
    'html`<p>«{page()}»</p>`',
    'html`<p>«{/* later */}»</p>`',
    'v.list.map((a) => html`<li «key»=${a}>${a}</li>`)',
  ],
};

describe.each(Object.entries(REPORTED))('%s', (rule, rows) => {
  test.each(rows)('reports %s', (row) => {
    const at = /«(.*)»/.exec(row)[1];
    expect(check(GIVEN + row.replace(/[«»]/g, ''))).toMatchObject([{ rule, at }]);
  });
});

test.each([
  // tsc reports these three.
  'html`${v.isAdmin && html`<b>isAdmin</b>`} ${v.isAdmin ? "a" : "b"}`',
  'button({ "aria-hidden": "yes", type: "sumbit", className: "a" })',
  'html`${() => { if (v.on || v.load()) return v.card; }}`',
  'html`${!v.maybe && v.card} ${v.maybe && html`${v.maybe}`} ${v.on && v.notice} ${!v.any} ${!v.anything}`',
  'html`${async () => !(await v.isAdmin) && v.card} ${!v.cache.a && v.card} ${v.cache[v.text] ?? "a"}`',
  'let later: Promise<string>; () => { if (!later) later = v.cache.a; return html`${later}`; }',
  'res.send(String(v.card)); res.json({ card: v.card }); res.send(v.any); ctx.body = page().render()',
  'declare const mail: { send(a: Html): void; body: Html }; mail.send(v.card); mail.body = v.card',
  'app.get("/", () => page().render()); ctx.state.page = page()',
  'html`${title.set("a")} ${v.list.map((a) => v.head.add(a))}`; const a = title.set("b"); v.set.add(a)',
  'button({ onclick: js`save()`, "@click": () => js`a()`, "hx-vals": json({}), "hx-get": "/a", "data-x": v.text })',
  'button({ onclick: v.anything, style: "color: red", "x-data": js`{}`, "data-on:click": js`a()` })',
  'own({ onclick: "save()", "hx-psot": 1 }); other({ onclick: "a()", "hx-psot": 1, style: { width: 1 } })',
  'attrs({ style: { width: 0, height: "1em", lineHeight: 2, flex: 1, zIndex: v.n, "--gap": 4, top: v.any } })',
  'html`<svg><text ${attrs({ style: { fontSize: 12 } })}></text></svg>`',
  'html`<BUTTON variant="a"></BUTTON><Table Border="1" data-a="b"></Table><Title>a</Title>`',
  'html`<p>{unknown} {{ v }} \\${v} /users/{v}</p><code>{v} {/* a */}</code><script>{v}</script>`',
  'xml`<Button variant="a" key="${v.n}">{v}</Button>`',
  'html`<my-row key="${v.n}"></my-row>`',
  'html`<li key="${v.n}"><b key="name">a</b></li>`',
])('leaves alone: %s', (code) => {
  expect(check(GIVEN + code)).toEqual([]);
});

test('the report of a string as a handler says what to write', () => {
  const [{ message }] = check(GIVEN + 'button({ onclick: "save()" })');
  expect(message).toMatch(/^onclick holds code, .* Write js`…` for code, or json\(…\) for data\.$/);
});

test('a file of routes is checked, though it has no template and does not name the package', () => {
  const code = `import { res, home } from './site.js'; res.send(home());`;
  expect(check(code, '')).toMatchObject([{ rule: 'no-fragment-as-json', at: 'home()' }]);
});
