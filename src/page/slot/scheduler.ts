// Decides when the slots of a render are written. An outlet waits until the page has no promise left,
// so that timing never decides its content. Each late region of a stream settles in the same way, by
// itself. A turn looks only at what has changed, so time stays in proportion to the number of slots.
import { nextChildPosition } from '../../engine/path.js';
import type { Place, RenderState } from '../../engine/place.js';
import { collect } from '../../value/collect.js';
import { isPending } from '../../value/content.js';
import { Entry, SET } from './entry.js';
import { Heap } from './heap.js';
import { identify } from './identity.js';
import { byRank, type Outlet, type Rank } from './outlets.js';
import { isInBoundary, isQuiet, SlotState } from './slot-state.js';

/** An entry or an outlet that is new, has resolved, or whose region has become quiet. */
interface Change {
  slot: SlotState;
  item: Entry | Outlet;
}

/** A slot, with the rank that it had when it joined the queue. */
interface Queued extends Rank {
  slot: SlotState;
}

const byAge = (a: SlotState, b: SlotState) => a.age - b.age;

/** Whether an entry may have to be written in place. A `set` never is. */
const needsSpot = (slot: SlotState, place: Place, key: unknown) =>
  key !== SET && !slot.willCollect(place);

const OWN_OUTLET =
  "a slot's content contains that slot's own outlet, so it can never be written. Move the outlet out of add() and set().";

class SlotScheduler {
  readonly #render: RenderState;
  readonly #slots = new Map<object, SlotState>();
  #changes: Change[] = [];
  /** Slots with an outlet that is due. */
  readonly #toFill = new Heap<Queued>(byRank);
  /** Slots with an outlet that is due, and an entry that waits for another slot. */
  #blocked: Set<SlotState> | undefined;
  /** Slots that may have entries to write in place. */
  readonly #toWriteInPlace = new Heap(byAge);

  constructor(render: RenderState) {
    this.#render = render;
    render.afterTurn.push(() => {
      while (!render.root.busy && !render.failure && this.#writeNext());
    });
  }

  #stateOf(owner: object): SlotState {
    let slot = this.#slots.get(owner);
    if (!slot) this.#slots.set(owner, (slot = new SlotState(this.#slots.size)));
    return slot;
  }

  addEntry(owner: object, place: Place, key: unknown, content: unknown): void {
    const slot = this.#stateOf(owner);
    const entry = new Entry(place, key);
    if (needsSpot(slot, place, key)) entry.keepSpot();
    if (!isPending(content)) return this.#addResolved(slot, entry, content);
    slot.addEntry(entry);
    this.#changes.push({ slot, item: entry });
    collect(place, content, (value) => {
      entry.resolve(value);
      // The slot may have been waiting for this entry, and then has to join the queue again.
      this.#changes.push({ slot, item: entry });
    });
  }

  /** For content that is not pending. Returns false if the entry needs a place of its own. */
  addInline(owner: object, parent: Place, key: unknown, content: unknown): boolean {
    const slot = this.#stateOf(owner);
    if (key == null && slot.isRepeat(parent, identify(content))) return true;
    if (needsSpot(slot, parent, key)) return false;
    this.#addResolved(slot, new Entry(parent, key, nextChildPosition(parent)), content);
    return true;
  }

  #addResolved(slot: SlotState, entry: Entry, content: unknown): void {
    entry.resolve(content);
    slot.addEntry(entry);
    // An outlet that is sure to be written will find it.
    if (!slot.willCollect(entry.place)) this.#changes.push({ slot, item: entry });
  }

  addOutlet(owner: object, place: Place, wrap: Outlet['wrap']): void {
    const slot = this.#stateOf(owner);
    const outlet = { place, wrap, isInBoundary: isInBoundary(place), isRemoved: false };
    place.hold();
    // Entries that have kept their spot for lack of an outlet can now release it.
    if (slot.outlets.isEmpty)
      for (const item of slot.candidates) this.#changes.push({ slot, item });
    slot.outlets.add(outlet);
    this.#changes.push({ slot, item: outlet });
    if (outlet.isInBoundary)
      place.onDrop(() => {
        slot.outlets.remove(outlet);
        this.#toWriteInPlace.push(slot);
      });
    else if (place.region === this.#render.root) slot.confirmOutlet();
  }

  /** Whether an item can be handled now. If it is only too early, it will come back as a change. */
  #isDue(slot: SlotState, item: Entry | Outlet): boolean {
    if (item.place.dropped || (item instanceof Entry && item.state === 'done')) return false;
    if (isQuiet(item.place)) return true;
    item.place.region.whenQuiet(() => this.#changes.push({ slot, item }));
    return false;
  }

  #applyChanges(): void {
    // A Set would first have to give each slot a hash, which is slow for new objects.
    const changed: SlotState[] = [];
    const isChanged: boolean[] = [];
    // Releasing a spot can bring further changes, which this loop then reaches too.
    for (const { slot, item } of this.#changes) {
      if (!this.#isDue(slot, item)) continue;
      if (item instanceof Entry) slot.markDue(item);
      else slot.outlets.markDue(item);
      if (!isChanged[slot.age]) changed.push(slot);
      isChanged[slot.age] = true;
    }
    this.#changes = [];
    for (const slot of changed) {
      if (slot.hasDueEntries) this.#toWriteInPlace.push(slot);
      if (!slot.outlets.anyDue || slot.outlets.isEmpty) continue;
      const { hasWrapper, place } = slot.outlets.rank;
      this.#toFill.push({ slot, hasWrapper, place });
    }
  }

  /** Fills the slot's outlets if it can, and returns whether it did. */
  #tryToFill(slot: SlotState): boolean {
    slot.outlets.recheckDue((outlet) => this.#isDue(slot, outlet));
    if (slot.outlets.anyDue && slot.waitsForOtherSlot) {
      (this.#blocked ??= new Set()).add(slot);
      return false;
    }
    this.#blocked?.delete(slot);
    if (!slot.outlets.anyDue) return false;
    slot.fillOutlets();
    if (slot.hasDueEntries) this.#toWriteInPlace.push(slot);
    return true;
  }

  /** Writes for one slot, and returns whether there was any. What it writes may bring new entries. */
  #writeNext(): boolean {
    if (this.#changes.length > 0) this.#applyChanges();
    for (let next; (next = this.#toFill.pop());) if (this.#tryToFill(next.slot)) return true;
    if (this.#blocked) for (const slot of this.#blocked) if (this.#tryToFill(slot)) return true;
    for (let next; (next = this.#toWriteInPlace.pop());) {
      const slot = next;
      if (slot.writeInPlace((entry) => this.#isDue(slot, entry))) return true;
    }
    if (this.#blocked?.size) this.#render.stop(new Error(OWN_OUTLET));
    return false;
  }
}

export function schedulerOf({ render }: Place): SlotScheduler {
  let scheduler = render.state.get(SlotScheduler) as SlotScheduler | undefined;
  if (!scheduler) render.state.set(SlotScheduler, (scheduler = new SlotScheduler(render)));
  return scheduler;
}
