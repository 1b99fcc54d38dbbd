import { Hono } from 'hono';
import type { Renderable } from 'thunkhtml';
import { send } from 'thunkhtml/hono';

export const serve = (page: () => Renderable) => new Hono().get('/', (c) => send(c, page));
