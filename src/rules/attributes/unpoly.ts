// The attributes of Unpoly. `up-content`, `up-fragment` and `up-document` hold markup, which is
// what a fragment gives in any plain attribute.
import { type Table, words } from './table.js';

const JSON_NAMES = words(`
  up-context up-data up-emit-props up-headers up-params up-scroll-map up-use-data up-use-data-map`);

// They are on by default, or a container or the configuration can switch them on.
const SAY_FALSE = words(`
  up-abort up-abortable up-animation up-autosubmit up-background up-cache up-dismissable up-fail
  up-fallback up-feedback up-focus up-follow up-history up-hungry up-instant up-keep up-navigate
  up-peel up-poll up-preload up-revalidate up-save-focus up-save-scroll up-scroll up-submit
  up-transition up-use-hungry up-use-keep`);

export const UNPOLY: Table = {
  rows: [
    { names: ['up-href'], is: { holds: 'url' } },
    { names: ['up-watch'], prefixes: ['up-on-'], is: { holds: 'loose script' } },
    { names: JSON_NAMES, is: { holds: 'loose json' } },
    { names: SAY_FALSE, is: { whenFalse: 'false' } },
  ],
};
