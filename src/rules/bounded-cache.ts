/**
 * A cache for keys that may come from data, such as attribute names. It starts again when it is
 * full, so no input can make it grow without limit.
 */
export class BoundedCache<Key, Value> {
  readonly #entries = new Map<Key, Value>();

  constructor(readonly maxSize: number) {}

  get(key: Key): Value | undefined {
    return this.#entries.get(key);
  }

  /** Returns the value, so that a lookup reads `cache.get(key) ?? cache.set(key, make(key))`. */
  set(key: Key, value: Value): Value {
    if (this.#entries.size === this.maxSize) this.#entries.clear();
    this.#entries.set(key, value);
    return value;
  }
}
