// The attributes of a Vue template that is written in the page.
import { type Table, words } from './table.js';

export const VUE: Table = {
  rows: [
    { names: words('v-cloak v-else v-once v-pre'), is: { holds: 'text', whenFalse: undefined } },
    { prefixes: ['v-model'], is: { holds: 'model' } },
    { prefixes: words('v- @ : . #'), is: { holds: 'script' } },
    { prefixes: words('v-on: @'), is: { handler: true } },
    { prefixes: words('v- : .'), is: { whenFalse: 'false' } },
  ],
};
