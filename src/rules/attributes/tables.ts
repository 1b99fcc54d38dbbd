// All the tables. Where two of them set the same property of an attribute, the earlier one wins.
import { ALPINE } from './alpine.js';
import { DATASTAR } from './datastar.js';
import { HTML } from './html.js';
import { HTMX } from './htmx.js';
import { HYPERSCRIPT } from './hyperscript.js';
import type { Table } from './table.js';
import { UNPOLY } from './unpoly.js';
import { VUE } from './vue.js';

export const TABLES: readonly Table[] = [HTMX, ALPINE, VUE, DATASTAR, HYPERSCRIPT, UNPOLY, HTML];
