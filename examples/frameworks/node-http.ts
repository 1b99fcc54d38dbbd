import { createServer } from 'node:http';
import type { Renderable } from 'thunkhtml';
import { send } from 'thunkhtml/node';

export const serve = (page: () => Renderable) =>
  createServer((req, res) => {
    send(res, page).catch(() => res.writeHead(500).end('Internal Server Error'));
  });
