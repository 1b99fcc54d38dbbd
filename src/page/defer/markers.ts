// The markers around a fallback. A browser that finds the two under different parents removes all
// that follows the first, so the tags around them are chosen to keep them siblings.
import type { Place } from '../../engine/place.js';
import { CELLS, ROW_GROUPS, TABLE_CHILDREN } from '../../render/output/nesting.js';
import { leadOf, type OpenElements } from '../../render/output/open-elements.js';
import { type Trail, trailOf } from '../../render/output/trail.js';
import { put } from '../../value/content.js';

/** On an element that only the stream has. The script takes it away when the page is complete. */
export const SCAFFOLD = 'data-thunkhtml';

/** The tags that the fallback would imply, which must come before the marker and not after it. */
function beforeMarker(open: OpenElements, fallback: string): string {
  const lead = leadOf(fallback);
  if (open.reached !== 'body') return lead && open.reached === 'head' ? '<body>' : '';
  const parent = open.parentFor(lead);
  const endTags = open.endTagsTo(parent)!;
  // The content is most likely rows, and those that follow it belong in the same group.
  const needsGroup = parent.name === 'table' && !TABLE_CHILDREN.has(lead);
  return needsGroup ? `${endTags}<tbody ${SCAFFOLD}>` : endTags;
}

/** A cell for a fallback that the parser would move out of its table, where it would stay for good. */
function cellFor({ current }: OpenElements, fallback: string): string {
  const isRowGroup = ROW_GROUPS.has(current.name);
  if (!isRowGroup && current.name !== 'tr') return '';
  const lead = leadOf(fallback);
  if (!lead || lead === 'tr' || CELLS.has(lead)) return '';
  return isRowGroup ? '<tr><td>' : '<td>';
}

/** Where a pair of markers stands. */
export interface Marked {
  /** For reading the content that will stand there. */
  trail: Trail | undefined;
  /** What is open there, if that is known and is the same for both markers. */
  open: OpenElements | undefined;
}

/** Writes the fallback between its markers, and calls `then` once the reader has taken them. */
export function writeFallback(
  place: Place,
  name: string,
  fallback: unknown,
  then: (marked: Marked) => void,
): void {
  let inside: Trail | undefined;
  let ready = '';
  place.writeWhenRead((reader) => {
    const open = trailOf(reader)?.now();
    ready = shown.peek();
    return open ? beforeMarker(open, ready) : '';
  });
  place.writeWhenRead((reader) => {
    inside = trailOf(reader)?.fork();
    return `<?start name="${name}">${inside ? cellFor(inside.now(), ready) : ''}`;
  });
  const shown = place.child();
  shown.run(() => put(shown, fallback));
  place.writeWhenRead((reader) => {
    const atStart = inside?.now().copy();
    const endTags = atStart && trailOf(reader)!.now().endTagsTo(atStart.current);
    then({ trail: inside, open: endTags === undefined || inside!.hasGap ? undefined : atStart });
    return `${endTags ?? ''}<?end>`;
  });
}
