import { forAnyCopy } from '../engine/older-copy.js';
import type { Content } from '../engine/place.js';
import { readNow } from '../engine/reader.js';
import { brand, CONTENT, isArray, isRaw } from './kind.js';

/**
 * A piece of markup: immutable, and the same at every render.
 *
 * @example
 * const badge = (count: number): Html => html`<b>${count}</b>`;
 */
export interface Html {
  /** For the compiler only. A string key, so that two installed copies have one type. */
  readonly '~thunkhtml': 'html';
  /** The same as `renderSync` of it. */
  toString(): string;
  /** The same as `renderSync` of it. */
  toJSON(): string;
}

/** Every `Html`. One whose content is a bare part stands for whatever value that part gives. */
export class Fragment implements Html {
  declare readonly '~thunkhtml': 'html';
  readonly #markup: Content;

  constructor(markup: Content) {
    this.#markup = markup;
  }

  get markup(): Content {
    return this.#markup;
  }

  /** What another installed copy reads. */
  get [CONTENT](): Content {
    return forAnyCopy(this.markup);
  }

  toString(): string {
    return readNow(this.markup);
  }

  toJSON(): string {
    return this.toString();
  }

  /** For `console.log`. Logging must not run a hole. */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `html\`${typeof this.markup === 'string' ? this.markup : '…'}\``;
  }
}

/** The content of a fragment or a view, and `undefined` for any other value. */
export const contentOf = (value: unknown): Content | undefined =>
  value instanceof Fragment ? value.markup : brand(value, CONTENT);

/** Whether a value is, or a list holds, a fragment that is not `raw`. */
export const hasFragment = (value: unknown): boolean =>
  isArray(value) ? value.some(hasFragment) : contentOf(value) !== undefined && !isRaw(value);
