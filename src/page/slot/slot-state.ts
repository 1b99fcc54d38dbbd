// One slot in one render: what was added to it, and where that is written.
import { ignore, type Part, type Place, WHOLE } from '../../engine/place.js';
import { trailOf } from '../../render/output/trail.js';
import { put } from '../../value/content.js';
import type { Renderable } from '../../value/renderable.js';
import { type Entry, inDocumentOrder, SET, winners } from './entry.js';
import { byDeferredSection, headMarkup } from './late.js';

export interface Outlet {
  place: Place;
  wrap: ((content: Renderable) => Renderable) | undefined;
}

const isAlive = ({ place }: { place: Place }) => !place.dropped;

const earlier = (a: Outlet, b: Outlet) => (inDocumentOrder(a, b) <= 0 ? a : b);

export const isQuiet = ({ place }: { place: Place }): boolean => !place.region.busy;

function someAbove(place: Place | undefined, test: (place: Place) => unknown): boolean {
  while (place && !test(place)) place = place.parent;
  return !!place;
}

export const inBoundary = (place: Place): boolean => someAbove(place, (above) => above.onError);

/** What a late region has added so far counts too, unless a boundary could yet take it back. */
const isFinal = ({ place, content }: Entry) =>
  !!content && !(inBoundary(place) && someAbove(place, (above) => above.busy));

export function release(entry: Entry, part: Part = ignore): void {
  if (!entry.holding) return;
  entry.holding = false;
  entry.place.run(part);
}

export class SlotState {
  /** In the order of their arrival. Those that have been written are `settled`. */
  entries: Entry[] = [];
  readonly unresolved = new Set<Entry>();
  /** Not yet filled. */
  readonly outlets = new Set<Outlet>();
  #first: Outlet | undefined;
  #wrappers = 0;
  /** The resolved entries and the outlets that were last seen with no promise left around them. */
  dueEntries: Entry[] = [];
  dueOutlets: Outlet[] = [];
  /** An outlet is sure to be written, so additions need not hold up a stream. */
  certain = false;
  /** What the first outlet got, and every later one gets. */
  filled: Entry[] | undefined;
  /** Where each piece of content went, by its identity. */
  readonly #written = new Map<string, Place>();

  /** The late stylesheets, scripts and the like that a stream has sent. */
  #sent: Set<string> | undefined;
  #isInHead = false;

  /** `age` counts the slots that the render met before this one. */
  constructor(readonly age: number) {}

  get awaitsOutlet(): boolean {
    return this.outlets.size > 0 && !this.filled;
  }

  /** An entry that is quiet but unresolved holds another slot's outlet or addition. */
  get isReady(): boolean {
    for (const entry of this.unresolved) {
      if (!isAlive(entry)) this.unresolved.delete(entry);
      else if (isQuiet(entry)) return false;
    }
    return true;
  }

  /** What decides which slot is filled first: whether it has a wrapper, and its first outlet. */
  get rank(): { wraps: boolean; place: Place } {
    this.#first ??= [...this.outlets].reduce(earlier);
    return { wraps: this.#wrappers > 0, place: this.#first.place };
  }

  addOutlet(outlet: Outlet): void {
    this.outlets.add(outlet);
    if (outlet.wrap) this.#wrappers++;
    this.#first &&= earlier(this.#first, outlet);
  }

  removeOutlet(outlet: Outlet): void {
    this.outlets.delete(outlet);
    if (outlet.wrap) this.#wrappers--;
    if (this.#first === outlet) this.#first = undefined;
    outlet.place.offDrop();
  }

  /** Writes the outlets that are due. */
  fill(): void {
    if (!this.filled) {
      this.filled = this.entries.filter(
        (entry) => !entry.settled && isAlive(entry) && isFinal(entry),
      );
      this.entries = [];
      for (const entry of this.filled) entry.settled = true;
      for (const entry of this.filled) release(entry);
    }
    const values = winners(this.filled.filter(isAlive)).map(({ turn, content }) => {
      this.#written.set(content.identity, turn.place);
      return content.value;
    });
    const content = (values.length > 1 ? values : values[0]) as Renderable;
    const due = this.dueOutlets.sort(inDocumentOrder);
    this.dueOutlets = [];
    for (const outlet of due) this.removeOutlet(outlet);
    for (const { place, wrap } of due) {
      if (!wrap && place.pace !== WHOLE && place.render.driver?.hasDeferred)
        place.whenRead((reader) => {
          const open = trailOf(reader)?.now();
          this.#isInHead ||= open?.reached === 'head' && open.current.depth === 0;
        });
      place.run(() => put(place, wrap ? wrap(content) : content));
    }
  }

  /** Settles the due entries, which have no outlet or have missed it. Says whether it wrote any. */
  writeInPlace(): boolean {
    const due = [...new Set(this.dueEntries)];
    const additions = due.filter((entry) => entry.key !== SET);
    const lastSet = due
      .filter((entry) => entry.key === SET)
      .sort(inDocumentOrder)
      .at(-1);
    // A late region may still bring an outlet, which needs the last `set` only.
    const kept = this.filled ? undefined : lastSet;
    for (const entry of due) entry.settled = entry !== kept;
    this.dueEntries = kept ? [kept] : [];
    this.#forgetSettled(due.length);
    if (lastSet && !kept)
      lastSet.place.render.driver?.report(
        new Error(
          'slot.set() came after its outlet was written, and was dropped. Call it outside of defer(), async iterables and outlet wrappers.',
        ),
      );

    for (const group of this.filled ? byDeferredSection(additions) : [additions])
      for (const { turn, content } of winners(group)) {
        if (this.#written.get(content.identity)?.dropped === false) continue;
        const markup = this.filled && headMarkup(turn.place, content.value);
        if (markup) release(turn, (place) => this.#writeLate(place, markup));
        else {
          this.#written.set(content.identity, turn.place);
          release(turn, (place) => put(place, content.value));
        }
      }
    for (const entry of additions) release(entry);
    return additions.length > 0;
  }

  /** Sections go out in any order, so the first to be sent carries what several of them need. */
  #writeLate(place: Place, markup: string): void {
    place.writeWhenRead((reader) => {
      const sent = (this.#sent ??= new Set());
      if (sent.has(markup)) return '';
      sent.add(markup);
      const forHead = this.#isInHead ? trailOf(reader)?.forHead : undefined;
      forHead?.push(markup);
      return forHead ? '' : markup;
    });
  }

  #settledSinceSweep = 0;

  /** Sweeps only when half the entries can go, which keeps a long stream's time and memory linear. */
  #forgetSettled(count: number): void {
    this.#settledSinceSweep += count;
    if (2 * this.#settledSinceSweep < this.entries.length) return;
    this.entries = this.entries.filter((entry) => !entry.settled);
    this.#settledSinceSweep = 0;
  }
}
