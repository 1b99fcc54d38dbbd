import { optionsOf } from '../engine/options.js';
import { pathOf } from '../engine/path.js';
import { put } from '../value/content.js';
import { describeValue } from '../value/describe.js';
import { Fragment, type Html } from '../value/fragment.js';
import { markHandled } from '../value/promise.js';
import type { Renderable } from '../value/renderable.js';

const DEFAULT_PREFIX = 'id';
// No path has this letter. So no id is the start of another, and `${id}${index}` is unique too.
const END = 'x';

/**
 * Calls `content` with an id that nothing else in the render has, for `for`, `aria-describedby` and
 * the like. The id is valid in a CSS selector, and the same page always gets the same ids. Add a
 * suffix to make more, as in `${id}-hint`. The render option `idPrefix` sets how ids start.
 *
 * @example
 * uniqueId((id) => html`<label for="${id}">Name</label><input id="${id}" name="name">`)
 */
export function uniqueId(content: (id: string) => Renderable): Html {
  if (typeof content !== 'function') {
    markHandled(content);
    throw new TypeError(
      `uniqueId() expects a function that receives the id, but was given ${describeValue(content)}. Write uniqueId((id) => html\`<input id="\${id}">\`).`,
    );
  }
  return new Fragment((place) => {
    const { render } = place;
    render.hasIds = true;
    put(place, content(`${optionsOf(render).idPrefix ?? DEFAULT_PREFIX}-${pathOf(place)}${END}`));
  });
}
