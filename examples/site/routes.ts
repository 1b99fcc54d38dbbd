import { randomUUID } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { createRequire } from 'node:module';
import { type Fields, jsonSerializer, type Renderable, type Template, view } from 'thunkhtml';
import { fileHandler, send } from 'thunkhtml/node';
import { atom, type Feed, sitemap } from './feeds.js';
import { ArticleSchema, type Site, siteFields } from './fields.js';
import { layout } from './layout.js';
import { createLiveFeed } from './live.js';
import { about, edit, failure, home } from './pages.js';
import { HttpError, readForm } from './request.js';
import { statistics } from './widgets.js';

const inExamples = (path: string) => new URL(`../${path}`, import.meta.url);

const ASSETS = new Map<string, [type: string, file: string | URL]>([
  ['/site.css', ['text/css', inExamples('public/site.css')]],
  ['/card.css', ['text/css', inExamples('public/card.css')]],
  [
    '/htmx.js',
    ['text/javascript', createRequire(import.meta.url).resolve('htmx.org/dist/htmx.min.js')],
  ],
]);

type FeedRoute = [type: string, template: Template<Feed>];

const FEEDS = new Map<string, FeedRoute>([
  ['/feed.xml', ['application/atom+xml', atom]],
  ['/sitemap.xml', ['application/xml', sitemap]],
]);

function reply(res: ServerResponse, page: Renderable, status = 200) {
  const nonce = randomUUID();
  const policy = `script-src 'nonce-${nonce}' 'strict-dynamic'; object-src 'none'; base-uri 'none'; frame-ancestors 'none'`;
  return send(res, page, { status, nonce, headers: { 'content-security-policy': policy } });
}

interface SiteOptions {
  articleFile?: string | URL;
  behindProxy?: boolean;
  /** Where visitors reach the site. A request's Host header is the visitor's own word. */
  origin?: string;
}

export function createSite({
  articleFile = inExamples('content/article.json'),
  behindProxy = false,
  origin,
}: SiteOptions = {}) {
  const article = fileHandler(jsonSerializer(ArticleSchema), articleFile);
  const live = createLiveFeed();

  function sendFeed(res: ServerResponse, site: Fields<Site>, [type, template]: FeedRoute) {
    const feed = view(template, {
      ...site,
      origin: origin ?? `http://127.0.0.1:${res.req.socket.localPort}`,
      updated: async () => (await stat(articleFile)).mtime.toISOString(),
    });
    return send(res, feed, { headers: { 'content-type': `${type}; charset=utf-8` } });
  }

  async function save(req: IncomingMessage, res: ServerResponse, site: Fields<Site>) {
    const form = await readForm(req);
    const { data, error } = ArticleSchema.safeParse(form);
    if (error) {
      const errors = Object.fromEntries(
        error.issues.map(({ path, message }) => [path[0], `The ${path.join('.')} ${message}.`]),
      );
      return reply(res, view(edit, { ...site, draft: async () => form, errors }).wrap(layout), 422);
    }
    await article.write(data);
    live.announce(data);
    res.writeHead(303, { location: '/' }).end();
  }

  async function route(
    req: IncomingMessage,
    res: ServerResponse,
    path: string,
    site: Fields<Site>,
  ) {
    if (req.method === 'POST' && path === '/edit') return save(req, res, site);
    if (req.method !== 'GET' && req.method !== 'HEAD')
      throw new HttpError(405, 'This page can only be read.');
    if (path === '/') return reply(res, view(home, site).wrap(layout));
    if (path === '/about') return reply(res, view(about, site).wrap(layout));
    if (path === '/statistics') return reply(res, view(statistics, site));
    if (path === '/edit')
      return reply(res, view(edit, { ...site, draft: (v) => v.article, errors: {} }).wrap(layout));
    if (path === '/events') return send(res, live.events);
    const feed = FEEDS.get(path);
    if (feed) return sendFeed(res, site, feed);
    const asset = ASSETS.get(path);
    if (!asset) throw new HttpError(404, 'There is no such page.');
    const body = await readFile(asset[1]);
    res.writeHead(200, { 'content-type': asset[0] }).end(body);
  }

  return (req: IncomingMessage, res: ServerResponse) => {
    const path = req.url!.split('?')[0]!;
    const site = siteFields(req, path, article, behindProxy);
    route(req, res, path, site).catch((error: unknown) => {
      if (!(error instanceof HttpError)) console.error(error);
      const { status, message } =
        error instanceof HttpError ? error : { status: 500, message: 'Something went wrong here.' };
      // Drops what is left of a refused body, so that the client gets to read the answer.
      req.resume();
      return reply(res, view(failure, { ...site, message }).wrap(layout), status);
    });
  };
}
