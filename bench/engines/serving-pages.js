// What the `serving` suite sends: our version of each page, and the same markup by hand in hono/html.
import { html as hono } from 'hono/html';
import { context, html, slot, view } from 'thunkhtml';
import { data } from '../data.js';

const products = data.products.products.slice(0, 20);
const loadTitle = async () => 'Autumn sale';

const title = slot();
const head = slot();
const currency = context('USD');

const card = (p, unit) =>
  html`<li class="card ${p.badge}"><a href="/products/${p.slug}"><h3>${p.name}</h3></a><p>${p.price} ${unit}</p></li>`;
const styledCard = (p) =>
  html`${head.add(html`<link rel="stylesheet" href="/card.css">`)}<li class="card ${p.badge}"><a href="/products/${p.slug}"><h3>${p.name}</h3></a><p>${p.price} ${currency.use((code) => code)}</p></li>`;
const listing = (v) => html`${title.set(v.title)}<ul>${v.products.map(styledCard)}</ul>`;
const layout = (v, content) =>
  html`<!doctype html><html><head><title>${title.outlet()}</title>${head.outlet()}</head><body>${currency.provide('EUR', content)}</body></html>`;

export const ours = {
  fragment: () => html`<ul>${products.map((p) => card(p, 'EUR'))}</ul>`,
  page: () => view(listing, { title: loadTitle, products }).wrap(layout),
};

const cardByHand = (p, unit) =>
  hono`<li class="card ${p.badge}"><a href="/products/${encodeURIComponent(p.slug)}"><h3>${p.name}</h3></a><p>${p.price} ${unit}</p></li>`;

export const byHand = {
  fragment: () => hono`<ul>${products.map((p) => cardByHand(p, 'EUR'))}</ul>`,
  async page() {
    const text = await loadTitle();
    const sheets = new Set();
    const cards = products.map((p) => {
      sheets.add('/card.css');
      return cardByHand(p, 'EUR');
    });
    const links = [...sheets].map((href) => hono`<link rel="stylesheet" href="${href}">`);
    return hono`<!doctype html><html><head><title>${text}</title>${links}</head><body>${hono`<ul>${cards}</ul>`}</body></html>`;
  },
};
