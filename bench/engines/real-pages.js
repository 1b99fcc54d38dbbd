// Pages as applications write them. Each has our version, and the same markup by hand in hono/html.
import { html as hono, raw } from 'hono/html';
import { attrs, context, html, json, render, renderSync, slot, view } from 'thunkhtml';
import { data } from '../data.js';

const { products } = data.products;
const fields = products.slice(0, 40).map((p) => ({
  name: p.slug,
  value: p.name,
  required: p.soldOut,
  invalid: p.badge === 'sale',
  hint: p.category,
}));
const base = 'https://shop.example.com';
const colors = ['#b00020', 'teal', '#333'];
const color = (p) => colors[p.id % colors.length];

const head = slot();
const currency = context('USD');
const card = (p) =>
  html`${head.add(html`<link rel="stylesheet" href="/card.css">`)}<li class="card"><h3>${p.name}</h3><p>${p.price} ${currency.use((code) => code)}</p></li>`;
const layout = (v, content) =>
  html`<!doctype html><html><head><title>${v.title}</title>${head.outlet()}</head><body>${currency.provide('EUR', content)}</body></html>`;
const cards = (v) => html`<ul>${v.products.map(card)}</ul>`;

export const ours = {
  form: () =>
    renderSync(
      html`<form>${fields.map((f) => html`<input ${attrs({ name: f.name, value: f.value, required: f.required, class: ['field', f.invalid && 'invalid'], placeholder: f.hint })}>`)}</form>`,
    ),
  links: () =>
    renderSync(
      html`<nav>${products.map((p) => html`<a href="${base}/p/${p.id}" style="color: ${color(p)}; order: ${p.id}" onclick="track(${p.id}, '${p.badge}')">${p.name}</a>`)}</nav>`,
    ),
  cards: () =>
    view(cards, { title: 'Cards', products: () => products })
      .wrap(layout)
      .renderSync(),
  async: () =>
    render(
      html`<ul>${products.map(async (p) => html`<li><h3>${(await p).name}</h3><p>${p.price}</p></li>`)}</ul>`,
    ),
  json: () => renderSync(html`<script>start(${json(products)})</script>`),
};

export const byHand = {
  form: () =>
    hono`<form>${fields.map((f) => hono`<input name="${f.name}" value="${f.value}"${f.required ? ' required' : ''} class="field${f.invalid ? ' invalid' : ''}" placeholder="${f.hint}">`)}</form>`.toString(),
  links: () =>
    hono`<nav>${products.map((p) => hono`<a href="${base}/p/${encodeURIComponent(p.id)}" style="color: ${color(p)}; order: ${p.id}" onclick="track(${p.id}, '${p.badge}')">${p.name}</a>`)}</nav>`.toString(),
  cards() {
    const sheets = new Set();
    const items = products.map((p) => {
      sheets.add('/card.css');
      return hono`<li class="card"><h3>${p.name}</h3><p>${p.price} ${'EUR'}</p></li>`;
    });
    return hono`<!doctype html><html><head><title>${'Cards'}</title>${[...sheets].map((href) => hono`<link rel="stylesheet" href="${href}">`)}</head><body>${hono`<ul>${items}</ul>`}</body></html>`.toString();
  },
  async: async () =>
    (
      await hono`<ul>${products.map(async (p) => hono`<li><h3>${(await p).name}</h3><p>${p.price}</p></li>`)}</ul>`
    ).toString(),
  json: () =>
    hono`<script>start(${raw(JSON.stringify(products).replaceAll('<', '\\u003c'))})</script>`.toString(),
};
