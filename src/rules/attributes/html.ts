// The attributes of HTML, SVG and ARIA.
import { BARE, type Table, words } from './table.js';

const URLS = words('background cite codebase href longdesc manifest poster src');

// They show a `data:` URL of a media type without running it.
const MEDIA_ELEMENTS = words('audio feimage image img input link source track video');

const BOOLEANS = words(`
  allowfullscreen alpha async autofocus autoplay checked controls default defer disabled
  disablepictureinpicture disableremoteplayback formnovalidate hidden inert ismap itemscope loop
  multiple muted nomodule novalidate open playsinline readonly required reversed selected
  shadowrootclonable shadowrootdelegatesfocus shadowrootserializable`);

const TOKEN_LISTS = words(`
  accesskey aria-controls aria-describedby aria-details aria-flowto aria-labeledby aria-labelledby
  aria-owns autocomplete blocking class for headers itemprop itemref itemtype part ping rel role
  sandbox`);

const COMMA_LISTS = words('accept coords exportparts imagesizes imagesrcset sizes srcset');

// The word "false" means something else than no attribute.
const SAY_FALSE = words(`
  content contenteditable draggable focusable preservealpha spellcheck value writingsuggestions`);

// `xlink:href`, under any name for its namespace.
const NAMESPACE_OF_HREF = /^\w+:(?=href$)/;
// Too short to name an event: `on`, `one`, `once`, `only`.
const SHORT_ON_WORD = /^on.{0,2}$/;

export const HTML: Table = {
  stem: (name) => (SHORT_ON_WORD.test(name) ? '' : name.replace(NAMESPACE_OF_HREF, '')),
  rows: [
    { names: URLS, elements: MEDIA_ELEMENTS, is: { holds: 'media url' } },
    { names: ['href'], elements: ['a', 'area'], is: { holds: 'link url' } },
    { names: [...URLS, 'action', 'formaction'], is: { holds: 'url' } },
    { names: ['data'], elements: ['object'], is: { holds: 'url' } },
    { names: ['ping'], is: { holds: 'url list' } },
    // They can animate an `href`.
    { names: words('by from to values'), elements: ['animate', 'set'], is: { holds: 'url list' } },
    { names: ['imagesrcset', 'srcset'], is: { holds: 'srcset' } },
    { names: ['content'], elements: ['meta'], is: { holds: 'refresh' } },
    { names: ['style'], is: { holds: 'css' } },
    { names: ['srcdoc'], is: { holds: 'document' } },
    // Browsers keep adding events, so a handler is known by its prefix.
    { names: ['online'], prefixes: ['on-'], is: { holds: 'text' } },
    { prefixes: ['on'], is: { holds: 'script' } },

    { names: BOOLEANS, is: { boolean: true } },
    { names: ['download'], is: { whenTrue: BARE } },
    { names: ['popover'], is: { whenTrue: 'auto' } },
    { names: ['crossorigin'], is: { whenTrue: 'anonymous' } },
    { names: ['translate'], is: { whenTrue: 'yes', whenFalse: 'no' } },
    {
      names: words('autocapitalize autocomplete autocorrect'),
      is: { whenTrue: 'on', whenFalse: 'off' },
    },
    {
      names: ['preload'],
      elements: ['audio', 'video'],
      is: { whenTrue: 'auto', whenFalse: 'none' },
    },
    { names: SAY_FALSE, prefixes: ['aria-', 'data-'], is: { whenFalse: 'false' } },
    { names: TOKEN_LISTS, is: { separator: ' ' } },
    { names: COMMA_LISTS, is: { separator: ', ' } },
    { names: words('alt label placeholder title'), prefixes: ['aria-'], is: { label: true } },
    { names: ['content'], elements: ['meta'], is: { label: true } },
  ],
};
