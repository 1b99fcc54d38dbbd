// What a stream has sent so far. It is scanned only when someone asks, and most pages never do.
import type { ReaderState, MarkupSink } from '../../engine/place.js';
import { OpenElements } from './open-elements.js';

// A stream keeps no more unscanned text than this.
const MAX_UNREAD = 262_144;

export class Trail implements MarkupSink {
  /** Part of the page went by unscanned, so an element may be open that `now` does not know. */
  hasGap = false;
  /** Whether a question is sure to come. Until then a long page is dropped, and not scanned. */
  isNeeded = false;
  /** In a deferred section: takes what the section adds to the head. */
  forHead: string[] | undefined;
  #unread = '';
  #open: OpenElements;

  constructor(open = new OpenElements()) {
    this.#open = open;
  }

  add(markup: string): void {
    if (this.#unread.length > MAX_UNREAD) {
      if (this.isNeeded) this.now();
      else this.#skip();
    }
    this.#unread += markup;
  }

  now(): OpenElements {
    if (this.#unread) this.#open.read(this.#unread);
    this.#unread = '';
    return this.#open;
  }

  /** A trail for markup that will be put where this one ends now. */
  fork(): Trail {
    const fork = new Trail(this.now().copy());
    fork.hasGap = this.hasGap;
    fork.isNeeded = true;
    return fork;
  }

  #skip(): void {
    this.hasGap = true;
    this.#unread = '';
    this.#open = new OpenElements();
    this.#open.reached = 'body';
  }
}

/** The streams of 0.1.0 keep no trail. */
export const trailOf = (owner: Pick<ReaderState, 'trail'>): Trail | undefined =>
  owner.trail as Trail | undefined;
