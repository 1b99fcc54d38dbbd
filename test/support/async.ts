import { setTimeout } from 'node:timers/promises';

export const sleep = setTimeout;

/** A promise that the test settles. */
export function gate() {
  let open, fail;
  const promise = new Promise((resolve, reject) => ([open, fail] = [resolve, reject]));
  return Object.assign(promise, { open, fail });
}

export const failAfter = (ms, error = new Error('boom')) =>
  sleep(ms).then(() => Promise.reject(error));

export async function* items(...values) {
  for (const value of values) yield await sleep(1, value);
}

export const textOf = (stream) => new Response(stream).text();

/** Reads a byte stream by hand: a chunk, or up to some text. `seen` is all that has come so far. */
export function reading(stream) {
  const reader = stream.getReader();
  const decoder = new TextDecoder('utf-8', { fatal: true });
  const self = {
    seen: '',
    async chunk() {
      const { value } = await reader.read();
      const text = value && decoder.decode(value, { stream: true });
      self.seen += text ?? '';
      return text;
    },
    async upTo(text) {
      while (!self.seen.includes(text))
        if ((await self.chunk()) === undefined) throw new Error(`the stream ended without ${text}`);
      return self.seen;
    },
    async rest() {
      while ((await self.chunk()) !== undefined);
      return self.seen;
    },
    cancel: () => reader.cancel(),
  };
  return self;
}

/** The rejections that nobody handled while `run` ran, and shortly after. */
export async function unhandledDuring(run) {
  const seen = [];
  const listener = (error) => seen.push(error);
  process.on('unhandledRejection', listener);
  try {
    await run();
    await sleep(40);
  } finally {
    process.off('unhandledRejection', listener);
  }
  return seen;
}
