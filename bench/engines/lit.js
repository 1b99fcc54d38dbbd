// Lit's server-only tag writes no hydration markers.
import { html, renderThunked } from '@lit-labs/ssr';
import { collectResultSync } from '@lit-labs/ssr/lib/render-result.js';

const finish = (result) => collectResultSync(renderThunked(result));
const product = (p) =>
  html`<li class="product ${p.badge}" data-id="${p.id}"><a href="/products/${encodeURIComponent(p.slug)}" title="${p.name}"><img src="${p.image}" alt="${p.name}"></a><h3>${p.name}</h3><a href="/search?category=${encodeURIComponent(p.category)}">${p.category}</a><span class="price">${p.price}</span><button value="${p.id}" ?disabled=${p.soldOut}>Add</button></li>`;
const list = (d) => html`<ul>${d.products.map(product)}</ul>`;
export default {
  small: (d) =>
    finish(
      html`<div class="user ${d.role}"><a href="/users/${d.id}">${d.name}</a><p>${d.status}</p><b>${d.unread}</b></div>`,
    ),
  products: (d) => finish(list(d)),
  table: (d) =>
    finish(
      html`<table><tbody>${d.rows.map((cells) => html`<tr>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>`)}</tbody></table>`,
    ),
  prose: (d) =>
    finish(
      html`<article><h1>${d.title}</h1>${d.paragraphs.map((text) => html`<p>${text}</p>`)}</article>`,
    ),
  full: (d) =>
    finish(
      html`<!doctype html><html><head><title>${d.title} · ${d.site}</title><link rel="stylesheet" href="/sale.css"></head><body><header>${d.site}</header><main><h1>${d.title}</h1>${list(d)}</main></body></html>`,
    ),
};
