// One slot in one render: what was added to it, and where that is written. The scheduler says when.
import { inDocumentOrder, nextChildPosition } from '../../engine/path.js';
import { type Place, WHOLE } from '../../engine/place.js';
import { put } from '../../value/content.js';
import type { Renderable } from '../../value/renderable.js';
import { hasDeferred } from '../defer/sections.js';
import { type Entry, SET } from './entry.js';
import { bySection, LateMetadata, metadataMarkup } from './late.js';
import { type Outlet, Outlets } from './outlets.js';
import { byPosition, type Winner, winners } from './winners.js';

const isAlive = ({ place }: Entry) => !place.dropped;

const isResolving = (entry: Entry) => entry.state === 'resolving' && isAlive(entry);

const isInRoot = ({ region, render }: Place) => region === render.root;

/** Whether the place's region has no promise left to wait for. */
export const isQuiet = (place: Place): boolean => !place.region.busy;

function someAbove(place: Place | undefined, test: (place: Place) => unknown): boolean {
  while (place && !test(place)) place = place.parent;
  return !!place;
}

export const isInBoundary = (place: Place): boolean => someAbove(place, (above) => above.onError);

/** What a late region has added so far counts too, unless a boundary could yet take it back. */
const isForOutlet = ({ state, place }: Entry) =>
  (state === 'resolved' || state === 'due') &&
  !place.dropped &&
  !(isInBoundary(place) && someAbove(place, (above) => above.busy));

const LATE_SET =
  'slot.set() came after its outlet was written, so its content was dropped. Move the call out of defer(), async iterables and outlet wrappers.';

const LOST_ADD =
  'slot.add() was waiting for an outlet in content that then failed, so its content was dropped. Move the outlet out of errorBoundary().';

export class SlotState {
  readonly outlets = new Outlets();
  /** Whether the page has an outlet that is neither late nor in a boundary, and so will be written. */
  #hasSureOutlet = false;
  /** The entries that the first outlet got, and that every later one gets. */
  #content: Entry[] | undefined;

  // An entry's `state` is the truth. These collections only save searching, and may lag behind it.
  /** All that may go to the first outlet, in the order of their arrival. */
  #candidates: Entry[] = [];
  #doneSinceSweep = 0;
  #resolving: Entry[] = [];
  #due: Entry[] = [];
  /** The latest `add` without a key for each identity, until it is done. */
  #unkeyed: Map<string, Entry> | undefined;

  /** What the last outlets got, until `#placesWritten` is asked. Most renders never ask. */
  #inOutlets: Winner[] = [];
  #written: Map<string, Place> | undefined;
  #late: LateMetadata | undefined;

  /** `age` counts the slots that the render met before this one. */
  constructor(readonly age: number) {}

  /** Whether its first outlet is in the page, but has not been written. */
  get awaitsOutlet(): boolean {
    return !this.outlets.isEmpty && !this.#content;
  }

  /** Whether an entry that is made here is sure to go to an outlet. */
  willCollect(place: Place): boolean {
    return this.#hasSureOutlet && !this.#content && isInRoot(place);
  }

  /** With no promise left around it, an entry can still wait for another slot's outlet or addition. */
  get waitsForOtherSlot(): boolean {
    const entries = this.#resolving;
    for (let index = entries.length - 1; index >= 0; index--) {
      const entry = entries[index]!;
      if (isResolving(entry)) {
        if (isQuiet(entry.place)) return true;
        continue;
      }
      entries[index] = entries.at(-1)!;
      entries.pop();
    }
    return false;
  }

  get hasDueEntries(): boolean {
    return this.#due.length > 0;
  }

  get candidates(): readonly Entry[] {
    return this.#candidates;
  }

  /**
   * Whether an `add` without a key, as the next child of `parent`, can change nothing: an equal one
   * comes before it, is written whenever it would be, and holds the same places open.
   */
  isRepeat(parent: Place, identity: string): boolean {
    const earlier = this.#unkeyed?.get(identity);
    if (!earlier) return false;
    const isSibling = earlier.position.parent === parent;
    // Its spot would keep all that is around it incomplete, which only a sibling's spot does as well.
    if (!this.willCollect(parent)) return isSibling && earlier.keepsSpot;
    if (isSibling) return true;
    return (
      earlier.place.region === parent.region &&
      !isInBoundary(earlier.place) &&
      inDocumentOrder(earlier.position, nextChildPosition(parent)) < 0
    );
  }

  addEntry(entry: Entry): void {
    if (entry.key == null && entry.state === 'resolved')
      (this.#unkeyed ??= new Map()).set(entry.identity, entry);
    if (!this.#content) this.#candidates.push(entry);
    if (entry.state === 'resolving') this.#resolving.push(entry);
  }

  /** From now on additions need not hold up a stream, since they will not be written in place. */
  confirmOutlet(): void {
    if (this.#hasSureOutlet || this.#content) return;
    this.#hasSureOutlet = true;
    for (const entry of this.#candidates) if (isInRoot(entry.place)) entry.releaseSpot();
  }

  /** Called for an entry whose region has no promise left. */
  markDue(entry: Entry): void {
    if (this.awaitsOutlet) entry.releaseSpot();
    if (entry.state !== 'resolved') return;
    entry.state = 'due';
    this.#due.push(entry);
  }

  /** Writes the outlets that are due. */
  fillOutlets(): void {
    const entries = this.#content ?? this.#fixContent();
    if (this.#inOutlets.length > 0) this.#placesWritten();
    this.#inOutlets = winners(entries.filter(isAlive));
    const values = this.#inOutlets.map(({ last }) => last.value);
    const content = (values.length > 1 ? values : values[0]) as Renderable;
    for (const outlet of this.outlets.takeDue()) this.#fill(outlet, content);
  }

  #fixContent(): Entry[] {
    const entries = (this.#content = this.#candidates.filter(isForOutlet));
    this.#candidates = [];
    this.#unkeyed = undefined;
    for (const entry of entries) entry.state = 'done';
    for (const entry of entries) entry.releaseSpot();
    return entries;
  }

  #fill({ place, wrap }: Outlet, content: Renderable): void {
    if (!wrap && place.pace !== WHOLE && hasDeferred(place))
      (this.#late ??= new LateMetadata()).watchOutlet(place);
    place.run(() => put(place, wrap ? wrap(content) : content));
  }

  /** Finishes the due entries, which have no outlet or have missed it. Returns whether any was an `add`. */
  writeInPlace(isStillDue: (entry: Entry) => boolean): boolean {
    if (this.awaitsOutlet || this.#due.length === 0) return false;
    const due = this.#due;
    this.#due = [];
    const additions: Entry[] = [];
    const sets: Entry[] = [];
    for (const entry of due) {
      if (entry.state !== 'due') continue;
      entry.state = isStillDue(entry) ? 'done' : 'resolved';
      if (entry.state === 'done') (entry.key === SET ? sets : additions).push(entry);
    }
    for (const { identity } of additions) this.#unkeyed?.delete(identity);
    if (additions.length + sets.length === 0) return false;
    const lastSet = sets.sort(byPosition).at(-1);
    if (lastSet) this.#keepOrReport(lastSet);
    this.#sweep(additions.length + sets.length);
    for (const group of this.#content ? bySection(additions) : [additions]) this.#writeAll(group);
    for (const entry of additions) entry.releaseSpot();
    return additions.length > 0;
  }

  /** A late region may still bring a first outlet, which needs only the last `set`. */
  #keepOrReport(lastSet: Entry): void {
    if (this.#content) return lastSet.place.render.driver?.report(new Error(LATE_SET));
    lastSet.state = 'due';
    this.#due.push(lastSet);
  }

  /** Where each value that has been written came from, by its identity. */
  #placesWritten(): Map<string, Place> {
    const written = (this.#written ??= new Map());
    for (const { first, last } of this.#inOutlets) written.set(last.identity, first.place);
    this.#inOutlets = [];
    return written;
  }

  #writeAll(additions: Entry[]): void {
    const written = this.#placesWritten();
    for (const { first, last } of winners(additions)) {
      if (written.get(last.identity)?.dropped === false) continue;
      // It let the stream pass because an outlet was coming, and a boundary has since dropped that.
      if (!first.keepsSpot) first.place.render.driver?.report(new Error(LOST_ADD));
      const markup = this.#content && metadataMarkup(first.place, last.value);
      if (markup) {
        first.releaseSpot((place) => (this.#late ??= new LateMetadata()).write(place, markup));
        continue;
      }
      written.set(last.identity, first.place);
      first.releaseSpot((place) => put(place, last.value));
    }
  }

  /** Sweeps only when half the entries can go, which keeps a long stream's time and memory linear. */
  #sweep(newlyDone: number): void {
    this.#doneSinceSweep += newlyDone;
    if (2 * this.#doneSinceSweep < this.#candidates.length + this.#resolving.length) return;
    this.#candidates = this.#candidates.filter(({ state }) => state !== 'done');
    this.#resolving = this.#resolving.filter(isResolving);
    this.#doneSinceSweep = 0;
  }
}
