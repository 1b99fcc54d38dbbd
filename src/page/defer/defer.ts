import { withPathOf } from '../../engine/path.js';
import { HELD, ignore, WHOLE } from '../../engine/place.js';
import { Reader } from '../../engine/reader.js';
import { trailOf } from '../../render/output/trail.js';
import { capture, put } from '../../value/content.js';
import { Fragment, type Html } from '../../value/fragment.js';
import type { Renderable } from '../../value/renderable.js';
import { isInXml } from '../../value/xml-content.js';
import { deliver } from './delivery.js';
import { writeFallback } from './markers.js';
import { withinLimits } from '../timeout.js';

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
 * Keeps slow content from holding up the page. A stream sends the fallback, goes on, and sends the
 * content when it is ready, for the browser to put in its place. `render` writes the content in place.
 *
 * @example
 * defer(() => v.offers, { fallback: html`<p>Loading…</p>` })
 */
export function defer(content: Renderable, options?: DeferOptions): Html {
  const [captured, fallback] = capture([content, options?.fallback]) as unknown[];
  return new Fragment((place) => {
    const { driver, state } = place.render;
    if (place.pace === WHOLE || !driver?.reserve || isInXml(place)) return put(place, captured);
    if (driver.defers === false) {
      put(place, captured);
      // Its own hold is the one that is left, if nothing is pending.
      driver.hasDeferred ||= place.open > 1;
      return;
    }

    const writeContent = withPathOf(place, (at) => put(at, captured));
    let whenReady = ignore;
    const section = place.branch(() => whenReady());
    section.startRegion();
    section.slowTo(HELD);
    section.run(() => section.child().run((body) => withinLimits(body, writeContent)));

    // With no promise to wait for, the content needs no fallback.
    if (!section.busy) {
      place.show(section);
      if (section.open) place.hold();
      whenReady = () => place.run(ignore);
      return;
    }

    driver.hasDeferred = true;
    const page = trailOf(driver);
    if (page) page.isNeeded = true;
    // Random, because fragments from several renders may meet on one page.
    const name = `th-${Math.random().toString(36).slice(2)}`;
    writeFallback(place, name, fallback, ({ trail, open }) => {
      // The content can follow only once the fallback has gone out, which it may never do.
      const send = driver.reserve!();
      const markup = () => {
        const additions: string[] = [];
        if (trail) trail.forHead = additions;
        const content = new Reader(section, trail).read();
        const isFirst = !state.has(deliver);
        state.set(deliver, true);
        const { nonce } = driver;
        return deliver({
          name,
          content,
          additions: additions.join(''),
          place: open,
          page,
          nonce,
          isFirst,
        });
      };
      whenReady = () => send(markup);
      if (!section.open) whenReady();
    });
  });
}
