// What each kind of value means as content: at once where it can be known, and else as a part.
import { type Content, type Driver, MAX_DEPTH, type Place, tooDeep } from '../engine/place.js';
import { escapeText } from '../escape/html.js';
import { numberText } from '../escape/number.js';
import { classOf, contentOf, Fragment, originOf } from './fragment.js';
import { CONTENT, Finished, isArray, isJoined, isPrimitive, isRaw, ORIGIN } from './kind.js';
import { onceIn } from './lazy.js';
import { isThenable, markHandled } from './promise.js';
import { textOf } from './text.js';

function driverOf({ render }: Place): Driver {
  if (render.driver) return render.driver;
  const error = new Error(
    'the content holds a promise or an async iterable: use `await render(…)`',
  );
  render.stop(error);
  throw error;
}

const fromFunction = (call: (scope: unknown) => unknown) =>
  new Fragment((place) => put(place, call(place.scopeHere())));

/** Holds the place until the promise settles, and continues with its value. */
export function waitFor<T>(place: Place, promise: PromiseLike<T>, then: (value: T) => void): void {
  driverOf(place).wait(place, onceIn(place.render.scope, promise), then);
}

function fromPromise(promise: PromiseLike<unknown>): Fragment {
  markHandled(promise);
  // Kept for the next render, since an iterator that the promise gives can be read only once.
  let last: { settled: unknown; captured: unknown } | undefined;
  return new Fragment((place) =>
    waitFor(place, promise, (settled) => {
      // A lazy query gives each render a result of its own.
      if (!last || last.settled !== settled) last = { settled, captured: capture(settled) };
      put(place, last.captured);
    }),
  );
}

const fromAsyncIterable = (items: AsyncIterable<unknown>) =>
  new Fragment((place) => {
    place.keepList();
    driverOf(place).iterate(place, items, (item) => putItem(place, item));
  });

/** These can be iterated, but are one value and no list. */
const isOneValue = (value: object) =>
  value instanceof URLSearchParams || value instanceof Uint8Array;

function captureItems(items: Iterable<unknown>, depth: number): unknown[] {
  if (depth > MAX_DEPTH) throw tooDeep();
  const captured: unknown[] = [];
  for (const item of items) captured.push(capture(item, depth + 1));
  return captured;
}

function captureArray(items: unknown[], depth: number): unknown[] {
  for (let index = 0; index < items.length; index++)
    if (!isPrimitive(items[index])) return captureItems(items, depth);
  return items.slice();
}

/**
 * Fixes a value as it is now. An iterable becomes an array, and whatever resolves later becomes a
 * fragment that holds a part.
 */
export function capture(value: unknown, depth = 0): unknown {
  if (typeof value === 'function') return fromFunction(value as () => unknown);
  if (typeof value !== 'object' || !value || value instanceof Fragment) return value;
  if (value instanceof Finished) return value;
  if (isArray(value) && !('then' in value))
    return isJoined(value) ? value : captureArray(value, depth);
  if (CONTENT in value)
    return isRaw(value) ? value : new (classOf(value))(contentOf(value)!, originOf(value));
  if (isThenable(value)) return fromPromise(value);
  if (Symbol.asyncIterator in value) return fromAsyncIterable(value as AsyncIterable<unknown>);
  if (Symbol.iterator in value && !isOneValue(value))
    return captureItems(value as Iterable<unknown>, depth);
  return value;
}

/** Whether a captured value has anything left to resolve. */
export function isPending(value: unknown): boolean {
  if (isPrimitive(value)) return false;
  if (isArray(value)) return value.some(isPending);
  if (!(value instanceof Fragment) || typeof value.markup === 'string') return false;
  const origin = value[ORIGIN];
  return !origin || !!origin.settle;
}

/** Adds to an error which hole it is about. */
export type Explain = (error: unknown) => void;

/** A bare part stands for a value that comes later, and what is wrong with that is this hole's. */
export function atHole(content: Content, explain: Explain | undefined): Content {
  if (typeof content !== 'function' || !explain) return content;
  return (place) => {
    place.explainErrors(explain);
    content(place);
  };
}

/** A value as content between tags. */
export function toContent(value: unknown, explain?: Explain, depth = 0): Content {
  if (typeof value === 'string') return escapeText(value);
  if (typeof value === 'number') return numberText(value);
  if (!(value instanceof Fragment)) return otherContent(value, explain, depth);
  return typeof value.markup === 'string' ? value.markup : atHole(value.markup, explain);
}

// Apart from the three common kinds above, so that those stay small enough to be inlined.
function otherContent(value: unknown, explain: Explain | undefined, depth: number): Content {
  const captured = isArray(value) ? value : capture(value);
  if (isArray(captured)) return listContent(captured, explain, depth);
  return atHole(contentOf(captured) ?? escapeText(textOf(captured)), explain);
}

function listContent(items: unknown[], explain: Explain | undefined, depth: number): Content {
  if (depth > MAX_DEPTH) throw tooDeep();
  let out = '';
  let parts: Content[] | undefined;
  try {
    for (let i = 0; i < items.length; i++) {
      const content = toContent(items[i], explain, depth + 1);
      if (typeof content === 'string') out += content;
      else {
        (parts ??= []).push(out, content);
        out = '';
      }
    }
  } catch (error) {
    markHandled(items);
    throw error;
  }
  parts?.push(out);
  return parts ?? out;
}

function putItem(place: Place, item: unknown): void {
  if (place.keeps) place.child().run((child) => put(child, item));
  else put(place, item);
}

/** Under this key a function is passed down that takes the place of `toContent`. `xml` gives one. */
export const TO_CONTENT = Symbol.for('thunkhtml.toContent');

/** Fills a place with any value: as markup in text, and as it is in the other positions. */
export function put(place: Place, value: unknown): void {
  const given = place.context?.get(TO_CONTENT) as typeof toContent | undefined;
  if (!place.keeps) return place.write(given ? given(value) : toContent(value));
  const captured = capture(value);
  if (!isPending(captured)) return place.keep(captured);
  if (isArray(captured)) {
    place.keepList();
    for (const item of captured) putItem(place, item);
    return;
  }
  const { markup } = captured as Fragment;
  const child = place.child();
  const settle = originOf(captured)?.settle;
  if (settle) return child.run(settle);
  if (typeof markup === 'function') return child.run(markup);
  child.keepMarkup();
  // For `collect`, which gives a fragment of the same kind.
  child.keep(captured);
  if (given) child.provide(TO_CONTENT, undefined);
  child.run(() => child.write(markup));
}
