import { HELD, ignore, WHOLE } from '../engine/place.js';
import { Reader } from '../engine/reader.js';
import { capture, put } from '../value/content.js';
import { Fragment, type Html } from '../value/fragment.js';
import type { Renderable } from '../value/renderable.js';
import { endMarker, startMarker, swap } from './swap.js';
import { withinLimits } from './timeout.js';

/**
 * Options for `defer`.
 *
 * @example
 * const loading: DeferOptions = { fallback: html`<p>Loading…</p>` };
 */
export interface DeferOptions {
  /** What stands in the content's place until it arrives. */
  fallback?: Renderable;
}

/**
 * Keeps slow content from holding up the page. A stream sends the fallback, goes on, and swaps the
 * content in with a small script when it is ready. `render` writes the content in place.
 *
 * @example
 * defer(() => v.offers, { fallback: html`<p>Loading…</p>` })
 */
export function defer(content: Renderable, options?: DeferOptions): Html {
  const [captured, fallback] = capture([content, options?.fallback]) as unknown[];
  return new Fragment((place) => {
    const { driver, state } = place.render;
    if (place.pace === WHOLE || !driver?.reserve) return put(place, captured);
    if (driver.defers === false) {
      put(place, captured);
      // Its own hold is the one that is left, if nothing is pending.
      driver.hasDeferred ||= place.open > 1;
      return;
    }

    let whenReady = ignore;
    const section = place.branch(() => whenReady());
    section.startRegion();
    section.slowTo(HELD);
    section.run(() => section.child().run((body) => withinLimits(body, (at) => put(at, captured))));

    // With no promise to wait for, the content needs no fallback.
    if (!section.busy) {
      place.show(section);
      if (section.open) place.hold();
      whenReady = () => place.run(ignore);
      return;
    }

    driver.hasDeferred = true;
    // Random, because fragments from several renders may meet on one page.
    const id = `th-${Math.random().toString(36).slice(2)}-`;
    const markup = () => {
      const define = !state.has(swap);
      state.set(swap, true);
      return swap(id, new Reader(section).read(), define, driver.nonce);
    };
    place.write(startMarker(id));
    put(place, fallback);
    // The content can follow only once the fallback has gone out, which it may never do.
    place.write(endMarker(id));
    place.whenRead(() => {
      const deliver = driver.reserve!();
      whenReady = () => deliver(markup);
      if (!section.open) whenReady();
    });
  });
}
