import type { Renderable } from '../value/renderable.js';
import { Chunks, type StreamOptions } from './chunks.js';

// The inferred type would make the declarations import Node's.
export const encoder: { encode(text: string): Uint8Array } = /* @__PURE__ */ new TextEncoder();

/** `first` is a chunk that was already taken. `onBreak` is called if the page then fails. */
export function toStream(
  chunks: Chunks,
  first = '',
  onBreak?: () => void,
): ReadableStream<Uint8Array> {
  return new ReadableStream<Uint8Array>(
    {
      start(controller) {
        if (first) controller.enqueue(encoder.encode(first));
        // When a client leaves, Hono aborts the signal and then cancels. The delay lets the cancel win.
        chunks.commit((error) => {
          onBreak?.();
          queueMicrotask(() => controller.error(error));
        });
      },
      async pull(controller) {
        const chunk = await chunks.next();
        if (chunk) controller.enqueue(encoder.encode(chunk));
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
