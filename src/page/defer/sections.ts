// A section is the content of a `defer` that a stream sends after its fallback. This is the one file
// that knows how a stream carries sections, and all that slots may ask about them. It goes through
// the members of `Driver` and `Trail`, because the stream may belong to another installed copy.
import { HELD, type Place, type ReaderState, WHOLE } from '../../engine/place.js';
import { Reader } from '../../engine/reader.js';
import { type Trail, trailOf } from '../../render/output/trail.js';
import { isInXml } from '../../value/xml-content.js';
import { deliver } from './delivery.js';
import type { Marked } from './markers.js';

/** Whether a section could be sent for this place: not at all, not in this response, or yes. */
export function deferralAt(place: Place): 'impossible' | 'turned off' | 'possible' {
  const { driver } = place.render;
  if (place.pace === WHOLE || !driver?.reserve || isInXml(place)) return 'impossible';
  return driver.defers === false ? 'turned off' : 'possible';
}

/** Records that the page depends on the `defer` option, which a response's `Vary` header must say. */
export function noteDeferred({ render }: Place): void {
  render.driver!.hasDeferred = true;
}

export const hasDeferred = ({ render }: Place): boolean => !!render.driver?.hasDeferred;

/** A child that the page does not wait for, and that is sent only when it is complete. */
export function startSection(place: Place, onComplete: () => void): Place {
  const section = place.branch(onComplete);
  section.startRegion();
  section.slowTo(HELD);
  return section;
}

export const sectionAround = ({ region }: Place): Place | undefined =>
  region.pace === HELD ? region : undefined;

/** Tells the stream that a section will follow, so that it keeps track of the open elements. */
export function announceSection(section: Place): void {
  noteDeferred(section);
  const page = trailOf(section.render.driver!);
  if (page) page.isNeeded = true;
}

/** Keeps the stream open for a section. Call the returned function when the section is complete. */
export function reserveSection(section: Place, name: string, { trail, open }: Marked): () => void {
  const { state } = section.render;
  const driver = section.render.driver!;
  const send = driver.reserve!();
  return () =>
    send(() => {
      const { content, additions } = readSection(section, trail);
      const isFirst = !state.has(deliver);
      state.set(deliver, true);
      const [page, nonce] = [trailOf(driver), driver.nonce];
      return deliver({ name, content, additions, place: open, page, nonce, isFirst });
    });
}

function readSection(section: Place, trail: Trail | undefined) {
  const additions: string[] = [];
  if (trail) trail.forHead = additions;
  const content = new Reader(section, trail).read();
  return { content, additions: additions.join('') };
}

/** If the reader is in a section, sends the markup ahead of it, for the head. Returns whether it did. */
export function sendToHead(reader: ReaderState, markup: string): boolean {
  const additions = trailOf(reader)?.forHead;
  additions?.push(markup);
  return !!additions;
}
