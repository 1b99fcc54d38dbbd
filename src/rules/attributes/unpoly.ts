// The attributes of Unpoly.
import { type Language, type Table, words } from './table.js';

const JSON_NAMES = words(`
  up-context up-data up-emit-props up-headers up-params up-scroll-map up-use-data up-use-data-map
  up-validate-headers up-validate-params`);

// Unpoly puts their value into the page as HTML.
const MARKUP = words('up-content up-document up-fragment up-placeholder');

// Or it is the selector of a template, with data for it: `#row { name: 'Ada' }`. Unpoly tells the two
// apart by how the value starts, so the template itself must give that start.
const STARTS_AS_SELECTOR = /^(?:[\w-]+|\*)?(?:[#.]|[:[][a-z-]{3})/;

const ifTemplateWithData = (text: string): Language | undefined =>
  STARTS_AS_SELECTOR.test(text) && text.includes('{') ? 'loose json' : undefined;

// They are on by default, or a container or the configuration can switch them on.
const SAY_FALSE = words(`
  up-abort up-abortable up-animation up-autosubmit up-background up-cache up-dismissable
  up-dismissible up-fail up-fallback up-feedback up-focus up-follow up-history up-hungry up-instant
  up-keep up-navigate up-peel up-poll up-preload up-revalidate up-save-focus up-save-scroll up-scroll
  up-submit up-transition up-use-hungry up-use-keep`);

export const UNPOLY: Table = {
  rows: [
    { names: words('up-href up-source up-validate-url'), is: { holds: 'url' } },
    { names: ['up-watch'], prefixes: ['up-on-'], is: { holds: 'loose script', handler: true } },
    { names: JSON_NAMES, is: { holds: 'loose json' } },
    { names: MARKUP, is: { holds: 'document', holdsByText: ifTemplateWithData } },
    { names: SAY_FALSE, is: { whenFalse: 'false' } },
  ],
};
