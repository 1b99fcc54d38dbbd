// Which CSS properties set others, as `margin` sets `margin-top`. It has the common ones.
import { words } from '../attributes/table.js';

// Each sets the properties whose names start with its own, apart from those in the next list.
const SHORTHANDS = words(`
  animation background border border-bottom border-left border-right border-top flex font grid
  grid-column grid-row list-style margin outline overflow padding text-decoration transition`);

const INDEPENDENT = words(`
  animation-composition background-blend-mode border-collapse border-spacing flex-direction flex-flow
  flex-wrap font-palette font-synthesis grid-area grid-column grid-gap grid-row margin-trim
  outline-offset overflow-anchor overflow-clip overflow-wrap text-decoration-skip`);

const SIDES = words('bottom left right top');

export function shorthandsOf(property: string): string[] {
  if (SIDES.includes(property)) return ['inset'];
  if (property === 'line-height') return ['font'];
  if (property.endsWith('-gap')) return ['gap'];
  if (property.startsWith('border-') && property.endsWith('-radius')) return ['border-radius'];
  const all = SHORTHANDS.filter((name) => property.startsWith(`${name}-`));
  // `grid-row-start` is independent of `grid`, but not of `grid-row`.
  const independent = INDEPENDENT.find((name) => property.startsWith(name));
  return independent ? all.filter((name) => name === independent) : all;
}
