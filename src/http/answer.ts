// What every way of answering a request has in common: whether to defer, how the page goes out, and
// what the headers must say about that.
import { isXml } from '../value/kind.js';
import { markHandled } from '../value/promise.js';
import type { Renderable } from '../value/renderable.js';
import { Chunks } from '../render/chunks.js';
import { addToList, copyHeaders, type ResponseHeaders, setDefault, toHeaders } from './headers.js';
import type { ResponseOptions } from './options.js';
import { isFromScript, type RequestDetails, scriptHeaders } from './request.js';

/** A page in one piece, a page that is still being made, or no body at all. */
export type Shape = 'whole' | 'stream' | 'none';

const BODILESS_STATUSES = [204, 205, 304];
const EVENT_STREAM = /^text\/event-stream/i;

export class Answer {
  readonly chunks: Chunks;
  readonly #options: ResponseOptions;
  readonly #given: Headers | undefined;
  readonly #asker: RequestDetails | undefined;
  readonly #defaultType: string;

  /** `type` is the content type that the response already has. */
  constructor(value: Renderable, options: ResponseOptions, asker?: RequestDetails, type?: unknown) {
    markHandled(value);
    this.#options = options;
    this.#asker = asker;
    this.#defaultType = `${isXml(value) ? 'application/xml' : 'text/html'}; charset=utf-8`;
    this.#given = options.headers && toHeaders(options.headers);
    // These may never end, so they cannot wait for their end.
    const mustStream =
      options.flushEarly || EVENT_STREAM.test(`${this.#given?.get('content-type') ?? type}`);
    const defer = options.defer ?? !(asker && isFromScript(asker));
    this.chunks = new Chunks(
      value,
      { ...options, defer },
      { left: asker?.signal, whole: asker?.hidesFailure && !mustStream },
    );
  }

  /** The first chunk. It rejects if the page fails before that. */
  async first(): Promise<string> {
    const first = await this.chunks.first(this.#options.flushEarly);
    const { failure } = this.chunks.render;
    if (failure) throw failure.error;
    return first;
  }

  /** Adds to the response's headers, and says how the page goes out. */
  describe(headers: ResponseHeaders, status: number): Shape {
    const { done, hasDeferred } = this.chunks;
    if (this.#given) copyHeaders(this.#given, headers);
    setDefault(headers, 'content-type', this.#defaultType);
    // A page that is not complete may yet reach a `defer`.
    if (this.#asker && this.#options.defer === undefined && (hasDeferred || !done))
      addToList(headers, 'vary', scriptHeaders());
    if (BODILESS_STATUSES.includes(status)) return 'none';
    if (done) return 'whole';
    if (!headers.get('x-accel-buffering')) headers.set('x-accel-buffering', 'no');
    return 'stream';
  }

  get isHead(): boolean {
    return this.#asker?.method === 'HEAD';
  }
}
