import type { IncomingMessage } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import type { DataHandler, Fields } from 'thunkhtml';
import { z } from 'zod';
import { addressOf } from './request.js';

const text = (max: number) =>
  z.string('is missing').trim().min(1, 'is empty').max(max, 'is too long');

export const ArticleSchema = z.object({ title: text(120), summary: text(300), body: text(20_000) });
export type Article = z.infer<typeof ArticleSchema>;

export const paragraphsOf = ({ body }: Article) => body.split(/\n{2,}/);

export type Role = 'reader' | 'editor';

/** Every page gets the same fields. Each loads only those that its template reads. */
export interface Site {
  name: string;
  role: Role;
  clientIp: string;
  article: Promise<Article>;
  statistics: Promise<{ words: number; minutes: number }>;
}

export function siteFields(
  request: IncomingMessage,
  path: string,
  article: DataHandler<Article>,
  behindProxy: boolean,
): Fields<Site> {
  return {
    name: 'Field Notes',
    // A real site would take this from its session.
    role: path === '/edit' ? 'editor' : 'reader',
    clientIp: () => addressOf(request, behindProxy),
    article: () => article.read(),
    statistics: async (v, { signal }) => {
      // Slow on purpose, to show the fallback.
      await sleep(600, null, { signal });
      const words = (await v.article).body.split(/\s+/).length;
      return { words, minutes: Math.ceil(words / 200) };
    },
  };
}
