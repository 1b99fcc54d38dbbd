// The rules that judge a hole, or a value in attrs, by its type.
import { describe, expect, test } from 'vitest';
import { applyFixes } from '../../src/cli/fix.js';
import { check, IMPORTS } from '../support/check.js';

const GIVEN = `
  import type { Html, Js, Renderable } from 'thunkhtml';
  enum Way { Up = 'rtl', Down = 'down' }
  declare const v: {
    text: string; on: boolean; maybeOn?: boolean; n: number; level: 1 | 2; id: number & { id: true };
    list: string[]; set: Set<string>; late: Promise<string>; lateOn: Promise<boolean>; any: any;
    anything: Renderable; card: Html; word: 'true' | 'false'; mark: 'checked' | ''; link: string | false;
    wrap: 'soft' | 'firm'; good: 'soft' | 'hard'; lateWrap: () => Promise<'firm'>; way: Way;
    remove(id: number): void; code(): Js; load(key: string): Promise<string>;
    props: { type?: 'submit'; class?: string; id?: string }; noType: { id?: string; type?: never };
  };\n`;

const found = (code: string) => check(GIVEN + code).map(({ rule, at }) => `${rule} ${at}`);

describe.each(
  Object.entries({
    'no-invalid-value': [
      ['html`<textarea wrap="${v.wrap}"></textarea>`', 'v.wrap'],
      ['html`<textarea wrap=${v.lateWrap}></textarea>`', 'v.lateWrap'],
      ['html`<textarea wrap="${() => v.on && v.wrap}"></textarea>`', 'v.wrap'],
      ['html`<p dir="${v.way}"></p>`', 'v.way'],
      ['<T extends "soft" | "firm">(w: T) => html`<textarea wrap="${w}"></textarea>`', 'w'],
      ['html`<textarea ${attrs({ wrap: v.wrap })}></textarea>`', 'v.wrap'],
      ['html`<canvas ${attrs({ width: `${v.n}px` })}></canvas>`', '`${v.n}px`'],
      ['attrs({ dir: "left" })', '"left"'],
    ],
    'no-unknown-attribute': [
      ['html`<video ${attrs({ autopaly: true })}></video>`', 'autopaly'],
      ['html`<span ${v.on && attrs({ colspan: 2 })}></span>`', 'colspan'],
      ['const more = { "hx-tagret": "a" }; html`<p ${attrs({ ...more })}></p>`', '"hx-tagret"'],
      ['const shared = attrs({ "aria-hiden": true })', '"aria-hiden"'],
    ],
    'no-jsx-syntax': [['html`<label ${attrs({ htmlFor: v.text })}></label>`', 'htmlFor']],
    'no-wrong-type': [
      ['html`<details open="${v.word}"></details>`', 'v.word'],
      ['html`<details open="${v.text}"></details>`', 'v.text'],
      ['html`<details open="${String(v.on)}"></details>`', 'String(v.on)'],
      ['html`<p hidden="${v.on ? "true" : "false"}"></p>`', '"false"'],
      ['html`<input ${attrs({ required: "false" })}>`', '"false"'],
      ['html`<form action="${v.maybeOn}"></form>`', 'v.maybeOn'],
      ['html`<iframe src="${v.text && v.lateOn}"></iframe>`', 'v.lateOn'],
      ['html`<dd>\n  ${v.on}\n</dd>`', 'v.on'],
      ['html`<dd>${() => v.n > 1}</dd>`', '() => v.n > 1'],
    ],
    'no-leaked-zero': [
      ['html`${v.n && v.card}`', 'v.n'],
      ['html`${v.id && v.card}`', 'v.id'],
      ['html`${v.on && v.set.size && v.card}`', 'v.set.size'],
      ['html`${v.n && v.on && v.card}`', 'v.n'],
      ['html`${v.list.map((a) => a.length && v.card)}`', 'a.length'],
      ['html`<p class="a ${v.n && "b"}"></p>`', 'v.n'],
      ['html`<p ${v.n && "hidden"}></p>`', 'v.n'],
      ['attrs({ title: v.n && "some" })', 'v.n'],
    ],
    'no-promise-as-string': [
      ['html`${`Hi ${v.late}`}`', 'v.late'],
      ['html`${"a" + v.n + v.load("b")}`', 'v.load("b")'],
      ['html`${String(v.late)}`', 'v.late'],
      ['html`${v.list.map(v.load).join(", ")}`', 'v.list.map(v.load)'],
      ['const title = `${v.late}!`; html`${title} ${title}`', 'v.late'],
      ['attrs({ title: JSON.stringify(v.late) })', 'v.late'],
    ],
    'no-function-as-handler': [
      ['html`<b onclick="${() => v.remove(1)}"></b>`', '() => v.remove(1)'],
      ['html`<b onclick=${v.on && v.remove}></b>`', 'v.remove'],
      ['html`<b @click="${async () => {}}"></b>`', 'async () => {}'],
      ['html`<b ${attrs({ oninput: () => v.n++ })}></b>`', '() => v.n++'],
    ],
    'no-overridden-attribute': [
      ['html`<button type="reset" ${attrs(v.props)}></button>`', 'type'],
      ['html`<button ID="${v.text}" ${attrs({ id: "a" })}></button>`', 'ID'],
      ['html`<a rel="next" ${v.on && html`rel="prev"`}></a>`', 'rel'],
    ],
  }),
)('%s', (rule, cases) => {
  test.each(cases)('reports %s at %s', (code, at) => {
    expect(found(code)).toEqual([`${rule} ${at}`]);
  });
});

test.each([
  'html`<textarea wrap="${v.good}" dir="${v.text}" inputmode="${v.any}"></textarea>`',
  'html`<my-box ${attrs({ colspan: 1, open: v.text, src: v.on })} open="${v.text}"></my-box>`',
  'xml`<item ${attrs({ herf: 1, dir: "up" })} open="${v.word}">${v.on}</item>`',
  'attrs({ colspan: 2, type: "anything", "data-x": 1, [v.text]: 1 })',
  'html`<input checked="${v.mark}" disabled="${v.on}" required="${v.n}" readonly="${v.anything}">`',
  'const mark = (on: boolean): string => (on ? "on" : ""); html`<input checked="${mark(v.on)}">`',
  'html`<a href="${v.on && v.text}" ping="${v.link}"></a><a href="${v.on ? v.text : false}"></a>`',
  'html`<p aria-busy="${v.on}">${v.on && v.text}</p><p>${v.anything}</p><p>${v.link}</p><p>${null}</p>`',
  'html`${v.level && v.card} ${v.text && v.card} ${v.any && v.card} ${v.anything && v.card}`',
  'html`${(v.n && v.card) || "none"} ${(v.n || v.on) && v.card} ${v.n && 100 / v.n}`',
  'html`${[v.n && v.card].filter(Boolean)}<input disabled="${v.n && v.on}" class="${[v.n && "a"]}">`',
  'html`<script>f(${v.n && v.text})</script><p ${attrs({ class: { a: v.n && v.on } })}></p>`',
  'html`${v.late} ${async () => `a ${await v.late}`} ${v.late.then((a) => a + "!")} ${`${v.any}`}`',
  'html`<b onclick="${() => js`f()`}" onblur="${v.code}" onfocus="${() => v.on && raw("f()")}"></b>`',
  'html`<b onclick="f(${() => v.n})" onboarded="${() => v.n}" oninput="${v.anything}"></b>`',
  'html`<button class="a" ${attrs(v.props)} type="reset"></button>`',
  'html`<button type="reset" id="${v.on && "a"}" ${attrs(v.noType)} ${attrs({ id: "b" })}></button>`',
  'html`<button id="${v.text}" ${attrs(v.props)}></button>`',
  'const { type, ...rest } = v.props; html`<button type="reset" ${attrs(rest)}></button>`',
  'html`<b data-signals="${JSON.stringify({ a: v.text })}"></b>`',
  'html`<script ${attrs(v.props)} src="/a.js"></script>`',
  'html`<script ${attrs(v.any)} type="text/template">${"a"}</script>`',
])('leaves alone: %s', (code) => {
  expect(found(code)).toEqual([]);
});

test.each([
  ['html`${v.list.length && v.card}`', 'html`${v.list.length > 0 && v.card}`'],
  ['html`${v.n && v.card}`', 'html`${!!v.n && v.card}`'],
  ['html`${v.on && v.n - 1 && v.card}`', 'html`${!!(v.on && v.n - 1) && v.card}`'],
  [
    'const className = ""; attrs({ className })',
    'const className = ""; attrs({ class: className })',
  ],
  ['attrs({ className: "a", class: "b" })', 'attrs({ className: "a", class: "b" })'],
])('--fix makes %s into %s', (code, fixed) => {
  const { text } = applyFixes(IMPORTS + GIVEN + code, check(GIVEN + code));
  expect(text).toBe(IMPORTS + GIVEN + fixed);
});

test('the suggestion for an overriding attribute makes it a default', () => {
  const code = GIVEN + 'html`<button type="reset" ${attrs(v.props)} name="a"></button>`';
  const [finding] = check(code);
  const { text } = applyFixes(IMPORTS + code, [{ ...finding, fix: finding.suggestions[0] }]);
  expect(text).toContain('<button ${attrs(v.props)} type="reset" name="a">');
});
