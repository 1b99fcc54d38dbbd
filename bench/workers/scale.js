import {
  attrs,
  defer,
  errorBoundary,
  html,
  render,
  onBlocked,
  renderSync,
  slot,
  stream,
  view,
} from 'thunkhtml';
import { rows } from '../data.js';
import { row } from '../engines/thunkhtml.js';
import { answer, median, timeToBytes } from '../measure.js';

const time = (render) => median(Array.from({ length: 7 }, () => timeToBytes(render, 150))) / 1000;

async function timeAsync(run) {
  const samples = [];
  for (let round = 0; round < 21; round++) {
    const start = performance.now();
    await run();
    samples.push(performance.now() - start);
  }
  return median(samples.slice(6));
}

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const drain = (page) => stream(page).pipeTo(new WritableStream());
const head = slot();
const withHead = (body) => html`<head>${head.outlet()}</head><ul>${body}</ul>`;
const sheet = () => head.add(html`<link rel="stylesheet" href="/row.css">`);

function rowWithSlot(index, wrap) {
  const own = slot();
  return html`<li>${own.outlet(wrap)}${own.add(index)}</li>`;
}

async function* failing() {
  yield 'row';
  throw new Error('lost');
}

function liveMegabytes() {
  globalThis.gc();
  return process.memoryUsage().heapUsed / 1e6;
}

/** A new call site each time, so that it is scanned each time. */
function fresh(source, values) {
  const strings = source.split('§');
  return renderSync(html(Object.assign(strings, { raw: strings }), ...values));
}

const valueIn = (source) => (size) => {
  const value = JSON.parse(
    JSON.stringify(`A line of text, with "quotes" & <tags> now and then. `.repeat(size / 53)),
  );
  return time(() => fresh(source, [value]));
};

/** For values on which a careless pattern takes quadratic time. Some of them are blocked. */
const worstCase = (source, make) => (size) => {
  onBlocked(() => {});
  const value = make(size);
  return time(() => fresh(source, [value]));
};

const cases = {
  rowsTime(count) {
    const all = JSON.parse(JSON.stringify(rows(count)));
    return time(() => renderSync(html`<table>${all.map(row)}</table>`));
  },
  rowsMemory(count) {
    const all = rows(count);
    renderSync(all.slice(0, 500).map(row));
    const before = liveMegabytes();
    globalThis.page = html`<table>${all.map(row)}</table>`;
    return liveMegabytes() - before;
  },
  async streamMemory(count) {
    const [cells] = rows(1);
    let peak = 0;
    async function* all() {
      for (let i = 1; i <= count; i++) {
        if (i % (count / 10) === 0) peak = Math.max(peak, liveMegabytes());
        yield row(cells);
      }
    }
    await drain(html`<table>${all}</table>`);
    return peak;
  },
  slots: (count) => timeAsync(() => render(times(count, (index) => rowWithSlot(index)))),
  wrappers: (count) =>
    timeAsync(() =>
      render(withHead(times(count, (index) => rowWithSlot(index, (own) => [sheet(), own])))),
    ),
  boundaries: (count) =>
    timeAsync(() => render(times(count, () => errorBoundary(failing, () => '')))),
  deferred: (count) =>
    timeAsync(() => drain(withHead(times(count, (index) => defer(async () => [sheet(), index]))))),
  views: (count) =>
    timeAsync(() =>
      render(times(count, (index) => view((v) => html`<li>${v.n}</li>`, { n: async () => index }))),
    ),
  text: valueIn('<p>§</p>'),
  attribute: valueIn('<p title="§">'),
  url: valueIn('<a href="?q=§">'),
  script: valueIn('<script>f(§)</script>'),
  css: valueIn('<style>a { content: "§"; top: § }</style>'),
  equalsSigns: worstCase('<input §/>', (size) => attrs({ value: '='.repeat(size) })),
  colons: worstCase('<p style="§ top: 0">', (size) => `${':'.repeat(size)};`),
  longName: worstCase('<p §>', (size) => attrs({ ['a'.repeat(size)]: 1 })),
  images: worstCase('<p style="mask-image: §">', (size) => `url("'`.repeat(size / 6)),
  template(size) {
    const block =
      `<p class="a §">Some text <a href="/b?c=§">and a link</a></p><!-- note --><script>f("§", a / 2)</script>`.padEnd(
        250,
        ' more text',
      );
    const values = Array((size / 250) * 3).fill('x');
    return time(() => fresh(block.repeat(size / 250), values));
  },
};

answer(([name, size]) => cases[name](size));
