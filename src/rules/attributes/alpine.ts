// The attributes of Alpine. Plugins add directives, so all are code but those that are known not to be.
import { type Table, words } from './table.js';

// Alpine's own, and those of its plugins Sort and Mask, of Alpine AJAX, and of browsers.
const NOT_CODE = words(`
  x-autofocus x-cloak x-ignore x-mask x-merge x-moz-errormessage x-placement x-sort:group
  x-sort:handle x-sort:ignore x-sync x-target x-webkit-airplay`);

export const ALPINE: Table = {
  stem: (name) => (name.startsWith('x-') ? name.split('.', 1)[0]! : name),
  rows: [
    {
      names: NOT_CODE,
      prefixes: words('x-ref x-teleport x-transition'),
      is: { holds: 'text', whenFalse: undefined },
    },
    { names: ['x-model', 'x-modelable'], is: { holds: 'model' } },
    { prefixes: words('x- @ :'), is: { holds: 'alpine script' } },
    { prefixes: words('x-on: @'), is: { handler: true } },
    { prefixes: words('x- :'), is: { whenFalse: 'false' } },
  ],
};
