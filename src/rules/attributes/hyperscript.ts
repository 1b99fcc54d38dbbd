// The attribute of hyperscript. It also reads `script` and `data-script`, which could be anybody's.
import type { Table } from './table.js';

export const HYPERSCRIPT: Table = {
  rows: [{ names: ['_'], is: { holds: 'hyperscript' } }],
};
