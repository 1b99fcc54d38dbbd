// The outlets of one slot that have not been written yet.
import { inDocumentOrder } from '../../engine/path.js';
import type { Place } from '../../engine/place.js';
import type { Renderable } from '../../value/renderable.js';

export interface Outlet {
  readonly place: Place;
  readonly wrap: ((content: Renderable) => Renderable) | undefined;
  /** An error boundary around it may drop it. */
  readonly isInBoundary: boolean;
  /** It has been written or dropped. */
  isRemoved: boolean;
}

/** What decides which slot is written first. */
export interface Rank {
  readonly hasWrapper: boolean;
  /** That of the slot's first outlet. */
  readonly place: Place;
}

const byPlace = (a: Outlet | Rank, b: Outlet | Rank) => inDocumentOrder(a.place, b.place);

// Wrappers go first, since they may add to other slots.
export const byRank = (a: Rank, b: Rank): number =>
  Number(b.hasWrapper) - Number(a.hasWrapper) || byPlace(a, b);

const earlier = (a: Outlet, b: Outlet) => (byPlace(a, b) <= 0 ? a : b);

export class Outlets {
  /** It may still hold some that were removed. */
  #all: Outlet[] = [];
  #count = 0;
  /** Those whose region had no promise left when the scheduler last looked. */
  #due: Outlet[] = [];
  /** Kept, because a page may have thousands of outlets. Unknown after the first was removed. */
  #first: Outlet | undefined;
  #wrappers = 0;

  get isEmpty(): boolean {
    return this.#count === 0;
  }

  get anyDue(): boolean {
    return this.#due.length > 0;
  }

  get rank(): Rank {
    this.#first ??= this.#sweep().reduce(earlier);
    return { hasWrapper: this.#wrappers > 0, place: this.#first.place };
  }

  add(outlet: Outlet): void {
    this.#first = this.isEmpty ? outlet : this.#first && earlier(this.#first, outlet);
    if (this.#all.length > 2 * this.#count) this.#sweep();
    this.#all.push(outlet);
    this.#count++;
    if (outlet.wrap) this.#wrappers++;
  }

  remove(outlet: Outlet): void {
    outlet.isRemoved = true;
    this.#count--;
    if (outlet.wrap) this.#wrappers--;
    if (this.#first === outlet) this.#first = undefined;
    if (outlet.isInBoundary) outlet.place.offDrop();
  }

  markDue(outlet: Outlet): void {
    this.#due.push(outlet);
  }

  recheckDue(isDue: (outlet: Outlet) => boolean): void {
    this.#due = this.#due.filter(isDue);
  }

  /** Removes the due outlets, and returns them in document order. */
  takeDue(): Outlet[] {
    const due = this.#due.length > 1 ? this.#due.sort(byPlace) : this.#due;
    this.#due = [];
    for (const outlet of due) this.remove(outlet);
    return due;
  }

  #sweep(): Outlet[] {
    return (this.#all = this.#all.filter(({ isRemoved }) => !isRemoved));
  }
}
