import Koa, { type Middleware } from 'koa';
import type { Renderable } from 'thunkhtml';
import { send } from 'thunkhtml/node';

export const sendPages: Middleware<{ page?: Renderable }> = async (ctx, next) => {
  await next();
  if (!ctx.state.page) return;
  await send(ctx.res, ctx.state.page);
  ctx.respond = false;
};

export const serve = (page: () => Renderable) =>
  new Koa().use(sendPages).use((ctx) => {
    ctx.status = 200;
    ctx.state.page = page;
  });
