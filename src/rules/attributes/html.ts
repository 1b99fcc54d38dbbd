// The attributes of HTML, SVG and ARIA.
import { BARE, type Table, words } from './table.js';

const URLS = words('background cite codebase href longdesc manifest poster src');

// They show a `data:` URL of a media type without running it.
const MEDIA_ELEMENTS = words('audio feimage image img input link source track video');

const BOOLEANS = words(`
  allowfullscreen alpha async autofocus autoplay checked controls credentialless default defer
  disabled disablepictureinpicture disableremoteplayback formnovalidate headingreset hidden inert
  ismap itemscope loop multiple muted nomodule novalidate open playsinline readonly required reversed
  selected shadowrootclonable shadowrootcustomelementregistry shadowrootdelegatesfocus
  shadowrootserializable webkitdirectory`);

const TOKEN_LISTS = words(`
  accept-charset accesskey aria-actions aria-controls aria-describedby aria-details aria-dropeffect
  aria-errormessage aria-flowto aria-keyshortcuts aria-labeledby aria-labelledby aria-owns
  aria-relevant autocomplete blocking class controlslist for headers integrity itemprop itemref
  itemtype part ping rel rev role sandbox`);

const COMMA_LISTS = words(`
  accept exportparts font-family imagesizes media sizes systemlanguage`);

// SVG's and MathML's lists with spaces, of numbers or of keywords.
const SPACE_LISTS = words(`
  basefrequency columnalign columnlines columnspacing gradienttransform kernelmatrix kernelunitlength
  notation paint-order patterntransform points preserveaspectratio requiredextensions rowalign
  rowlines rowspacing stddeviation stroke-dasharray tablevalues transform transform-origin viewbox`);

// Other elements have attributes of these names that are no lists.
const TEXT_POSITIONS = words('dx dy rotate x y');
const FILTERS = words('fecolormatrix feconvolvematrix femorphology');
const ANIMATIONS = words('animate animatemotion animatetransform set');
const ANIMATION_LISTS = words('begin end keypoints keysplines keytimes values');

const NUMBERS = { separator: ' ', numbers: true };

// The word "false" means something else than no attribute.
const SAY_FALSE = words(`
  content contenteditable draggable focusable preservealpha spellcheck value writingsuggestions
  aria-atomic aria-busy aria-checked aria-current aria-disabled aria-expanded aria-grabbed
  aria-haspopup aria-hidden aria-invalid aria-modal aria-multiline aria-multiselectable aria-pressed
  aria-readonly aria-required aria-selected displaystyle`);

// The same in MathML.
const MATH_SWITCHES = words(`
  accent accentunder bevelled equalcolumns equalrows fence largeop movablelimits separator stretchy
  symmetric`);
const MATH_ELEMENTS = words('math mfrac mo mover mstyle mtable munder munderover');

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
    { names: ['online'], prefixes: ['on-'], is: { holds: 'text', handler: false } },
    { prefixes: ['on'], is: { holds: 'script', handler: true } },

    { names: BOOLEANS, is: { boolean: true } },
    { names: ['switch'], elements: ['input'], is: { boolean: true } },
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
    { names: SAY_FALSE, prefixes: ['data-'], is: { whenFalse: 'false' } },
    { names: MATH_SWITCHES, elements: MATH_ELEMENTS, is: { whenFalse: 'false' } },
    // Without a value, an option submits its text.
    { names: ['value'], elements: ['option'], is: { whenNull: '' } },
    {
      names: ['value'],
      elements: ['select'],
      is: { useless: 'Select an option instead: <option selected="${value === chosen}">.' },
    },
    {
      names: ['value'],
      elements: ['textarea'],
      is: { useless: 'Write the text between the tags instead: <textarea>${text}</textarea>.' },
    },
    { names: TOKEN_LISTS, is: { separator: ' ' } },
    { names: ['sizes'], elements: ['link'], is: { separator: ' ' } },
    { names: COMMA_LISTS, is: { separator: ', ' } },
    { names: ['coords'], is: { separator: ', ', numbers: true } },
    { names: ['allow'], elements: ['iframe'], is: { separator: '; ' } },
    { names: SPACE_LISTS, is: NUMBERS },
    { names: ['d'], elements: ['path'], is: NUMBERS },
    { names: TEXT_POSITIONS, elements: ['text', 'tspan'], is: NUMBERS },
    { names: words('order radius values'), elements: FILTERS, is: NUMBERS },
    { names: words('by from to'), elements: ['animatemotion', 'animatetransform'], is: NUMBERS },
    { names: ANIMATION_LISTS, elements: ANIMATIONS, is: { separator: ';', numbers: true } },
    { names: words('alt label placeholder title'), prefixes: ['aria-'], is: { label: true } },
    { names: ['content'], elements: ['meta'], is: { label: true } },
  ],
};
