import type { RequestHandler } from 'express';
import type { Renderable } from 'thunkhtml';
import { send } from 'thunkhtml/node';

export const handler =
  (page: () => Renderable): RequestHandler =>
  (req, res, next) => {
    send(res, page).catch(next);
  };
