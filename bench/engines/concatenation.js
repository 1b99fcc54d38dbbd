// The limit: no escaping at all, and so its output is not compared.
function all(items, write) {
  let out = '';
  for (const item of items) out += write(item);
  return out;
}

const product = (p) =>
  `<li class="product ${p.badge}" data-id="${p.id}"><a href="/products/${encodeURIComponent(p.slug)}" title="${p.name}"><img src="${p.image}" alt="${p.name}"></a><h3>${p.name}</h3><a href="/search?category=${encodeURIComponent(p.category)}">${p.category}</a><span class="price">${p.price}</span><button value="${p.id}" ${p.soldOut ? 'disabled' : ''}>Add</button></li>`;
const list = (d) => `<ul>${all(d.products, product)}</ul>`;
export default {
  small: (d) =>
    `<div class="user ${d.role}"><a href="/users/${d.id}">${d.name}</a><p>${d.status}</p><b>${d.unread}</b></div>`,
  products: (d) => list(d),
  table: (d) =>
    `<table><tbody>${all(d.rows, (cells) => `<tr>${all(cells, (cell) => `<td>${cell}</td>`)}</tr>`)}</tbody></table>`,
  prose: (d) =>
    `<article><h1>${d.title}</h1>${all(d.paragraphs, (text) => `<p>${text}</p>`)}</article>`,
  full: (d) =>
    `<!doctype html><html><head><title>${d.title} · ${d.site}</title><link rel="stylesheet" href="/sale.css"></head><body><header>${d.site}</header><main><h1>${d.title}</h1>${list(d)}</main></body></html>`,
};
