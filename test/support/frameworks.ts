// One application for each server. Middleware sets a cookie before the handler and one after it, and
// compresses. The handler reads the body, sets what `given` says, and sends `given.page(body)`.
import { createServer } from 'node:http';
import { createServer as createHttp2Server } from 'node:http2';
import { text } from 'node:stream/consumers';
import fastifyCompress from '@fastify/compress';
import fastifyCookie from '@fastify/cookie';
import { createAdaptorServer } from '@hono/node-server';
import compression from 'compression';
import express from 'express';
import express4 from 'express4';
import Fastify from 'fastify';
import { Hono } from 'hono';
import { compress } from 'hono/compress';
import { setCookie } from 'hono/cookie';
import Koa from 'koa';
import koaCompress from 'koa-compress';
import { send as sendFastify } from 'thunkhtml/fastify';
import { send as sendHono } from 'thunkhtml/hono';
import { send } from 'thunkhtml/node';
import { sendPages } from '../fixtures/frameworks/koa.js';

/** A `fragment` is passed as it is, so that `send` needs no render for it. */
const pageOf = (given, body) => given.fragment ?? (() => given.page(body));

const node = (create) => (given) =>
  create(async (req, res) => {
    const body = await text(req);
    res.setHeader('set-cookie', ['before=1', 'after=1']);
    res.statusCode = given.status ?? 200;
    for (const [name, value] of Object.entries(given.headers ?? {})) res.setHeader(name, value);
    send(res, pageOf(given, body), given.options).catch(() => res.writeHead(500).end());
  });

const withExpress = (create) => (given) =>
  createServer(
    create()
      .set('env', 'test')
      .use(compression({ threshold: 0 }), create.text(), (req, res, next) => {
        res.cookie('before', '1').cookie('after', '1');
        next();
      })
      .all('/', (req, res, next) => {
        res.status(given.status ?? 200).set(given.headers ?? {});
        send(res, pageOf(given, req.body), given.options).catch(next);
      }),
  );

const koa = (given) =>
  createServer(
    new Koa()
      // The recipe passes no options.
      .use(
        given.options
          ? async (ctx, next) => (await next(), send(ctx.res, ctx.state.page, given.options))
          : sendPages,
      )
      .use(koaCompress({ threshold: 0 }))
      .use(async (ctx, next) => {
        ctx.cookies.set('before', '1');
        await next();
        ctx.cookies.set('after', '1');
      })
      .use(async (ctx) => {
        const body = await text(ctx.req);
        ctx.status = given.status ?? 200;
        ctx.set(given.headers ?? {});
        ctx.state.page = pageOf(given, body);
      })
      .callback(),
  );

const fastify = (options) => async (given) => {
  const app = Fastify(options);
  await app.register(fastifyCompress, { threshold: 0 });
  app.addHook('onRequest', async (request, reply) => void reply.setCookie('before', '1'));
  app.addHook('onSend', async (request, reply) => void reply.setCookie('after', '1'));
  await app.register(fastifyCookie);
  app.all('/', async (request, reply) => {
    reply.code(given.status ?? 200).headers(given.headers ?? {});
    await sendFastify(reply, pageOf(given, request.body), given.options);
  });
  return (await app.ready()).server;
};

const hono = (options) => (given) => {
  const app = new Hono()
    .use(compress({ threshold: 0 }))
    .use(async (c, next) => {
      setCookie(c, 'before', '1');
      // As `cors` does. From then on Hono keeps the headers elsewhere.
      if (options.createServer) void c.res;
      await next();
      setCookie(c, 'after', '1');
    })
    .all('/', async (c) => {
      const body = await c.req.text();
      if (given.status) c.status(given.status);
      for (const [name, value] of Object.entries(given.headers ?? {})) c.header(name, value);
      return sendHono(c, pageOf(given, body), given.options);
    });
  return createAdaptorServer({ fetch: app.fetch, overrideGlobalObjects: false, ...options });
};

export const FRAMEWORKS = {
  'node:http': node(createServer),
  'node:http2': node(createHttp2Server),
  'Express 4': withExpress(express4),
  'Express 5': withExpress(express),
  Koa: koa,
  Fastify: fastify({}),
  'Fastify on http2': fastify({ http2: true }),
  Hono: hono({}),
  'Hono on http2': hono({ createServer: createHttp2Server }),
};
