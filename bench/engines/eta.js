import { Eta } from 'eta';

const eta = new Eta();
function compile(source) {
  const template = eta.compile(source);
  return (data) => eta.render(template, data);
}
const list = `<ul><% for (const p of it.products) { %><li class="product <%= p.badge %>" data-id="<%= p.id %>"><a href="/products/<%= encodeURIComponent(p.slug) %>" title="<%= p.name %>"><img src="<%= p.image %>" alt="<%= p.name %>"></a><h3><%= p.name %></h3><a href="/search?category=<%= encodeURIComponent(p.category) %>"><%= p.category %></a><span class="price"><%= p.price %></span><button value="<%= p.id %>"<% if (p.soldOut) { %> disabled<% } %>>Add</button></li><% } %></ul>`;

export default {
  small: compile(
    `<div class="user <%= it.role %>"><a href="/users/<%= it.id %>"><%= it.name %></a><p><%= it.status %></p><b><%= it.unread %></b></div>`,
  ),
  products: compile(list),
  table: compile(
    `<table><tbody><% for (const cells of it.rows) { %><tr><% for (const cell of cells) { %><td><%= cell %></td><% } %></tr><% } %></tbody></table>`,
  ),
  prose: compile(
    `<article><h1><%= it.title %></h1><% for (const text of it.paragraphs) { %><p><%= text %></p><% } %></article>`,
  ),
  full: compile(
    `<!doctype html><html><head><title><%= it.title %> · <%= it.site %></title><link rel="stylesheet" href="/sale.css"></head><body><header><%= it.site %></header><main><h1><%= it.title %></h1>${list}</main></body></html>`,
  ),
};
