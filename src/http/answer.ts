// What every way of answering a request has in common: whether to defer, how the page goes out, and
// what the headers must say about that.
import { isXml } from '../value/kind.js';
import { markHandled } from '../value/promise.js';
import type { Renderable } from '../value/renderable.js';
import { Chunks, type StreamOptions } from '../render/chunks.js';

/**
 * Options for `respond` and `send`.
 *
 * @example
 * await respond(notFound, { status: 404, headers: { 'cache-control': 'no-store' } });
 */
export interface ResponseOptions extends StreamOptions {
  /** By default 200. `send` keeps a status that the response already has. */
  status?: number | undefined;
  /** Unless these give a content type it is `text/html`, or for an `xml` fragment `application/xml`. */
  headers?:
    | Headers
    | [string, string][]
    | Record<string, string | number | readonly string[] | undefined>
    | undefined;
  /** Sends the first byte without waiting for the page's promises. A failure then breaks the connection. */
  flushEarly?: boolean | undefined;
}

/** What is known of the request. */
export interface Asker {
  method: string | undefined;
  header(name: string): unknown;
  /** Aborts when the client leaves. */
  signal?: AbortSignal | undefined;
  /** The connection has no way to show that a page was cut short. */
  hidesFailure?: boolean;
}

/** The headers of a response, wherever its framework keeps them. */
export interface ResponseHeaders {
  get(name: string): unknown;
  set(name: string, value: string): void;
  addCookie(cookie: string): void;
}

/** A page in one piece, a page that is still being made, or no body at all. */
export type Shape = 'whole' | 'stream' | 'none';

// htmx, Turbo's frames and its visits, and Unpoly.
const SCRIPT_HEADERS = ['HX-Request', 'Turbo-Frame', 'X-Turbo-Request-Id', 'X-Up-Version'];
// Browsers say `empty` for `fetch` and XMLHttpRequest, but only to HTTPS and to loopback.
const DESTINATION = 'Sec-Fetch-Dest';

const isFromScript = (asker: Asker) =>
  SCRIPT_HEADERS.some((name) => asker.header(name.toLowerCase()) != null) ||
  asker.header(DESTINATION.toLowerCase()) === 'empty';

const BODILESS_STATUSES = [204, 205, 304];
const EVENT_STREAM = /^text\/event-stream/i;

function toHeaders(init: NonNullable<ResponseOptions['headers']>): Headers {
  if (Symbol.iterator in init) return new Headers(init as Headers);
  const headers = new Headers();
  for (const [name, values] of Object.entries(init))
    for (const value of [values ?? []].flat()) headers.append(name, `${value}`);
  return headers;
}

/** Adds to a header that is a list, and keeps all that it has. */
export function addToList(headers: ResponseHeaders, name: string, items: string[]): void {
  const present = `${headers.get(name) ?? ''}`;
  const known = present.split(',').map((item) => item.trim().toLowerCase());
  const missing = items.filter((item) => !known.includes(item.toLowerCase()));
  if (missing.length === 0 || known.includes('*')) return;
  headers.set(name, [present, ...missing].filter(Boolean).join(', '));
}

export class Answer {
  readonly chunks: Chunks;
  readonly #options: ResponseOptions;
  readonly #given: Headers | undefined;
  readonly #asker: Asker | undefined;
  readonly #defaultType: string;

  /** `type` is the content type that the response already has. */
  constructor(value: Renderable, options: ResponseOptions, asker?: Asker, type?: unknown) {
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
    for (const [name, value] of this.#given ?? []) {
      // Cookies add up: middleware may have set its own.
      if (name === 'set-cookie') headers.addCookie(value);
      else headers.set(name, value);
    }
    if (!headers.get('content-type')) headers.set('content-type', this.#defaultType);
    // A page that is not complete may yet reach a `defer`.
    if (this.#asker && this.#options.defer === undefined && (hasDeferred || !done))
      addToList(headers, 'vary', [...SCRIPT_HEADERS, DESTINATION]);
    if (BODILESS_STATUSES.includes(status)) return 'none';
    if (done) return 'whole';
    if (!headers.get('x-accel-buffering')) headers.set('x-accel-buffering', 'no');
    return 'stream';
  }

  get isHead(): boolean {
    return this.#asker?.method === 'HEAD';
  }
}
