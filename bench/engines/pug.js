import pug from 'pug';

const compile = (source) =>
  pug.compile(source, { compileDebug: false, self: true, doctype: 'html' });
const list = `ul
  each p in self.products
    li(class='product ' + p.badge data-id=p.id)
      a(href='/products/' + encodeURIComponent(p.slug) title=p.name)
        img(src=p.image alt=p.name)
      h3= p.name
      a(href='/search?category=' + encodeURIComponent(p.category))= p.category
      span.price= p.price
      button(value=p.id disabled=p.soldOut) Add`;

export default {
  small: compile(`div(class='user ' + self.role)
  a(href='/users/' + self.id)= self.name
  p= self.status
  b= self.unread`),
  products: compile(list),
  table: compile(`table
  tbody
    each cells in self.rows
      tr
        each cell in cells
          td= cell`),
  prose: compile(`article
  h1= self.title
  each text in self.paragraphs
    p= text`),
  full: compile(`html
  head
    title #{self.title} · #{self.site}
    link(rel='stylesheet' href='/sale.css')
  body
    header= self.site
    main
      h1= self.title
${list.replace(/^/gm, '      ')}`),
};
