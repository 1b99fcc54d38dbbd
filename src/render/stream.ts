import type { Renderable } from '../value/renderable.js';
import { Chunks, type StreamOptions } from './chunks.js';

// Made on first use, because Jest's jsdom environment has no TextEncoder and can still render strings.
let utf8: InstanceType<typeof TextEncoder> | undefined;

export const encode = (text: string): Uint8Array => (utf8 ??= new TextEncoder()).encode(text);

/** `first` is a chunk that was already taken. `onBreak` is called if the page then fails. */
export function toStream(
  chunks: Chunks,
  first = '',
  onBreak?: () => void,
): ReadableStream<Uint8Array> {
  return new ReadableStream<Uint8Array>(
    {
      start(controller) {
        if (first) controller.enqueue(encode(first));
        // When a client leaves, Hono aborts the signal and then cancels. The delay lets the cancel win.
        chunks.commit((error) => {
          onBreak?.();
          queueMicrotask(() => controller.error(error));
        });
      },
      async pull(controller) {
        const chunk = await chunks.next();
        if (chunk) controller.enqueue(encode(chunk));
        if (chunks.done) controller.close();
      },
      cancel: (reason) => chunks.cancel(reason),
    },
    // Nothing is read ahead, so an async iterable runs no faster than the reader.
    { highWaterMark: 0 },
  );
}

/**
 * Renders to a stream of UTF-8. It sends all that is ready before it waits, and pulls an async
 * iterable only as fast as it is read. Cancelling it aborts `scope.signal` and closes iterators.
 *
 * @example
 * await stream(page).pipeTo(destination);
 */
export function stream(value: Renderable, options: StreamOptions = {}): ReadableStream<Uint8Array> {
  return toStream(new Chunks(value, options));
}
