// The fixed text between two values. A rule's frame, such as ` title="` and `"`, is written only if the
// attribute is, so each gap has four forms. Joining them once saves two concatenations for each value.

// `join` gives a flat string, where `+` would leave pieces for every render to walk again.
const joined = (left: string, right: string) =>
  left && right ? [left, right].join('') : left + right;

export class Gap {
  readonly #closing: string;
  readonly #opening: string;
  readonly #both: string;

  /** `close` ends the frame of the rule before the text, and `open` starts that of the rule after it. */
  constructor(
    close: string,
    readonly text: string,
    open: string,
  ) {
    this.#closing = joined(close, text);
    this.#opening = joined(text, open);
    this.#both = close ? joined(this.#closing, open) : this.#opening;
  }

  /** The text before a value that is in its frame. `afterFrame` says whether the last value was too. */
  beforeFrame(afterFrame: boolean): string {
    return afterFrame ? this.#both : this.#opening;
  }

  /** The text before anything else. */
  beforeOther(afterFrame: boolean): string {
    return afterFrame ? this.#closing : this.text;
  }
}
