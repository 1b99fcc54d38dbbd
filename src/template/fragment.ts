import type { Content } from '../engine/place.js';
import { readNow } from '../engine/reader.js';

// Registered symbols: parsed JSON cannot hold one, and every installed copy agrees on them.
export const CONTENT = Symbol.for('thunkhtml.content');
export const RAW = Symbol.for('thunkhtml.raw');
export const JSON_VALUE = Symbol.for('thunkhtml.json');
export const ATTRS = Symbol.for('thunkhtml.attrs');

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
  readonly #content: Content;

  constructor(content: Content) {
    this.#content = content;
  }

  get [CONTENT](): Content {
    return this.#content;
  }

  toString(): string {
    return readNow(this.#content);
  }

  toJSON(): string {
    return this.toString();
  }

  /** For `console.log`, which would show an empty object. Logging must not run a hole. */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `html\`${typeof this.#content === 'string' ? this.#content : '…'}\``;
  }
}

/** Reads one of the brands above from any value. */
export const brand = <T>(value: unknown, key: symbol): T | undefined =>
  (value as Record<symbol, T> | null | undefined)?.[key];

export const contentOf = (value: unknown): Content | undefined => brand(value, CONTENT);

export const isRaw = (value: unknown): boolean => !!brand(value, RAW);
