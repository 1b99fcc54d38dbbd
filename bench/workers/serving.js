// One server with one engine. It answers a message with its port and the CPU time that it has used.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { byHand, ours } from '../engines/serving-pages.js';
import { answer } from '../measure.js';

const [serverName, engineName] = process.argv.slice(2);
const HTML = 'text/html; charset=utf-8';

const servers = {
  async 'node:http'() {
    const { send } = await import('thunkhtml/node');
    const end = (res, markup) => res.setHeader('content-type', HTML).end(markup.toString());
    const routes = {
      ours: {
        '/fragment': (res) => send(res, ours.fragment()),
        '/page': (res) => send(res, ours.page()),
      },
      byHand: {
        '/fragment': (res) => end(res, byHand.fragment()),
        '/page': async (res) => end(res, await byHand.page()),
      },
    }[engineName];
    return createServer((req, res) => routes[req.url](res));
  },

  async Fastify() {
    const { default: Fastify } = await import('fastify');
    const { send } = await import('thunkhtml/fastify');
    const end = (reply, markup) => reply.type(HTML).send(markup.toString());
    const app = Fastify();
    if (engineName === 'ours') {
      app.get('/fragment', (request, reply) => send(reply, ours.fragment()));
      app.get('/page', (request, reply) => send(reply, ours.page()));
    } else {
      app.get('/fragment', (request, reply) => void end(reply, byHand.fragment()));
      app.get('/page', async (request, reply) => end(reply, await byHand.page()));
    }
    await app.ready();
    return app.server;
  },

  async Hono() {
    const { createAdaptorServer } = await import('@hono/node-server');
    const { Hono } = await import('hono');
    const { send } = await import('thunkhtml/hono');
    const app = new Hono();
    if (engineName === 'ours') {
      app.get('/fragment', (c) => send(c, ours.fragment()));
      app.get('/page', (c) => send(c, ours.page()));
    } else {
      // A primitive string is what takes the fast paths of `c.html` and of the adapter.
      app.get('/fragment', (c) => c.html(byHand.fragment().toString()));
      app.get('/page', async (c) => c.html((await byHand.page()).toString()));
    }
    return createAdaptorServer({ fetch: app.fetch });
  },
};

const server = await servers[serverName]();
server.keepAliveTimeout = 600_000;
await once(server.listen(0, '127.0.0.1'), 'listening');

answer(() => {
  const { user, system } = process.cpuUsage();
  return { port: server.address().port, cpu: user + system };
});
