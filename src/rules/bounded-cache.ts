/** Long keys fill a cache sooner. */
const MAX_KEY_CHARACTERS = 1_000_000;

/**
 * A cache for keys that may come from data, such as attribute names. It starts again when it is
 * full, so no input can make it grow without limit.
 */
export class BoundedCache<Key, Value> {
  readonly #entries = new Map<Key, Value>();
  #keyCharacters = 0;

  constructor(readonly maxSize: number) {}

  get(key: Key): Value | undefined {
    return this.#entries.get(key);
  }

  /** Returns the value, so that a lookup reads `cache.get(key) ?? cache.set(key, make(key))`. */
  set(key: Key, value: Value): Value {
    if (this.#entries.size === this.maxSize || this.#keyCharacters > MAX_KEY_CHARACTERS) {
      this.#entries.clear();
      this.#keyCharacters = 0;
    }
    if (typeof key === 'string') this.#keyCharacters += key.length;
    this.#entries.set(key, value);
    return value;
  }
}
