// The text/event-stream format: https://html.spec.whatwg.org/multipage/server-sent-events.html
// A field ends at CR, LF or CRLF, and an event at an empty line. No value can produce either ending.
import { describeValue } from '../value/describe.js';
import { markHandled } from '../value/promise.js';
import type { Renderable } from '../value/renderable.js';

/**
 * One event of an `eventStream`.
 *
 * @example
 * const added: ServerSentEvent = { event: 'added', id: 42, data: html`<li>${title}</li>` };
 */
export interface ServerSentEvent {
  /** The content, rendered as HTML. A string is escaped, as it is in a template. */
  data: Renderable;
  /** The name that the browser listens for. The default is `message`. */
  event?: string | undefined;
  /** When the browser reconnects, it sends the last id in the `Last-Event-ID` header. */
  id?: string | number | bigint | undefined;
  /** How many milliseconds the browser waits before it reconnects. */
  retry?: number | undefined;
}

export const EVENT_STREAM_TYPE = 'text/event-stream';

/** Clients ignore it. It makes a server send its headers, and keeps a quiet connection open. */
export const COMMENT = ':\n\n';

const LINE_BREAK = /\r\n?|\n/g;
/** Browsers ignore an id that contains NUL. */
const NOT_IN_FIELD = /[\r\n\0]/;

export const isEventStreamType = (type: unknown): boolean =>
  `${type}`.toLowerCase().startsWith(EVENT_STREAM_TYPE);

function textField(name: 'event' | 'id', value: unknown): string {
  if (value == null) return '';
  if (typeof value !== 'string' && typeof value !== 'number' && typeof value !== 'bigint')
    throw new TypeError(
      `"${name}" of a server-sent event must be a string, but it is ${describeValue(value)}. Convert it to a string first.`,
    );
  if (NOT_IN_FIELD.test(`${value}`))
    throw new TypeError(
      `"${name}" of a server-sent event cannot contain a line break or a NUL, but it is ${JSON.stringify(`${value}`.slice(0, 80))}. Put such text in "data", or encode it with encodeURIComponent().`,
    );
  return `${name}: ${value}\n`;
}

function retryField(retry: number | undefined): string {
  if (retry == null) return '';
  if (Number.isSafeInteger(retry) && retry >= 0) return `retry: ${retry}\n`;
  throw new RangeError(
    `"retry" of a server-sent event must be a whole number of milliseconds, but it is ${describeValue(retry)}. Write it as in { retry: 5000 }.`,
  );
}

/** The lines that go before an event's data. It throws if the event is invalid. */
export function formatFields(item: ServerSentEvent): string {
  if (typeof item !== 'object' || !item || !('data' in item))
    throw new TypeError(
      `eventStream() expects each event to be an object with a "data" property, but received ${describeValue(item)}. Instead of "yield content", write "yield { data: content }".`,
    );
  markHandled(item.data);
  return textField('event', item.event) + textField('id', item.id) + retryField(item.retry);
}

/** Ends the event. The client joins the lines with LF, as an HTML parser does with CR and CRLF. */
export const formatData = (markup: string): string =>
  `data: ${markup.replace(LINE_BREAK, '\ndata: ')}\n\n`;
