// What each kind of value means as content: at once where it can be known, and else as a part.
import {
  type Content,
  type Driver,
  type Explain,
  InlinePart,
  MAX_DEPTH,
  type Place,
  SequenceBuilder,
  tooDeep,
} from '../engine/place.js';
import type { Scope } from '../engine/scope.js';
import { escapeText } from '../escape/html.js';
import { numberText } from '../escape/number.js';
import { classOf, contentOf, Fragment, HasContent, originOf, placeholderPart } from './fragment.js';
import { CONTENT, Finished, isArray, isJoined, isPrimitive, isRaw, ORIGIN } from './kind.js';
import { onceIn } from './lazy.js';
import { isThenable, markHandled } from './promise.js';
import { textOf } from './text.js';

function driverOf({ render }: Place): Driver {
  if (render.driver) return render.driver;
  const error = new Error(
    'the content contains a promise or an async iterable, so it cannot be rendered synchronously. Use `await render(…)` instead of renderSync() or toString().',
  );
  render.stop(error);
  throw error;
}

/** A part that fills its place with one value. */
export abstract class ValuePart extends InlinePart {
  /** It may read the place's context, scope, region and render, which its parent has too. */
  protected abstract valueAt(place: Place): unknown;

  run(place: Place): void {
    put(place, this.valueAt(place));
  }

  runInline(parent: Place): Content {
    return contentAt(parent, this.valueAt(parent));
  }
}

type HoleFunction = (scope: Scope) => unknown;

class FunctionPart extends ValuePart {
  constructor(readonly call: HoleFunction) {
    super();
  }

  protected valueAt(place: Place): unknown {
    const { call } = this;
    return call(place.scopeHere());
  }
}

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
  if (typeof value === 'function') return new Fragment(new FunctionPart(value as HoleFunction));
  if (typeof value !== 'object' || !value || value instanceof Fragment) return value;
  if (value instanceof Finished) return value;
  if (isArray(value) && !('then' in value))
    return isJoined(value) ? value : captureArray(value, depth);
  if (value instanceof HasContent) return new Fragment(value.contentNow());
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

export type { Explain };

/**
 * A value as content between tags. A placeholder's value comes later, and an error in it must name
 * the hole. `explain` does that for the placeholders in a list. For any other, the caller does.
 */
export function toContent(value: unknown, explain?: Explain, depth = 0): Content {
  if (typeof value === 'string') return escapeText(value);
  if (typeof value === 'number') return numberText(value);
  return value instanceof Fragment ? value.markup : otherContent(value, explain, depth);
}

// Apart from the three common kinds above, so that those stay small enough to be inlined.
function otherContent(value: unknown, explain: Explain | undefined, depth: number): Content {
  const captured = isArray(value) ? value : capture(value);
  if (isArray(captured)) return listContent(captured, explain, depth);
  return contentOf(captured) ?? escapeText(textOf(captured));
}

function listContent(items: unknown[], explain: Explain | undefined, depth: number): Content {
  if (depth > MAX_DEPTH) throw tooDeep();
  let out = '';
  let sequence: SequenceBuilder | undefined;
  try {
    for (let i = 0; i < items.length; i++) {
      const content = toContent(items[i], explain, depth + 1);
      if (typeof content === 'string') out += content;
      else {
        (sequence ??= new SequenceBuilder()).add(out, content, explain);
        out = '';
      }
    }
  } catch (error) {
    markHandled(items);
    throw error;
  }
  return sequence ? sequence.end(out) : out;
}

function putItem(place: Place, item: unknown): void {
  if (place.keeps) place.child().run((child) => keepIn(child, capture(item)));
  else put(place, item);
}

/** Under this key a function is passed down that takes the place of `toContent`. `xml` gives one. */
export const TO_CONTENT = Symbol.for('thunkhtml.toContent');

/** A value as content between the tags of HTML or, if the place is in an `xml` template, of XML. */
function contentAt({ context }: Place, value: unknown): Content {
  const toXmlContent = context?.get(TO_CONTENT) as typeof toContent | undefined;
  return toXmlContent ? toXmlContent(value) : toContent(value);
}

/** Fills a place with any value: as markup between tags, and as it is in the other positions. */
export function put(place: Place, value: unknown): void {
  if (!place.keeps) return place.write(contentAt(place, value));
  const captured = capture(value);
  if (!isPending(captured)) place.keep(captured);
  // The part that called this has used the place, and may have given it a cleanup or a handler.
  else place.child().run((child) => keepIn(child, captured));
}

/** Resolves a value in a new place, whose children mirror its shape, for `collect` to read back. */
export function keepIn(place: Place, captured: unknown): void {
  if (!isPending(captured)) return place.keep(captured);
  if (isArray(captured)) {
    place.keepList();
    for (const item of captured) putItem(place, item);
    return;
  }
  const part = originOf(captured)?.settle ?? placeholderPart(captured);
  if (part) part(place);
  else keepMarkup(place, captured as Fragment);
}

/** Renders a template that has pending holes, so that its finished markup becomes the value. */
function keepMarkup(place: Place, fragment: Fragment): void {
  place.keepMarkup();
  // `collect` makes a fragment of the same class.
  place.keep(fragment);
  if (place.context?.get(TO_CONTENT)) place.provide(TO_CONTENT, undefined);
  place.write(fragment.markup);
}
