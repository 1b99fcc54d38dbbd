// When slots are written. Outlets wait until the page has no promise left, so that timing never
// decides their content. Late regions of a stream settle the same way, each by itself. A turn looks
// only at what has changed since the last, so time stays in proportion to the number of slots.
import type { Place, RenderState } from '../../engine/place.js';
import { collect } from '../../value/collect.js';
import { isPending } from '../../value/content.js';
import { Heap } from './heap.js';
import { SlotState, inBoundary, isQuiet, type Outlet, release } from './slot-state.js';
import { type Entry, identify, inDocumentOrder, SET } from './entry.js';

/** An account in the queue, with what decided its rank when it joined. */
interface Ticket {
  account: SlotState;
  wraps: boolean;
  place: Place;
}

// Wrappers go first, since they may add to other slots.
const byRank = (a: Ticket, b: Ticket) => Number(b.wraps) - Number(a.wraps) || inDocumentOrder(a, b);

const resolved = (value: unknown) => ({ value, identity: identify(value) });

class SlotScheduler {
  readonly #accounts = new Map<object, SlotState>();
  /** What is new, has resolved or has fallen quiet since the last look. */
  #news: { account: SlotState; item: Entry | Outlet }[] = [];
  /** Accounts with an outlet that is due, and of those the ones that wait for another slot. */
  readonly #queue = new Heap(byRank);
  readonly #stuck = new Set<SlotState>();
  /** Accounts that may have entries to write in place. */
  readonly #unsettled = new Heap<SlotState>((a, b) => a.age - b.age);

  constructor(readonly render: RenderState) {
    render.afterTurn.push(() => {
      while (!render.root.busy && !render.failure && this.#step());
    });
  }

  #account(slot: object): SlotState {
    let account = this.#accounts.get(slot);
    if (!account) this.#accounts.set(slot, (account = new SlotState(this.#accounts.size)));
    return account;
  }

  enter(slot: object, place: Place, key: unknown, content: unknown): void {
    const account = this.#account(slot);
    const bound = account.certain && !account.filled && place.region === this.render.root;
    const holding = key !== SET && !bound;
    const entry: Entry = { place, key, holding, settled: false, content: undefined };
    if (holding) place.hold();
    if (!account.filled) account.entries.push(entry);
    if (!isPending(content)) {
      entry.content = resolved(content);
      // An outlet that is sure to be written will find it.
      if (!bound) this.#news.push({ account, item: entry });
      return;
    }
    account.unresolved.add(entry);
    this.#news.push({ account, item: entry });
    collect(place, content, (value) => {
      entry.content = resolved(value);
      account.unresolved.delete(entry);
      this.#news.push({ account, item: entry });
    });
  }

  open(slot: object, place: Place, wrap: Outlet['wrap']): void {
    const account = this.#account(slot);
    const { root } = this.render;
    const outlet = { place, wrap };
    const mayBeDropped = inBoundary(place);
    place.hold();
    // Entries that have been held for want of an outlet can now let go.
    if (account.outlets.size === 0)
      for (const item of account.entries) this.#news.push({ account, item });
    account.addOutlet(outlet);
    this.#news.push({ account, item: outlet });
    if (mayBeDropped)
      place.onDrop(() => {
        account.removeOutlet(outlet);
        this.#unsettled.push(account);
      });
    if (account.certain || account.filled || place.region !== root || mayBeDropped) return;
    account.certain = true;
    for (const entry of account.entries) if (entry.place.region === root) release(entry);
  }

  /** Whether an item can be dealt with now. If it is only too early, it will be news again. */
  #isDue(account: SlotState, item: Entry | Outlet): boolean {
    if (item.place.dropped || (item as Entry).settled) return false;
    if (isQuiet(item)) return true;
    item.place.region.whenQuiet(() => this.#news.push({ account, item }));
    return false;
  }

  #readNews(): void {
    const touched = new Set<SlotState>();
    // Releasing an entry can bring further news, which this loop then reaches too.
    for (const { account, item } of this.#news) {
      if (!this.#isDue(account, item)) continue;
      if ('wrap' in item) account.dueOutlets.push(item);
      else {
        if (account.awaitsOutlet) release(item);
        if (item.content) account.dueEntries.push(item);
      }
      touched.add(account);
    }
    this.#news = [];
    for (const account of touched) {
      this.#unsettled.push(account);
      if (account.dueOutlets.length === 0 || account.outlets.size === 0) continue;
      this.#queue.push({ account, ...account.rank });
    }
  }

  /** Fills the account's outlets if it can, and says whether it did. */
  #tryToFill(account: SlotState): boolean {
    account.dueOutlets = account.dueOutlets.filter((outlet) => this.#isDue(account, outlet));
    const isWaiting = account.dueOutlets.length > 0;
    if (isWaiting && !account.isReady) {
      this.#stuck.add(account);
      return false;
    }
    this.#stuck.delete(account);
    if (!isWaiting) return false;
    account.fill();
    this.#unsettled.push(account);
    return true;
  }

  /** Writes one thing, and says whether there was any. What it writes may bring new entries. */
  #step(): boolean {
    if (this.#news.length > 0) this.#readNews();
    for (let next = this.#queue.pop(); next; next = this.#queue.pop())
      if (this.#tryToFill(next.account)) return true;
    for (const account of this.#stuck) if (this.#tryToFill(account)) return true;
    for (let account = this.#unsettled.pop(); account; account = this.#unsettled.pop()) {
      if (account.awaitsOutlet || account.dueEntries.length === 0) continue;
      account.dueEntries = account.dueEntries.filter((entry) => this.#isDue(account, entry));
      if (account.writeInPlace()) return true;
    }
    if (this.#stuck.size > 0)
      this.render.stop(
        new Error(
          "a slot's content holds that slot's own outlet. Move the outlet out of add() and set().",
        ),
      );
    return false;
  }
}

export function schedulerOf({ render }: Place): SlotScheduler {
  let scheduler = render.state.get(SlotScheduler) as SlotScheduler | undefined;
  if (!scheduler) render.state.set(SlotScheduler, (scheduler = new SlotScheduler(render)));
  return scheduler;
}
