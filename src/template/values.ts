// What each kind of value means: as text between tags, and as a plain string for the other positions.
import {
  type Content,
  type Driver,
  ignore,
  MAX_DEPTH,
  type Place,
  tooDeep,
} from '../engine/place.js';
import { escapeText } from '../escape/html.js';
import { numberText } from '../escape/number.js';
import { TemplateError } from './error.js';
import { ATTRS, brand, CONTENT, contentOf, Fragment, isRaw, JSON_VALUE } from './fragment.js';

export const { isArray } = Array as { isArray(value: unknown): value is unknown[] };

/** A rejection is reported by the render that reaches it, so it must not count as unhandled. */
export function markHandled(value: unknown, depth = 0): void {
  if (value instanceof Promise) value.catch(ignore);
  else if (isArray(value) && depth < 4) for (const item of value) markHandled(item, depth + 1);
}

function driverOf({ render }: Place): Driver {
  if (render.driver) return render.driver;
  const error = new Error(
    'the content holds a promise or an async iterable: use `await render(…)`',
  );
  render.stop(error);
  throw error;
}

/**
 * Fixes a value as it is now. An iterable becomes an array, and whatever resolves later becomes a
 * fragment that holds a part.
 */
export function capture(value: unknown, depth = 0): unknown {
  if (typeof value === 'function')
    return new Fragment((place) => put(place, value(place.render.scope)));
  if (typeof value !== 'object' || !value || value instanceof Fragment || isRaw(value))
    return value;
  if (CONTENT in value) return new Fragment(contentOf(value)!);
  if (typeof (value as PromiseLike<unknown>).then === 'function') {
    markHandled(value);
    let result: unknown;
    return new Fragment((place) =>
      driverOf(place).wait(place, value as PromiseLike<unknown>, (settled) =>
        put(place, (result ??= capture(settled))),
      ),
    );
  }
  if (Symbol.asyncIterator in value) {
    return new Fragment((place) => {
      place.list = true;
      driverOf(place).iterate(place, value as AsyncIterable<unknown>, (item) =>
        putItem(place, item),
      );
    });
  }
  if (
    !(Symbol.iterator in value) ||
    value instanceof URLSearchParams ||
    value instanceof Uint8Array
  )
    return value;
  if (depth > MAX_DEPTH) throw tooDeep();
  return Array.from(value as Iterable<unknown>, (item) => capture(item, depth + 1));
}

/** Whether a captured value has anything left to resolve. */
export const isPending = (value: unknown): boolean =>
  isArray(value) ? value.some(isPending) : typeof (contentOf(value) ?? '') !== 'string';

/** A resolved value as a plain string. A fragment gives its markup. */
export function textOf(value: unknown): string {
  if (typeof value === 'string') return value;
  if (value == null || typeof value === 'boolean') return '';
  if (isArray(value)) return value.map(textOf).join('');
  if (
    typeof value === 'number' ||
    typeof value === 'bigint' ||
    value instanceof URL ||
    value instanceof URLSearchParams
  )
    return `${value}`;
  const text = contentOf(value) ?? brand<() => string>(value, JSON_VALUE)?.();
  if (text !== undefined) return text as string;
  if (brand(value, ATTRS))
    throw new TemplateError('attrs() stands outside a tag', 'Write <div ${attrs(…)}>.');
  throw new TypeError(
    `a hole cannot hold this ${{}.toString.call(value).slice(8, -1)}. Pass one of its fields, format it as a string (date.toISOString()), or use json(value).`,
  );
}

/** A value as content between tags. */
export function toContent(value: unknown, depth = 0): Content {
  if (typeof value === 'string') return escapeText(value);
  if (typeof value === 'number') return numberText(value);
  return value instanceof Fragment ? value[CONTENT] : otherContent(value, depth);
}

// Apart from the three common kinds above, so that those stay small enough to be inlined.
function otherContent(value: unknown, depth: number): Content {
  if (!isArray(value)) value = capture(value);
  if (!isArray(value)) return contentOf(value) ?? escapeText(textOf(value));
  if (depth > MAX_DEPTH) throw tooDeep();
  let out = '';
  let parts: Content[] | undefined;
  try {
    for (let i = 0; i < value.length; i++) {
      const content = toContent(value[i], depth + 1);
      if (typeof content === 'string') out += content;
      else {
        (parts ??= []).push(out, content);
        out = '';
      }
    }
  } catch (error) {
    markHandled(value);
    throw error;
  }
  return parts ? [parts, out] : out;
}

function putItem(place: Place, item: unknown): void {
  if (place.keeps) place.child().run((child) => put(child, item));
  else put(place, item);
}

/** Fills a place with any value: as markup in text, and as it is in the other positions. */
export function put(place: Place, value: unknown): void {
  if (!place.keeps) return place.write(toContent(value));
  value = capture(value);
  const content = contentOf(value);
  if (!isPending(value)) place.value = value;
  else if (isArray(value)) {
    place.list = true;
    for (const item of value) putItem(place, item);
  } else {
    const child = place.child();
    child.keeps = typeof content === 'function';
    child.run(() => child.write(content!));
  }
}
