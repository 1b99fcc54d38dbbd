import { put } from '../value/content.js';
import { Fragment, type Html } from '../value/fragment.js';

/**
 * Stands in a hole for the `nonce` option of the render. Without one, its attribute is left out.
 *
 * @example
 * html`<script nonce="${nonce}" src="/app.js"></script>`
 */
export const nonce: Html = /* @__PURE__ */ new Fragment((place) =>
  put(place, place.render.driver?.nonce || undefined),
);
