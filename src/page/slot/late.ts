// Additions that reach a stream after their outlet was written.
import { type Place, WHOLE } from '../../engine/place.js';
import { leadOf } from '../../render/output/open-elements.js';
import { trailOf } from '../../render/output/trail.js';
import { toContent } from '../../value/content.js';
import { isInXml } from '../../value/xml-content.js';
import { sectionAround, sendToHead } from '../defer/sections.js';
import type { Entry } from './entry.js';

/** The entries of each deferred section, and those of the rest of the page. */
export function bySection(entries: Entry[]): Iterable<Entry[]> {
  const groups = new Map<Place | undefined, Entry[]>();
  for (const entry of entries) {
    const section = sectionAround(entry.place);
    const group = groups.get(section);
    if (group) group.push(entry);
    else groups.set(section, [entry]);
  }
  return groups.values();
}

/** The markup of an addition to a stream, if it has only elements that a head can hold. */
export function metadataMarkup(place: Place, value: unknown): string | undefined {
  if (place.pace === WHOLE || isInXml(place)) return;
  const markup = toContent(value);
  return typeof markup === 'string' && markup.includes('<') && !leadOf(markup) ? markup : undefined;
}

/** The stylesheets, scripts and other metadata that were added to one slot too late for its outlet. */
export class LateMetadata {
  readonly #sent = new Set<string>();
  #hasOutletInHead = false;

  /** Finds out, when the reader reaches the outlet, whether it is directly in the head. */
  watchOutlet(place: Place): void {
    place.whenRead((reader) => {
      const open = trailOf(reader)?.now();
      this.#hasOutletInHead ||= open?.reached === 'head' && open.current.depth === 0;
    });
  }

  /** Sections are sent in any order, so the first to be sent carries what several of them need. */
  write(place: Place, markup: string): void {
    place.writeWhenRead((reader) => {
      if (this.#sent.has(markup)) return '';
      this.#sent.add(markup);
      return this.#hasOutletInHead && sendToHead(reader, markup) ? '' : markup;
    });
  }
}
