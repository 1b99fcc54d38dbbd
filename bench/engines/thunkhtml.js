import { html, renderSync, slot, view } from 'thunkhtml';

const [title, head] = [slot(), slot()];

export const product = (p) =>
  html`<li class="product ${p.badge}" data-id="${p.id}"><a href="/products/${p.slug}" title="${p.name}"><img src="${p.image}" alt="${p.name}"></a><h3>${p.name}</h3><a href="/search?category=${p.category}">${p.category}</a><span class="price">${p.price}</span><button value="${p.id}" disabled="${p.soldOut}">Add</button></li>`;
export const row = (cells) => html`<tr>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>`;
const list = (d) => html`<ul>${d.products.map(product)}</ul>`;
const layout = (v, content) =>
  html`<!doctype html><html><head><title>${title.outlet((text) => html`${text} · ${v.site}`)}</title>${head.outlet()}</head><body><header>${v.site}</header><main>${content}</main></body></html>`;
const sale = (v) =>
  html`${title.set(v.title)}${head.add(html`<link rel="stylesheet" href="/sale.css">`)}<h1>${v.title}</h1>${list(v)}`;

export default {
  small: (d) =>
    renderSync(
      html`<div class="user ${d.role}"><a href="/users/${d.id}">${d.name}</a><p>${d.status}</p><b>${d.unread}</b></div>`,
    ),
  products: (d) => renderSync(list(d)),
  table: (d) => renderSync(html`<table><tbody>${d.rows.map(row)}</tbody></table>`),
  prose: (d) =>
    renderSync(
      html`<article><h1>${d.title}</h1>${d.paragraphs.map((text) => html`<p>${text}</p>`)}</article>`,
    ),
  full: (d) =>
    view(sale, { site: d.site, title: d.title, products: () => d.products })
      .wrap(layout)
      .renderSync(),
};
