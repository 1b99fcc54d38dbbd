import { InlinePart, type Place } from '../../engine/place.js';
import { capture, isPending } from '../../value/content.js';
import { Fragment, type Html } from '../../value/fragment.js';
import type { Renderable } from '../../value/renderable.js';
import { SET } from './entry.js';
import { schedulerOf } from './scheduler.js';

/**
 * A place in the layout that any part of the page can fill.
 *
 * @example
 * const head: Slot = slot();
 */
export interface Slot {
  /**
   * Adds content to the outlet, in document order. Interpolate the result, as in `${head.add(…)}`:
   * calling it alone does nothing. Equal additions are written once, and of those with the same `key`
   * the last wins. If the page has no outlet, the content is written in place.
   */
  add(content: Renderable, options?: { key?: string | number | undefined }): Html;
  /** Sets the outlet's content, if you interpolate the result. The last in the document wins. Without an outlet, nothing is written. */
  set(content: Renderable): Html;
  /**
   * Writes the slot's content here. `wrap` is given that content with its promises resolved: an
   * array if there are several pieces, and `undefined` if there is none.
   */
  outlet(wrap?: (content: Renderable) => Renderable): Html;
}

/** An `add` or a `set`. */
class EntryPart extends InlinePart {
  constructor(
    readonly slot: Slot,
    readonly key: unknown,
    readonly content: unknown,
  ) {
    super();
  }

  run(place: Place): void {
    schedulerOf(place).addEntry(this.slot, place, this.key, this.content);
  }

  runInline(parent: Place): '' | undefined {
    const { slot, key, content } = this;
    if (!isPending(content) && schedulerOf(parent).addInline(slot, parent, key, content)) return '';
  }
}

/**
 * Creates a slot, which lets any component write to the layout: a title, a stylesheet, a script.
 * Its content belongs to each render, so define it once and use it for every request.
 *
 * @example
 * const title = slot();
 * html`<title>${title.outlet()}</title><h1>Cart</h1>${title.set('Cart')}`
 */
export function slot(): Slot {
  const enter = (content: Renderable, key: unknown) =>
    new Fragment(new EntryPart(self, key, capture(content)));
  const self: Slot = {
    add: (content, options) => enter(content, options?.key),
    set: (content) => enter(content, SET),
    outlet: (wrap) => new Fragment((place) => schedulerOf(place).addOutlet(self, place, wrap)),
  };
  return self;
}
