import { forAnyCopy } from '../engine/older-copy.js';
import { asPart, type Content, type Part } from '../engine/place.js';
import { readNow } from '../engine/reader.js';
import type { Source } from './hole.js';
import { brand, CONTENT, isArray, isRaw, isXml, ORIGIN, RAW, XML } from './kind.js';

/**
 * A fragment of markup, as `html` returns it. It is immutable, so you can render it many times.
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

/** The template and the values of a fragment that has no tag, and so may be used as attributes inside one. */
export interface Origin {
  readonly source: Source;
  /** They are captured. */
  readonly values: readonly unknown[];
  /** The indexes of the values that were returned by a function. Copies before 0.3.0 do not say. */
  readonly called?: readonly number[] | undefined;
  /** If any is pending: resolves them, and gives its place the fragment of the results. */
  readonly settle: Part | undefined;
}

/**
 * The class of every `Html`. Its shape is how installed copies tell each other what it is:
 *
 * | Kind        | Made by                             | Shape               | Test              |
 * | ----------- | ----------------------------------- | ------------------- | ----------------- |
 * | Finished    | `html` with nothing pending, `raw`  | A string            | `!isPending`      |
 * | Unfinished  | `html` with a pending hole          | A sequence          | None of the rest  |
 * | Placeholder | A promise, a function, `use`, …     | A part              | `placeholderPart` |
 * | Tagless     | `html` with no tag in its text      | Any, with an origin | `originOf`        |
 *
 * The first two are markup. A placeholder is not: its part gives a value of any kind, which is then
 * escaped for its position. A tagless fragment is text or attributes, depending on where it is used.
 */
export class Fragment implements Html {
  declare readonly '~thunkhtml': 'html';
  /** Its only own property, so that a test's `toEqual` compares the markup and nothing else. */
  readonly markup: Content;
  readonly #from: Origin | 'raw' | undefined;

  constructor(markup: Content, from?: Origin | 'raw') {
    this.markup = markup;
    this.#from = from;
  }

  get [RAW](): boolean {
    return this.#from === 'raw';
  }

  get [ORIGIN](): Origin | undefined {
    return this.#from === 'raw' ? undefined : this.#from;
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

/** What `xml` makes. It alone is markup in another `xml`. */
export class XmlFragment extends Fragment {
  get [XML](): true {
    return true;
  }
}

/**
 * A value that can change, as a view can, and so gives its content when it is used. The getter is
 * here because a bundler keeps any class with a computed key, and could not drop unused views.
 */
export abstract class HasContent {
  abstract contentNow(): Content;

  get [CONTENT](): Content {
    return forAnyCopy(this.contentNow());
  }
}

/** The class for a fragment that replaces this one. */
export const classOf = (fragment: unknown): typeof Fragment =>
  isXml(fragment) ? XmlFragment : Fragment;

/** The content of a fragment or a view, and `undefined` for any other value. */
export const contentOf = (value: unknown): Content | undefined =>
  value instanceof Fragment ? value.markup : brand(value, CONTENT);

/** Whether a value is, or a list holds, a fragment that is not `raw`. */
export const hasFragment = (value: unknown): boolean =>
  isArray(value) ? value.some(hasFragment) : contentOf(value) !== undefined && !isRaw(value);

export const originOf = (value: unknown): Origin | undefined => brand(value, ORIGIN);

/** If the value is a placeholder, the part that gives what it is a placeholder for. */
export const placeholderPart = (value: unknown): Part | undefined =>
  originOf(value) ? undefined : asPart(contentOf(value));

/** The fragments that are not `raw`, from a value or a list. */
export const fragmentsIn = (value: unknown): unknown[] =>
  isArray(value) ? value.flatMap(fragmentsIn) : hasFragment(value) ? [value] : [];
