import { capture, put } from '../value/content.js';
import { Fragment, type Html } from '../value/fragment.js';
import type { Renderable } from '../value/renderable.js';

/**
 * A value that is passed down the page.
 *
 * @example
 * const locale: Context<string> = context('en');
 */
export interface Context<T> {
  /** Renders `content`, in which `use` gives `value`. */
  provide(value: T, content: Renderable): Html;
  /** Renders what `read` makes of the nearest provided value, or of the default. */
  use(read: (value: T) => Renderable): Html;
}

/**
 * Carries a value, such as a locale or a CSRF token, down the page and across promises.
 *
 * @example
 * const locale = context('en');
 * locale.provide('de', html`<p lang="${locale.use((code) => code)}">Hallo</p>`);
 */
export function context<T>(defaultValue: T): Context<T> {
  const self: Context<T> = {
    provide(value, content) {
      const captured = capture(content);
      return new Fragment((place) => {
        place.provide(self, value);
        put(place, captured);
      });
    },
    use: (read) =>
      new Fragment((place) =>
        put(place, read(place.context?.has(self) ? (place.context.get(self) as T) : defaultValue)),
      ),
  };
  return self;
}
