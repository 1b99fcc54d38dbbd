// A page with ten slow parts, each behind a fallback, written to a Node stream.
import { Writable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { data } from '../data.js';
import { answer, median } from '../measure.js';

const items = data.products.products.slice(0, 10);
const parts = Array.from({ length: 10 }, (_, index) => index);
const load = (index) => sleep(2 + index, items);

async function copy(stream, sink) {
  const reader = stream.getReader();
  for (let step; !(step = await reader.read()).done;) sink.write(step.value);
  sink.end();
}

/** The page as JSX would compile it. `Part` loads one part, in its library's way. */
function jsxPage(h, Suspense, makePart) {
  const list = (rows) =>
    h(
      'ul',
      null,
      rows.map((p) => h('li', { key: p.id }, h('a', { href: `/products/${p.slug}` }, p.name))),
    );
  const Part = makePart(list);
  const section = (index) =>
    h(Suspense, { key: index, fallback: h('p', null, 'Loading') }, h(Part, { rows: load(index) }));
  return () =>
    h('html', null, h('body', null, h('h1', null, 'Shop'), list(items), parts.map(section)));
}

const engines = {
  async thunkhtml() {
    const { defer, html, stream } = await import('thunkhtml');
    const list = (rows) =>
      html`<ul>${rows.map((p) => html`<li><a href="/products/${p.slug}">${p.name}</a></li>`)}</ul>`;
    const section = (index) => defer(load(index).then(list), { fallback: html`<p>Loading</p>` });
    return (sink) =>
      copy(
        stream(html`<html><body><h1>Shop</h1>${list(items)}${parts.map(section)}</body></html>`),
        sink,
      );
  },
  async hono() {
    const { createElement } = await import('hono/jsx');
    const { renderToReadableStream, Suspense } = await import('hono/jsx/streaming');
    const page = jsxPage(
      createElement,
      Suspense,
      (list) =>
        async ({ rows }) =>
          list(await rows),
    );
    return (sink) => copy(renderToReadableStream(page()), sink);
  },
  async react() {
    const { createElement, Suspense, use } = await import('react');
    const { renderToPipeableStream } = await import('react-dom/server');
    const page = jsxPage(
      createElement,
      Suspense,
      (list) =>
        ({ rows }) =>
          list(use(rows)),
    );
    return (sink) => {
      const { pipe } = renderToPipeableStream(page(), { onShellReady: () => pipe(sink) });
    };
  },
};
const write = await engines[process.argv[2]]();

function onePage() {
  const start = performance.now();
  const chunks = [];
  let firstByte;
  return new Promise((resolve) =>
    write(
      new Writable({
        write(chunk, _, done) {
          firstByte ??= (performance.now() - start) * 1000;
          chunks.push(chunk);
          done();
        },
        final: () => resolve({ firstByte, chunks }),
      }),
    ),
  );
}

answer(async () => {
  const before = process.cpuUsage();
  for (let batch = 0; batch < 8; batch++) await Promise.all(Array.from({ length: 25 }, onePage));
  const { user, system } = process.cpuUsage(before);
  const alone = [];
  for (let i = 0; i < 9; i++) alone.push(await onePage());
  return {
    cpu: (user + system) / 200,
    firstByte: median(alone.map((page) => page.firstByte)),
    items: `${Buffer.concat(alone[0].chunks)}`.split('<li>').length - 1,
  };
});
