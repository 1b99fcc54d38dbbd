import { optionsOf } from '../engine/options.js';
import { valuePart } from '../value/content.js';
import { Fragment, type Html } from '../value/fragment.js';

/**
 * Interpolates the `nonce` option of the render. If the render has none, the attribute is left out.
 *
 * @example
 * html`<script nonce="${nonce}" src="/app.js"></script>`
 */
export const nonce: Html = /* @__PURE__ */ new Fragment(
  /* @__PURE__ */ valuePart((place) => optionsOf(place.render).nonce || undefined),
);
