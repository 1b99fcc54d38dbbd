import assert from 'node:assert/strict';
import { html, renderSync, view } from 'thunkhtml';
import { data } from '../data.js';
import { product } from '../engines/thunkhtml.js';
import { figure, median, summary, table, timeToBytes } from '../measure.js';

const template = (v) =>
  html`<h1>${v.a}</h1><p>${v.b} ${v.c} ${v.d} ${v.e} ${v.f} ${v.g} ${v.h} ${v.i} ${v.j}</p><ul>${v.products.map(product)}</ul><p>${v.k} ${v.l} ${v.m} ${v.n} ${v.o} ${v.p} ${v.q} ${v.r} ${v.s}</p>`;
const products = data.products.products.slice(0, 27);
const [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o] = products.map(({ name }) => name);

// Both make their fields anew for each page, as a request would.
const direct = () =>
  renderSync(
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
    }),
  );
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
  }).renderSync();
assert.equal(viewed(), direct());

const rounds = Array.from({ length: 25 }, () =>
  [direct, viewed].map((render) => timeToBytes(render, 80)),
).slice(4);
const [plain, lazy] = [0, 1].map((column) => rounds.map((round) => round[column]));
table(
  [`a page of ${figure(direct().length / 1000)} kB, µs`, 'through a view', 'ratio'],
  [[summary(plain), summary(lazy), `${figure(median(lazy) / median(plain))}x`]],
);
