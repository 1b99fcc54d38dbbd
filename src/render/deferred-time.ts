// `profile` writes deferred content in place. This tells it when a stream could have sent the rest.
import type { Place, RenderState } from '../engine/place.js';

/** The key under which a watched render keeps the outermost places of its deferred content. */
const DEFERRED_PLACES = {};

export function noteWrittenInPlace(place: Place): void {
  const places = place.render.state.get(DEFERRED_PLACES) as Set<Place> | undefined;
  if (!places) return;
  for (let above = place.parent; above; above = above.parent) if (places.has(above)) return;
  places.add(place);
}

/**
 * Returns a function to call after the render. It gives the time from which only deferred content was
 * waiting, or `undefined` if no deferred content had to wait.
 */
export function watchDeferred(render: RenderState): () => number | undefined {
  const places = new Set<Place>();
  render.state.set(DEFERRED_PLACES, places);
  let deferredWaited = false;
  let restWaits = true;
  let restReadyAt: number | undefined;
  render.afterTurn.push(() => {
    let deferredWaits = 0;
    for (const place of places) if (!place.dropped) deferredWaits += place.busy;
    deferredWaited ||= deferredWaits > 0;
    if (restWaits) restReadyAt = performance.now();
    restWaits = render.root.busy > deferredWaits;
  });
  return () => (deferredWaited ? restReadyAt : undefined);
}
