// The part of answering a request that is the same on every server: render the page up to its first
// chunk, choose how the body is sent, and set the headers that go with that.
import { startPage } from '../engine/compact.js';
import { checkOptions } from '../engine/options.js';
import { Chunks, type StreamOptions } from '../render/chunks.js';
import { toContent } from '../value/content.js';
import { Fragment } from '../value/fragment.js';
import { isXml } from '../value/kind.js';
import { markHandled } from '../value/promise.js';
import type { Renderable } from '../value/renderable.js';
import { COMMENT, EVENT_STREAM_TYPE, isEventStreamType } from './event-format.js';
import { hasEventStream, misplacedEventStream } from './event-stream.js';
import { addToList, copyHeaders, type ResponseHeaders, setDefault, toHeaders } from './headers.js';
import { randomIdPrefix } from './id-prefix.js';
import type { ResponseOptions } from './options.js';
import { isFromScript, type RequestDetails, scriptHeaders } from './request.js';
import { ServerTiming } from './server-timing.js';

/** How the body is sent: in one piece, while the page is still rendering, or not at all. */
export type Body =
  | { kind: 'whole'; markup: string }
  | { kind: 'stream'; first: string; rest: Chunks }
  | { kind: 'none' };

const HTML_TYPE = 'text/html; charset=utf-8';
const XML_TYPE = 'application/xml; charset=utf-8';
const STATUSES_WITHOUT_BODY = [204, 205, 304];

export class Answer {
  readonly #options: ResponseOptions;
  readonly #request: RequestDetails | undefined;
  readonly #givenHeaders: Headers | undefined;
  readonly #currentType: (() => unknown) | undefined;
  readonly #defaultType: string;
  #timing: ServerTiming | undefined;
  /** The page's render. A finished fragment has none. */
  #chunks: Chunks | undefined;
  #first = '';

  /** Starts to render. `currentType` reads the content type that the application has set. */
  constructor(
    page: Renderable,
    options: ResponseOptions,
    request: RequestDetails | undefined,
    currentType?: () => unknown,
  ) {
    markHandled(page);
    checkOptions(options);
    this.#options = options;
    this.#request = request;
    this.#givenHeaders = options.headers && toHeaders(options.headers);
    this.#currentType = currentType;
    this.#defaultType = isXml(page) ? XML_TYPE : HTML_TYPE;

    startPage();
    const content = toContent(page);
    // The finished-fragment path: markup that is a string already needs no render, and so no driver,
    // scope, signal or listener. An aborted request takes the long way, which rejects.
    if (typeof content === 'string' && !options.signal?.aborted && !request?.isAborted)
      this.#first = content;
    else
      this.#chunks = new Chunks(new Fragment(content), this.#renderOptions(), {
        client: request,
        whole: request?.hidesFailure && !options.flushEarly && !this.#hasEventStreamType(),
      });
  }

  /** Whether the page was a finished fragment, so that there is nothing to wait for or to cancel. */
  get isFinished(): boolean {
    return !this.#chunks;
  }

  /** Waits for the first chunk, and rejects if the page fails before it. */
  ready(): Promise<void> | undefined {
    return this.#chunks && this.#takeFirst(this.#chunks);
  }

  cancel(reason?: unknown): void {
    this.#chunks?.cancel(reason);
  }

  /** Sets the response's headers and returns its body. Call it once, after `ready`. */
  prepare(headers: ResponseHeaders, status: number): Body {
    const chunks = this.#chunks;
    if (chunks?.render.failure) throw chunks.render.failure.error;
    const isEvents = !!chunks && hasEventStream(chunks.render);
    if (isEvents) this.#describeEvents(headers);
    if (this.#givenHeaders) copyHeaders(this.#givenHeaders, headers);
    setDefault(headers, 'content-type', this.#defaultType);
    this.#timing?.addTo(headers);
    if (chunks && !isEvents && this.#differsForScripts(chunks))
      addToList(headers, 'vary', scriptHeaders());

    const body = this.#body(status);
    if (body.kind === 'stream') setDefault(headers, 'x-accel-buffering', 'no');
    if (body.kind === 'none') this.cancel();
    if (headers.get('transfer-encoding') && !this.#mayBeChunked(body, headers))
      headers.delete('transfer-encoding');
    return body;
  }

  #renderOptions(): StreamOptions {
    const options = this.#options;
    const forScript = !!this.#request && isFromScript(this.#request);
    if (options.serverTiming) this.#timing = new ServerTiming(options.onField);
    return {
      ...options,
      defer: options.defer ?? !forScript,
      idPrefix: options.idPrefix ?? (forScript ? randomIdPrefix() : undefined),
      onField: this.#timing?.onField ?? options.onField,
    };
  }

  /** Whether the application has set the content type of events, which it may be framing by hand. */
  #hasEventStreamType(): boolean {
    return isEventStreamType(this.#givenHeaders?.get('content-type') ?? this.#currentType?.());
  }

  async #takeFirst(chunks: Chunks): Promise<void> {
    const { flushEarly } = this.#options;
    if (chunks.isWaiting && !flushEarly) await chunks.settled();
    this.#first = chunks.take();
    if (this.#first || chunks.done) return;

    // A page that starts with an async iterable waits for one item, so a failed query can be a 500.
    // A stream of events may not have one for hours.
    const isEvents = this.#hasEventStreamType();
    const wait = flushEarly ? chunks.isWaiting : !isEvents;
    this.#first = await chunks.next({ wait });
    // Some servers send the headers only with the first bytes of the body.
    if (isEvents && !chunks.done) this.#first ||= COMMENT;
  }

  #describeEvents(headers: ResponseHeaders): void {
    if (!this.#first.startsWith(COMMENT)) throw misplacedEventStream();
    headers.set('content-type', EVENT_STREAM_TYPE);
    setDefault(headers, 'cache-control', 'no-cache, no-store');
  }

  /** Whether a script and a navigation would get different markup, which caches must be told. */
  #differsForScripts({ done, hasDeferred, render }: Chunks): boolean {
    if (!this.#request) return false;
    const { defer, idPrefix } = this.#options;
    // A page that is still rendering may yet reach a `defer`.
    if (defer === undefined && (hasDeferred || !done)) return true;
    return idPrefix === undefined && render.hasIds;
  }

  #body(status: number): Body {
    if (STATUSES_WITHOUT_BODY.includes(status)) return { kind: 'none' };
    const chunks = this.#chunks;
    if (!chunks || chunks.done) return { kind: 'whole', markup: this.#first };
    return { kind: 'stream', first: this.#first, rest: chunks };
  }

  /** A whole page is sent with its length, and clients refuse a response that has both headers. */
  #mayBeChunked({ kind }: Body, headers: ResponseHeaders): boolean {
    if (this.#request?.forbidsChunked) return false;
    // Trailers can only follow a chunked body.
    return kind === 'stream' || (kind === 'whole' && !!headers.get('trailer'));
  }
}
