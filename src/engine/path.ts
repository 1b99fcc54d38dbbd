// Where a place is in the tree. That depends only on the page, and never on timing.
import type { Part, Place } from './place.js';

const LEADING_DIGITS = /\d(?=\d)/g;
const LETTERS = 'abcdefghij';

/** 7 is `7`, 12 is `b2` and 305 is `da5`. Only a step's last character is a digit, so none needs a separator. */
const step = (order: number): string =>
  order < 10 ? `${order}` : `${order}`.replace(LEADING_DIGITS, (digit) => LETTERS[+digit]!);

/** The steps from the root to a place. The second child of the root's first child has the path `12`. */
export function pathOf(place: Place): string {
  let path = '';
  for (; place.path === undefined && place.parent; place = place.parent)
    path = step(place.order) + path;
  return (place.path ?? '') + path;
}

/**
 * For a feature that only sometimes puts places of its own around its content, as `defer` does in a
 * stream. Wherever below `outer` the returned part runs, it has the paths that it would have in
 * `outer`. The feature's own places move below step 0, which no child has.
 */
export function withPathOf(outer: Place, part: Part): Part {
  const path = pathOf(outer);
  outer.path = `${path}0`;
  return (place) => {
    place.path = path;
    part(place);
  };
}

/** What locates a place in the tree, or a part that ran inline. */
export type Position = Pick<Place, 'parent' | 'depth' | 'order'>;

export const nextChildPosition = (parent: Place): Position => ({
  parent,
  depth: parent.depth + 1,
  order: parent.lastOrder + 1,
});

/** Negative if `a` starts before `b` in the document. A place starts before its children. */
export function inDocumentOrder(a: Position, b: Position): number {
  const depths = a.depth - b.depth;
  while (a.depth > b.depth) a = a.parent!;
  while (b.depth > a.depth) b = b.parent!;
  while (a.parent !== b.parent) {
    a = a.parent!;
    b = b.parent!;
  }
  return a.order - b.order || depths;
}
