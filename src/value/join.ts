import type { Content } from '../engine/place.js';
import { readNow } from '../engine/reader.js';
import type { Scope } from '../engine/scope.js';
import { collect } from './collect.js';
import { capture, isPending, put, toContent } from './content.js';
import { describeValue } from './describe.js';
import { Fragment, type Html } from './fragment.js';
import { CONTENT, isNothing, JOINED } from './kind.js';
import { onceIn } from './lazy.js';
import { isThenable, markHandled } from './promise.js';
import type { Renderable } from './renderable.js';

/** To every rule it is a list, whose items need no further separator. */
class Joined extends Array<unknown> implements Html {
  declare readonly '~thunkhtml': 'html';

  static override get [Symbol.species](): ArrayConstructor {
    return Array;
  }

  get [JOINED](): true {
    return true;
  }

  get [CONTENT](): Content {
    return toContent(this);
  }

  override toString(): string {
    return readNow(toContent(this));
  }

  toJSON(): string {
    return this.toString();
  }
}

function joined(parts: unknown[]): Joined {
  const list = new Joined();
  for (const part of parts) list.push(part);
  return list;
}

const isFunction = (item: unknown): item is (scope: Scope) => unknown => typeof item === 'function';

/** Only its result says whether a function or a promise is left out, so those are resolved first. */
function joinItems(items: unknown[], separator: unknown): unknown {
  if (items.some(isFunction))
    return capture((scope: Scope) =>
      joinItems(
        items.map((item) => (isFunction(item) ? item(scope) : item)),
        separator,
      ),
    );
  if (items.some(isThenable))
    return capture(async (scope: Scope) =>
      joinItems(await Promise.all(items.map((item) => onceIn(scope, item))), separator),
    );

  const parts: unknown[] = [];
  for (const item of items) {
    if (isNothing(item)) continue;
    if (parts.length > 0) parts.push(separator);
    parts.push(capture(item));
  }
  if (!isPending(parts)) return joined(parts);
  return new Fragment((place) => {
    if (!place.keeps) return put(place, parts);
    collect(place, parts, (resolved) => put(place, joined(resolved as unknown[])));
  });
}

/**
 * Joins items with a separator, like `Array.prototype.join`, but keeps `html` items as markup. It skips
 * `null`, `undefined` and booleans. Other items and the separator are escaped for where they are used.
 *
 * @example
 * html`<p>${join(tags.map(link), ', ')}</p>`
 */
export function join(
  items: Iterable<Renderable> | PromiseLike<Iterable<Renderable>>,
  separator: Renderable,
): Html {
  const captured = capture(separator);
  const joinList = (list: unknown) => {
    if (typeof list !== 'object' || !list || !(Symbol.iterator in list))
      throw new TypeError(
        `join takes a list and a separator, as in join(items, ', '), not ${describeValue(list)}`,
      );
    const all = [...(list as Iterable<unknown>)];
    markHandled(all);
    return joinItems(all, captured);
  };
  return (
    isThenable(items) ? capture(Promise.resolve(items).then(joinList)) : joinList(items)
  ) as Html;
}
