// Decides when markup is worth flattening. It changes no output, only how the engine stores it.
import { flatten } from '../escape/flatten.js';

// A page shorter than this is sent before the garbage collector meets it.
const SMALL_PAGE = 65_536;

let built = 0;

/** Called as a render starts: what is built from now on belongs to that page or to the next. */
export function startPage(): void {
  built = 0;
}

/**
 * Flattens a row or a card of a large page, which keeps that page's time in proportion to its
 * length. Less is not worth the call, and more would be copied again at each level above.
 */
export function compact(markup: string): string {
  if (markup.length <= 128 || markup.length >= 4096) return markup;
  if (built > SMALL_PAGE) return flatten(markup);
  built += markup.length;
  return markup;
}
