import { Fragment, type Html } from './fragment.js';

/**
 * Marks `text` as trusted, so that it is not escaped. Never pass it text from users. In an attribute
 * value, its quotes are still escaped.
 *
 * @example
 * html`<article>${raw(sanitizedMarkup)}</article>`
 */
export function raw(text: string): Html {
  if (typeof text !== 'string')
    throw new TypeError(
      `raw takes a string, not ${text === null ? 'null' : typeof text}. Await or convert the value first.`,
    );
  return new Fragment(text, 'raw');
}
