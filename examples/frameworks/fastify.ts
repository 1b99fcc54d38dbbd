import Fastify from 'fastify';
import type { Renderable } from 'thunkhtml';
import { send } from 'thunkhtml/fastify';

export const serve = (page: () => Renderable) =>
  Fastify().get('/', (request, reply) => send(reply, page));
