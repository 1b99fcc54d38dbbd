// The attributes of Alpine. Plugins add directives, so all are code but those that are known not to be.
import { type Table, words } from './table.js';

export const ALPINE: Table = {
  rows: [
    { names: ['x-mask'], prefixes: words('x-ref x-teleport x-transition'), is: { holds: 'text' } },
    { prefixes: words('x- @ :'), is: { holds: 'script' } },
    { prefixes: words('x- :'), is: { whenFalse: 'false' } },
  ],
};
