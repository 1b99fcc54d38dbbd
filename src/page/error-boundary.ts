import { HELD, type Place } from '../engine/place.js';
import { capture, put } from '../value/content.js';
import { Fragment, type Html } from '../value/fragment.js';
import { markHandled } from '../value/promise.js';
import type { Renderable } from '../value/renderable.js';

/**
 * Renders `content`, or the result of `fallback` if anything in it fails. Failed content writes
 * nothing, not even to slots, so a stream holds the content back until it is complete. Pass the
 * content as a function to also catch errors that are thrown while the template is called.
 *
 * @example
 * errorBoundary(() => reviews(v), () => html`<p>Reviews are unavailable.</p>`)
 */
export function errorBoundary(content: Renderable, fallback: (error: unknown) => Renderable): Html {
  let captured: unknown;
  try {
    captured = capture(content);
  } catch (error) {
    // A generator is read here, and may throw.
    markHandled(content);
    captured = () => {
      throw error;
    };
  }
  if (typeof fallback !== 'function')
    throw new TypeError(
      'errorBoundary() needs a function as its fallback. Write errorBoundary(content, (error) => html`…`).',
    );

  return new Fragment((place) => {
    const attempt = place.child(() => place.show(attempt));
    const recovered = new WeakSet<Place>();
    attempt.slowTo(HELD);
    attempt.catchErrors((error, at) => {
      let failed = attempt;
      if (!attempt.open) {
        // The content may have been sent, all but one late section. The fallback takes that one's place.
        if (recovered.has(at.region)) throw error;
        recovered.add(at.region);
        for (failed = at; failed.parent !== at.region;) failed = failed.parent!;
      }
      failed.parent!.replace(failed, (spot) => put(spot, fallback(error)));
    });
    attempt.run(() => put(attempt, captured));
  });
}
