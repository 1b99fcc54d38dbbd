import assert from 'node:assert/strict';
import { html, renderSync, view } from 'thunkhtml';
import { data } from '../data.js';
import { product } from '../engines/thunkhtml.js';
import { figure, medianRatio, summary, table, timeToBytes } from '../measure.js';

const template = (v) =>
  html`<h1>${v.a}</h1><p>${v.b} ${v.c} ${v.d} ${v.e} ${v.f} ${v.g} ${v.h} ${v.i} ${v.j}</p><ul>${v.products.map(product)}</ul><p>${v.k} ${v.l} ${v.m} ${v.n} ${v.o} ${v.p} ${v.q} ${v.r} ${v.s}</p>`;
const products = data.products.products.slice(0, 27);
const [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o] = products.map(({ name }) => name);

// Both make their fields anew for each page, as a request would.
const direct = () =>
  template({
    a,
    b,
    c,
    d,
    e,
    f,
    g,
    h,
    i,
    j,
    k,
    l,
    m,
    n,
    o,
    p: a.length,
    q: b.toUpperCase(),
    r: c,
    s: products.length,
    products,
  });
const viewed = () =>
  view(template, {
    a,
    b,
    c,
    d,
    e,
    f,
    g,
    h,
    i,
    j,
    k,
    l,
    m,
    n,
    o,
    p: (v) => v.a.length,
    q: (v) => v.b.toUpperCase(),
    r: () => c,
    s: (v) => v.products.length,
    products: () => products,
  });

const row = (v) => html`<li>${v.name} ${v.price}</li>`;
const rows = data.products.products;

const PAGES = [
  { name: 'one view of 20 fields, 5 of them thunks', direct, viewed },
  {
    name: `${rows.length} rows, each a view with one thunk`,
    direct: () => rows.map(({ name, price }) => row({ name, price })),
    viewed: () => rows.map(({ name, price }) => view(row, { name, price: () => price })),
  },
];
for (const page of PAGES) assert.equal(renderSync(page.viewed()), renderSync(page.direct()));

/** The samples of each function. They take turns, so that noise reaches all of them alike. */
function sample(renders) {
  const rounds = Array.from({ length: 25 }, () => renders.map((run) => timeToBytes(run, 80)));
  return renders.map((_, column) => rounds.slice(4).map((round) => round[column]));
}

const against = (page, options) =>
  sample([() => renderSync(page.direct()), () => renderSync(page.viewed(), options)]);
const ratio = ([plain, lazy]) => `${figure(medianRatio(lazy, plain))}x`;

// `onField` comes last, so that the first figures are those of a process that never uses it.
const unobserved = PAGES.map((page) => against(page));
const observed = PAGES.map((page) => against(page, { onField() {} }));
table(
  ['µs for a page', 'template alone', 'through views', 'ratio', 'ratio with onField'],
  PAGES.map(({ name }, index) => [
    name,
    ...unobserved[index].map(summary),
    ratio(unobserved[index]),
    ratio(observed[index]),
  ]),
);
