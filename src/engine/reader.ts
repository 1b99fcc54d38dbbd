import type { RenderOptions } from './options.js';
import type { Content, ReaderState, MarkupSink, Place } from './place.js';
import { Render } from './render.js';

// Emptying a finished place with fewer items costs more than it frees.
const FEW = 4;

/** A place that the reader has left for a child, and the index at which it goes on. */
interface Outer {
  place: Place;
  index: number;
  outer: Outer | undefined;
}

/** Takes a page's markup in document order, as far as it is ready, and frees what it has taken. */
export class Reader implements ReaderState {
  /** The place where reading has stopped, or `undefined` at the end. */
  place: Place | undefined;
  fix: ReaderState['fix'] = undefined;
  #index = 0;
  #outer: Outer | undefined;

  constructor(
    place: Place,
    readonly trail?: MarkupSink,
  ) {
    this.place = place;
  }

  read(): string {
    // What the trail has been given, and what has been taken since.
    let inTrail = '';
    let out = '';
    for (let place = this.place; place; place = this.place) {
      const item = place.items[this.#index++];
      if (typeof item === 'string') {
        if (!item) continue;
        out += this.fix ? this.fix(item) : item;
        this.fix = undefined;
      } else if (typeof item === 'function') {
        this.trail?.add(out);
        inTrail += out;
        out = '';
        item(this);
      } else if (item) {
        this.#outer = { place, index: this.#index, outer: this.#outer };
        this.place = item;
        this.#index = 0;
      } else {
        if (place.open || this.#index > FEW) place.items = [];
        this.#index = 0;
        if (place.open) break;
        const outer = this.#outer;
        this.place = outer?.place;
        this.#index = outer?.index ?? 0;
        this.#outer = outer?.outer;
      }
    }
    this.trail?.add(out);
    return inTrail + out;
  }
}

/** Renders content that has nothing to wait for. */
export function readNow(content: Content, options?: RenderOptions): string {
  if (typeof content === 'string') return content;
  const render = new Render(options);
  render.turn(render.root, (root) => root.write(content));
  render.end();
  if (render.failure) throw render.failure.error;
  return new Reader(render.root).read();
}
