import { Hono } from 'hono';
import { type Renderable, respond } from 'thunkhtml';

export const serve = (page: () => Renderable) =>
  new Hono().get('/', (c) => respond(page, { signal: c.req.raw.signal }));
