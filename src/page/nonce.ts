import { optionsOf } from '../engine/options.js';
import type { Place } from '../engine/place.js';
import { ValuePart } from '../value/content.js';
import { Fragment, type Html } from '../value/fragment.js';

class NoncePart extends ValuePart {
  protected valueAt({ render }: Place): string | undefined {
    return optionsOf(render).nonce || undefined;
  }
}

/**
 * Interpolates the `nonce` option of the render. If the render has none, the attribute is left out.
 *
 * @example
 * html`<script nonce="${nonce}" src="/app.js"></script>`
 */
export const nonce: Html = /* @__PURE__ */ new Fragment(/* @__PURE__ */ new NoncePart());
