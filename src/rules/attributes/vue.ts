// The attributes of a Vue template that is written in the page.
import { type Table, words } from './table.js';

export const VUE: Table = {
  rows: [
    { prefixes: words('v- @ : . #'), is: { holds: 'script' } },
    { prefixes: words('v- : .'), is: { whenFalse: 'false' } },
  ],
};
