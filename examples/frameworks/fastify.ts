import Fastify from 'fastify';
import { type Renderable, respond } from 'thunkhtml';

export const serve = (page: () => Renderable) =>
  Fastify().get('/', async (request, reply) => {
    // Fastify's automatic HEAD routes take a body, but not a whole Response.
    const { status, headers, body } = await respond(page, { signal: request.signal });
    for (const [name, value] of headers) reply.header(name, value);
    return reply.code(status).send(body);
  });
