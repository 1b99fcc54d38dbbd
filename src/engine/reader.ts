import { type Content, type Cursor, type Place, Render } from './place.js';

/** Takes a page's markup in document order, as far as it is ready, and frees what it has taken. */
export class Reader implements Cursor {
  /** The place where reading has stopped, or `undefined` at the end. */
  place: Place | undefined;
  fix: Cursor['fix'];
  #index = 0;
  readonly #above: [Place, number][] = [];

  constructor(place: Place) {
    this.place = place;
  }

  read(): string {
    let out = '';
    for (let place; (place = this.place);) {
      const item = place.items[this.#index++];
      if (item === undefined) {
        place.items.length = this.#index = 0;
        if (place.open) break;
        [this.place, this.#index] = this.#above.pop() ?? [undefined, 0];
      } else if (typeof item === 'function') {
        item(this);
      } else if (typeof item !== 'string') {
        this.#above.push([place, this.#index]);
        this.place = item;
        this.#index = 0;
      } else if (item) {
        out += this.fix ? this.fix(item) : item;
        this.fix = undefined;
      }
    }
    return out;
  }
}

/** Renders content that has nothing to wait for. */
export function readNow(content: Content): string {
  if (typeof content === 'string') return content;
  const render = new Render();
  render.turn(render.root, (root) => root.write(content));
  if (render.failure) throw render.failure.error;
  return new Reader(render.root).read();
}
