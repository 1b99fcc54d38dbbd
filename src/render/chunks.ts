// A render as a series of strings, which `stream`, `respond` and `send` turn into bytes.
import { startPage } from '../engine/compact.js';
import { checkOptions, type RenderOptions } from '../engine/options.js';
import { WHOLE } from '../engine/place.js';
import { Reader } from '../engine/reader.js';
import { Trail } from './output/trail.js';
import { toContent } from '../value/content.js';
import { markHandled } from '../value/promise.js';
import type { Renderable } from '../value/renderable.js';
import { AsyncDriver } from './driver.js';

/**
 * Options for `stream`.
 *
 * @example
 * stream(page, { signal: request.signal, nonce, onError: (error) => log.error(error) });
 */
export interface StreamOptions extends RenderOptions {
  /** With `false`, deferred content is written in place. That is the default if a script sent the request. */
  defer?: boolean | undefined;
  /** Receives an error that breaks the stream, or a `set` that came after its outlet was sent. Defaults to `console.error`. */
  onError?: ((error: unknown) => void) | undefined;
}

export interface Client {
  /** Aborts when the client disconnects. */
  readonly signal?: AbortSignal | undefined;
  /** Whether the server creates `signal` on first use, which costs more than many a page. */
  readonly hasLazySignal?: boolean;
  /** Whether the client has disconnected already. */
  readonly isAborted?: boolean;
}

interface Connection {
  client?: Client | undefined;
  /** Nothing may be sent before the page is complete. */
  whole?: boolean | undefined;
}

// A chunk is sent once it is this long, or made of this many pieces.
const CHUNK_LENGTH = 8192;
const CHUNK_PIECES = 256;
// What is a few microtasks away counts as ready. A timer would join more, and delay every chunk.
const PATIENCE = 16;

export class Chunks extends AsyncDriver {
  readonly trail = new Trail();
  readonly #reader = new Reader(this.render.root, this.trail);
  readonly #delivered: (() => string)[] = [];
  #reserved = 0;
  /** The first half of a surrogate pair, kept back for its second. */
  #half = '';
  #onBreak: ((error: unknown) => void) | undefined;
  #cancelled = false;
  readonly defers: boolean;
  hasDeferred = false;

  constructor(value: Renderable, options: StreamOptions, { client, whole }: Connection = {}) {
    super(options, options.onError);
    this.defers = options.defer ?? true;
    if (!whole) this.render.root.goLive();
    startPage();
    try {
      checkOptions(options);
      const content = toContent(value);
      if (options.signal) this.stopOnAbort(options.signal);
      // No socket closes within a microtask, and by then most pages are complete and need no signal.
      const listensLater = client?.hasLazySignal && !client.isAborted;
      if (client && !listensLater) this.#listenTo(client);
      this.start(content);
      if (listensLater) void Promise.resolve().then(() => this.#listenTo(client));
    } catch (error) {
      markHandled(value);
      this.render.stop(error);
    }
  }

  #listenTo(client: Client): void {
    const { root, failure } = this.render;
    if (failure || (!root.open && !this.#reserved)) return;
    if (client.signal) this.stopOnAbort(client.signal);
  }

  get done(): boolean {
    return !this.#reader.place && !this.#reserved;
  }

  reserve(): (markup: () => string) => void {
    this.#reserved++;
    return (markup) => void this.#delivered.push(markup);
  }

  cancel(reason?: unknown): void {
    this.#cancelled = true;
    if (this.done || this.render.failure) return;
    this.render.stop(
      reason === undefined
        ? new DOMException('the stream was cancelled by its reader', 'AbortError')
        : reason,
    );
  }

  /** From now on a failure can no longer reach the caller: it is reported, and `onBreak` is called. */
  commit(onBreak: (error: unknown) => void): void {
    this.#onBreak = onBreak;
    this.changed();
  }

  override changed(): void {
    super.changed();
    const { failure } = this.render;
    const onBreak = this.#onBreak;
    if (!failure || !onBreak || this.#cancelled) return;
    this.#onBreak = undefined;
    // An abort is the caller's own doing or the client's leaving. A time limit is a failure.
    if (!this.isAborted || (failure.error as Error | undefined)?.name === 'TimeoutError')
      this.report(failure.error);
    onBreak(failure.error);
  }

  /** Whether the page has a pending promise outside of `defer` and async iterables. */
  get isWaiting(): boolean {
    return this.render.root.busy > 0 && !this.render.failure;
  }

  /** Resolves when the page is no longer waiting. It pulls no async iterable. */
  settled(): Promise<void> {
    return this.until(() => !this.isWaiting);
  }

  /**
   * All that is ready, once there is something. It is empty only at the end, unless `wait` is false:
   * then it gives up on what takes more than a few microtasks.
   */
  async next({ wait = true } = {}): Promise<string> {
    let out = '';
    for (let pieces = 1; ; pieces++) {
      out += this.take();
      if (this.done || out.length >= CHUNK_LENGTH || (out && pieces >= CHUNK_PIECES)) return out;
      this.#reader.place?.drained();
      const seen = this.changes;
      if (!out && wait) await this.until(() => this.changes > seen);
      for (let ticks = 0; this.changes === seen && !this.render.failure; ticks++) {
        if (ticks === PATIENCE) return out;
        await undefined;
      }
    }
  }

  /** Late sections go wherever the page has paused between two tags, if a script can run there. */
  #canDeliver(): boolean {
    const { place, fix } = this.#reader;
    if (!place) return true;
    if (place.pace === WHOLE || fix) return false;
    const { current, unfinished } = this.trail.now();
    return !current.runsNoScript && !unfinished;
  }

  /** All that is ready now. It throws if the render has failed. */
  take(): string {
    if (this.render.failure) throw this.render.failure.error;
    const reader = this.#reader;
    let out = this.#half + reader.read();
    const split = !!reader.place && (out.charCodeAt(out.length - 1) & 0xfc00) === 0xd800;
    this.#half = split ? out.slice(-1) : '';
    if (split) out = out.slice(0, -1);
    // One late section may deliver others.
    if (this.#delivered.length && this.#canDeliver()) {
      for (const markup of this.#delivered) out += markup();
      this.#reserved -= this.#delivered.splice(0).length;
    }
    if (this.done) this.finish();
    return out;
  }
}
