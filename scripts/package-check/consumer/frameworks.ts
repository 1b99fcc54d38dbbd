// Posts a form to Hono and to Fastify, and prints each status, cookie and page.
import Fastify from 'fastify';
import { Hono } from 'hono';
import { html } from 'thunkhtml';
import { send as sendReply } from 'thunkhtml/fastify';
import { send } from 'thunkhtml/hono';

const page = (text: unknown) => html`<p>${Promise.resolve(`${text}`)}</p>`;
const post = { method: 'POST', body: 'a < b', headers: { 'content-type': 'text/plain' } } as const;

const hono = new Hono().post('/', async (c) => {
  c.status(201);
  c.header('set-cookie', 'a=1');
  return send(c, page(await c.req.text()));
});
const fastify = Fastify().post('/', (request, reply) =>
  sendReply(reply.code(201).header('set-cookie', 'a=1'), page(request.body)),
);

async function main() {
  const response = await hono.request('/', post);
  console.log(`${response.status}`, response.headers.get('set-cookie'), await response.text());
  const { statusCode, headers, body } = await fastify.inject({ url: '/', ...post });
  console.log(`${statusCode}`, headers['set-cookie'], body);
}
void main();
