import { withPathOf } from '../../engine/path.js';
import { ignore, type Place } from '../../engine/place.js';
import { noteWrittenInPlace } from '../../render/deferred-time.js';
import { capture, put } from '../../value/content.js';
import { Fragment, type Html } from '../../value/fragment.js';
import type { Renderable } from '../../value/renderable.js';
import { withinLimits } from '../timeout.js';
import { writeFallback } from './markers.js';
import {
  announceSection,
  deferralAt,
  noteDeferred,
  reserveSection,
  startSection,
} from './sections.js';

/**
 * Options for `defer`.
 *
 * @example
 * const loading: DeferOptions = { fallback: html`<p>Loading…</p>` };
 */
export interface DeferOptions {
  /** What the browser shows until the content arrives. */
  fallback?: Renderable;
}

function writeAsSection(place: Place, content: unknown, fallback: unknown): void {
  const writeContent = withPathOf(place, (body) => put(body, content));
  let onComplete = ignore;
  const section = startSection(place, () => onComplete());
  section.run(() => section.child().run((body) => withinLimits(body, writeContent)));

  // With no promise to wait for, the content needs no fallback.
  if (!section.busy) {
    place.show(section);
    if (section.open) place.hold();
    onComplete = () => place.run(ignore);
    return;
  }

  announceSection(section);
  // Random, because fragments from several renders may meet on one page.
  const name = `th-${Math.random().toString(36).slice(2)}`;
  writeFallback(place, name, fallback, (marked) => {
    // The content can follow only once the fallback has been sent, which may never happen.
    onComplete = reserveSection(section, name, marked);
    if (!section.open) onComplete();
  });
}

/**
 * Keeps slow content from delaying the rest of the page. A stream sends the fallback first, and
 * sends the content when it is ready, for the browser to swap in. `render` waits for the content and
 * writes it in place.
 *
 * @example
 * defer(() => v.offers, { fallback: html`<p>Loading…</p>` })
 */
export function defer(content: Renderable, options?: DeferOptions): Html {
  const [captured, fallback] = capture([content, options?.fallback]) as unknown[];
  return new Fragment((place) => {
    const deferral = deferralAt(place);
    if (deferral === 'possible') return writeAsSection(place, captured, fallback);
    noteWrittenInPlace(place);
    put(place, captured);
    // If nothing is pending, this part's own hold is the only one left.
    if (deferral === 'turned off' && place.open > 1) noteDeferred(place);
  });
}
