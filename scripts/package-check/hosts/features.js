// An application for Workers, Bun and Deno that uses every feature which depends on the runtime.
import { Hono } from 'hono';
import { cached, context, defer, errorBoundary, eventStream, html, respond } from 'thunkhtml';
import { slot, timeout, uniqueId, view } from 'thunkhtml';
import { send } from 'thunkhtml/hono';

const sleep = (ms, value) => new Promise((resolve) => setTimeout(resolve, ms, value));
const HOUR = 3_600_000;

// Requests share only plain data, because Workers does not let them share a promise.
const counts = {};
const count = (name) => (counts[name] = (counts[name] ?? 0) + 1);

async function whenCounted(name) {
  while (!counts[name]) await sleep(10);
  return name;
}

const [title, head, locale] = [slot(), slot(), context('en')];
const layout = (v, content) =>
  html`<title>${title.outlet()}</title>${head.outlet()}${locale.provide('de', content)}`;
const menu = cached(
  async (name) => html`${head.add(html`<link href="/a.css">`)}<nav>${name}</nav>`,
);
const limited = (ms, content) => errorBoundary(timeout(ms, content), (error) => error.name);
const article = (v) =>
  html`${title.set(v.title)}${menu('a')}${menu('a')}<p>${locale.use((code) => code)}</p>${limited(5, () => sleep(HOUR))}`;

/** The ways in which a cached result can depend on a promise. */
const SHAPES = {
  promise: (load) => load(),
  fragment: (load) => html`${load()}`,
  'promised list': async (load) => [html`${load()}`],
  'own time limit': (load) => limited(500, load()),
};
const hangsAtFirst = cached((shape, key) =>
  SHAPES[shape](() => sleep(count(key) === 1 ? HOUR : 1, 'content')),
);
const overtaken = cached((key) => (count(key) === 1 ? whenCounted(`${key}-go`) : sleep(HOUR)));

async function* events({ signal }, key) {
  signal.addEventListener('abort', () => count(`${key}-aborted`));
  await whenCounted(`${key}-go`);
  yield { event: 'note', id: 1, data: html`<p>${'a\n<b>'} ${locale.use((code) => code)}</p>` };
  while (!signal.aborted) await sleep(10, count(`${key}-polls`));
}

const PAGES = {
  '/page': () => view(article, { title: () => sleep(1, 'R&D') }).wrap(layout),
  '/ids': () => uniqueId((id) => id),
  '/defer': ({ key }) => html`shell${defer(whenCounted(`${key}-go`), { fallback: 'wait' })}end`,
  '/failure': ({ key }) =>
    html`shell${defer(whenCounted(`${key}-go`).then(() => Promise.reject(new Error('late'))))}end`,
  '/cached': ({ shape, key, ms }) => {
    const content = () => hangsAtFirst(shape, key);
    return limited(Number(ms), [content, content]);
  },
  '/overtaken': ({ key }) => limited(5000, () => overtaken(key)),
  '/events': ({ key }) =>
    locale.provide(
      'de',
      eventStream((scope) => events(scope, key), { heartbeat: 50 }),
    ),
  '/count': ({ key }) => count(key),
  '/counted': ({ key }) => counts[key] ?? 0,
};

const options = { onError() {} };
const pageFor = (c) => () => PAGES[`/${c.req.param('page')}`](c.req.query());

export default new Hono()
  .get('/respond/:page', (c) => respond(pageFor(c), { ...options, request: c.req.raw }))
  .get('/hono/:page', (c) => send(c, pageFor(c), options));
