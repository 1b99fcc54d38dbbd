// Additions that reach a stream after their outlet was written.
import { HELD, type Place, WHOLE } from '../../engine/place.js';
import { leadOf } from '../../render/output/open-elements.js';
import { toContent } from '../../value/content.js';
import { isInXml } from '../../value/xml-content.js';
import type { Entry } from './entry.js';

/** The entries of each deferred section, and those of the rest of the page. */
export function byDeferredSection(entries: Entry[]): Iterable<Entry[]> {
  const groups = new Map<Place | undefined, Entry[]>();
  for (const entry of entries) {
    const { region } = entry.place;
    const section = region.pace === HELD ? region : undefined;
    const group = groups.get(section);
    if (group) group.push(entry);
    else groups.set(section, [entry]);
  }
  return groups.values();
}

/** The markup of an addition to a stream, if it is only what a head can hold. */
export function headMarkup(place: Place, value: unknown): string | undefined {
  if (place.pace === WHOLE || isInXml(place)) return;
  const markup = toContent(value);
  return typeof markup === 'string' && markup.includes('<') && !leadOf(markup) ? markup : undefined;
}
