// The attributes of Datastar that no ordinary page would use. `data-text`, `data-show` and the like
// could be anybody's, and stay plain.
import { type Table, words } from './table.js';

const NAMES = words(`
  data-computed data-on-intersect data-on-interval data-on-raf data-on-resize data-on-signal-change
  data-on-signal-patch data-on-signal-patch-filter data-signals`);

// Before 1.0 a hyphen stood for the colon.
const PREFIXES = words(`
  data-attr: data-class: data-computed: data-on: data-signals- data-signals: data-style:`);

// `data-on-interval__duration.1s`, and the `data-star-` of its aliased build.
const MODIFIERS = /__.*/;
const ALIAS = /^data-star-/;

export const DATASTAR: Table = {
  stem: (name) => name.replace(MODIFIERS, '').replace(ALIAS, 'data-'),
  rows: [{ names: NAMES, prefixes: PREFIXES, is: { holds: 'loose script' } }],
};
