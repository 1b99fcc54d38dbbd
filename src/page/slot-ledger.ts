// When slots are written. Outlets wait until the page has no promise left, so that timing never
// decides their content. Late regions of a stream settle the same way, each by itself.
import { ignore, type Place, type Render } from '../engine/place.js';
import { collect } from '../template/collect.js';
import type { Renderable } from '../template/renderable.js';
import { put } from '../template/values.js';
import { type Entry, identify, inDocumentOrder, winners } from './slot-entries.js';

/** The key that all `set`s of a slot share. */
export const SET = Symbol();

interface Outlet {
  place: Place;
  wrap: ((content: Renderable) => Renderable) | undefined;
}

/** One slot in one render. */
interface Account {
  /** Not yet written. */
  entries: Entry[];
  /** Not yet filled. */
  outlets: Outlet[];
  /** An outlet is sure to be written, so additions need not hold up a stream. */
  certain: boolean;
  /** What the first outlet got, and every later one gets. */
  filled?: Entry[];
  /** Where each piece of content went, by its identity. */
  written: Map<string, Place>;
}

const isAlive = ({ place }: { place: Place }) => !place.dropped;
const isQuiet = ({ place }: { place: Place }) => !place.region.busy;

function someAbove(place: Place | undefined, test: (place: Place) => unknown): boolean {
  while (place && !test(place)) place = place.parent;
  return !!place;
}

const inBoundary = (place: Place) => someAbove(place, (above) => above.onError);

function release(entry: Entry, part: (place: Place) => void = ignore): void {
  if (!entry.holding) return;
  entry.holding = false;
  entry.place.run(part);
}

class Ledger {
  readonly #accounts = new Map<object, Account>();

  constructor(readonly render: Render) {
    render.afterTurn.push(() => {
      while (!render.root.busy && !render.failure && this.#step());
    });
  }

  #account(slot: object): Account {
    let account = this.#accounts.get(slot);
    if (!account)
      this.#accounts.set(
        slot,
        (account = { entries: [], outlets: [], certain: false, written: new Map() }),
      );
    return account;
  }

  enter(slot: object, place: Place, key: unknown, content: unknown): void {
    const account = this.#account(slot);
    const bound = account.certain && !account.filled && place.region === this.render.root;
    const entry: Entry = { place, key, holding: key !== SET && !bound };
    if (entry.holding) place.open++;
    account.entries.push(entry);
    collect(place, content, (value) => (entry.content = { value, identity: identify(value) }));
  }

  open(slot: object, place: Place, wrap: Outlet['wrap']): void {
    const account = this.#account(slot);
    const { root } = this.render;
    place.open++;
    account.outlets.push({ place, wrap });
    if (account.certain || account.filled || place.region !== root || inBoundary(place)) return;
    account.certain = true;
    for (const entry of account.entries) if (entry.place.region === root) release(entry);
  }

  /** Writes one thing, and says whether there was any. What it writes may bring new entries. */
  #step(): boolean {
    const accounts = [...this.#accounts.values()].filter(
      (account) => account.entries[0] ?? account.outlets[0],
    );
    for (const account of accounts) {
      account.entries = account.entries.filter(isAlive);
      account.outlets = account.outlets.filter(isAlive).sort(inDocumentOrder);
      if (account.outlets[0] && !account.filled)
        for (const entry of account.entries) if (isQuiet(entry)) release(entry);
    }
    const waiting = accounts.filter(({ outlets }) => outlets.some(isQuiet));
    waiting.sort((a, b) => inDocumentOrder(a.outlets[0]!, b.outlets[0]!));
    // An entry that is quiet but unresolved holds another slot's outlet or addition.
    const ready = waiting.filter(({ entries }) =>
      entries.every((entry) => entry.content ?? !isQuiet(entry)),
    );
    // Wrappers go first, since they may add to other slots.
    const next = ready.find(({ outlets }) => outlets.some(({ wrap }) => wrap)) ?? ready[0];
    if (next) return this.#fill(next);
    if (accounts.some((account) => this.#writeInPlace(account))) return true;
    if (waiting[0])
      this.render.stop(
        new Error(
          "a slot's content holds that slot's own outlet. Move the outlet out of add() and set().",
        ),
      );
    return false;
  }

  #fill(account: Account): true {
    if (!account.filled) {
      // What a late region has added so far counts too, unless a boundary could yet take it back.
      const isFinal = ({ place, content }: Entry) =>
        content && !(inBoundary(place) && someAbove(place, (above) => above.busy));
      account.filled = account.entries.filter(isFinal);
      account.entries = account.entries.filter((entry) => !isFinal(entry));
      for (const entry of account.filled) release(entry);
    }
    const values = winners(account.filled.filter(isAlive)).map(({ turn, content }) => {
      account.written.set(content.identity, turn.place);
      return content.value;
    });
    const content = (values.length > 1 ? values : values[0]) as Renderable;
    const due = account.outlets.filter(isQuiet);
    account.outlets = account.outlets.filter((outlet) => !isQuiet(outlet));
    for (const { place, wrap } of due) place.run(() => put(place, wrap ? wrap(content) : content));
    return true;
  }

  /** Settles the entries that have no outlet, or have missed it. */
  #writeInPlace(account: Account): boolean {
    if (account.outlets[0] && !account.filled) return false;
    const isDue = (entry: Entry) => !!entry.content && isQuiet(entry);
    const due = account.entries.filter(isDue);
    const additions = due.filter((entry) => entry.key !== SET);
    const sets = due.filter((entry) => entry.key === SET).sort(inDocumentOrder);
    account.entries = account.entries.filter((entry) => !isDue(entry));
    // A late region may still bring an outlet, which needs the last `set` only.
    if (!account.filled) account.entries.push(...sets.slice(-1));
    else if (sets[0])
      this.render.driver?.report(
        new Error(
          'slot.set() came after its outlet was written, and was dropped. Call it outside of defer(), async iterables and outlet wrappers.',
        ),
      );

    for (const { turn, content } of winners(additions)) {
      if (account.written.get(content.identity)?.dropped === false) continue;
      account.written.set(content.identity, turn.place);
      release(turn, (place) => put(place, content.value));
    }
    for (const entry of additions) release(entry);
    return additions.length > 0;
  }
}

export function ledgerOf({ render }: Place): Ledger {
  let ledger = render.state.get(Ledger) as Ledger | undefined;
  if (!ledger) render.state.set(Ledger, (ledger = new Ledger(render)));
  return ledger;
}
