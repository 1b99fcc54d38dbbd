// What the data packages lack, or state more strictly than browsers behave. An attribute is
// described as in `model.js`.

const words = (text) => text.trim().split(/\s+/);
const each = (names, value) => Object.fromEntries(words(names).map((name) => [name, value]));

const TEXT = { kind: 'text' };
const BOOLEAN = { kind: 'boolean' };
const OBSOLETE = { kind: 'text', obsolete: true };
const oneOf = (text) => ({ kind: 'oneOf', keywords: words(text) });
/** Any text is valid, and these are worth completing. */
const suggested = (text) => ({ kind: 'suggested', keywords: words(text) });

const TARGET = suggested('_blank _parent _self _top');
const LINK_TYPES = suggested(`alternate author bookmark external help license me next nofollow
  noopener noreferrer opener prev privacy-policy search sponsored tag terms-of-service ugc`);

/** By the name that @markuplint/html-spec gives to a type of value. */
export const VALUE_TYPES = {
  Boolean: BOOLEAN,
  ...each('URL BaseURL', { kind: 'url' }),
  ...each('Int Uint TabIndex', { kind: 'integer' }),
  Number: { kind: 'number' },
  NavigableTargetNameOrKeyword: TARGET,
  LinkTypeForAnchorAndAreaElement: LINK_TYPES,
  LinkTypeForFormElement: LINK_TYPES,
  LinkTypeForLinkElement: suggested(`alternate apple-touch-icon author canonical dns-prefetch expect
    help icon license manifest me modulepreload next preconnect prefetch preload prev search
    stylesheet`),
  AutoComplete: suggested(`on off name honorific-prefix given-name additional-name family-name
    honorific-suffix nickname username new-password current-password one-time-code
    organization-title organization street-address address-line1 address-line2 address-line3
    address-level1 address-level2 country country-name postal-code cc-name cc-number cc-exp
    cc-exp-month cc-exp-year cc-csc cc-type transaction-currency transaction-amount language bday
    bday-day bday-month bday-year sex url photo tel tel-country-code tel-national email shipping
    billing webauthn`),
};

export const GLOBAL_ATTRIBUTES = {
  // RDFa, which Open Graph uses.
  ...each('about datatype inlist prefix property resource typeof vocab', TEXT),
  virtualkeyboardpolicy: oneOf('auto manual'),
};

export const EVENTS = words(`
  afterprint beforeprint beforeunload fullscreenchange fullscreenerror gotpointercapture hashchange
  languagechange lostpointercapture message messageerror offline online pagehide pagereveal pageshow
  pageswap pointercancel pointerdown pointerenter pointerleave pointermove pointerout pointerover
  pointerrawupdate pointerup popstate rejectionhandled search selectionchange selectstart storage
  touchcancel touchend touchmove touchstart unhandledrejection`);

/** Added to an element's attributes, or replacing the packages' description of one. */
export const ATTRIBUTES = {
  html: {
    audio: each('disableremoteplayback', BOOLEAN),
    // Firefox keeps a button disabled across reloads unless this is off.
    button: { autocomplete: suggested('on off') },
    form: {
      'accept-charset': suggested('utf-8'),
      // Pages use other words to turn off autofill in browsers that ignore "off".
      autocomplete: suggested('on off'),
    },
    iframe: {
      credentialless: BOOLEAN,
      ...each('allowtransparency mozallowfullscreen webkitallowfullscreen', OBSOLETE),
    },
    input: { capture: suggested('user environment'), webkitdirectory: BOOLEAN },
    link: {
      as: oneOf(`audio audioworklet document embed fetch font image json manifest object
      paintworklet script serviceworker sharedworker style track video worker`),
      color: TEXT,
    },
    meta: {
      charset: suggested('utf-8'),
      'http-equiv': suggested(
        'content-security-policy content-type default-style refresh x-ua-compatible',
      ),
      name: suggested(`application-name author color-scheme description generator keywords referrer
        robots theme-color viewport`),
    },
    script: { type: suggested('module importmap speculationrules application/ld+json') },
    // E-mail programs still need these.
    table: each('background bordercolor height', OBSOLETE),
    td: each('background', OBSOLETE),
    template: each('shadowrootcustomelementregistry', BOOLEAN),
    textarea: { wrap: oneOf('soft hard off') },
    th: each('background', OBSOLETE),
    tr: each('height', OBSOLETE),
    video: {
      ...each('disablepictureinpicture disableremoteplayback', BOOLEAN),
      controlslist: suggested('nodownload nofullscreen noplaybackrate noremoteplayback'),
    },
  },
  svg: {
    svg: each('baseProfile focusable version zoomAndPan', OBSOLETE),
  },
};

/** The packages have no attributes for MathML. These are from MathML Core. */
export const MATHML_GLOBAL_ATTRIBUTES = {
  displaystyle: oneOf('true false'),
  ...each('arg intent mathbackground mathcolor mathsize mathvariant scriptlevel', TEXT),
};

export const MATHML_ATTRIBUTES = {
  a: { href: { kind: 'url' }, target: TARGET },
  annotation: each('encoding', TEXT),
  'annotation-xml': each('encoding', TEXT),
  maction: each('actiontype selection', TEXT),
  math: { display: oneOf('block inline'), alttext: TEXT },
  mfrac: each('linethickness', TEXT),
  mo: {
    form: oneOf('prefix infix postfix'),
    ...each('fence largeop movablelimits separator stretchy symmetric', oneOf('true false')),
    ...each('lspace maxsize minsize rspace', TEXT),
  },
  mover: each('accent', oneOf('true false')),
  mpadded: each('depth height lspace voffset width', TEXT),
  mspace: each('depth height width', TEXT),
  mtd: each('columnspan rowspan', { kind: 'integer' }),
  munder: each('accentunder', oneOf('true false')),
  munderover: each('accent accentunder', oneOf('true false')),
};

/** The `doc-` roles of the Digital Publishing module of ARIA. */
export const PUBLISHING_ROLES = words(`
  abstract acknowledgments afterword appendix backlink biblioentry bibliography biblioref chapter
  colophon conclusion cover credit credits dedication endnote endnotes epigraph epilogue errata
  example footnote foreword glossary glossref index introduction noteref notice pagebreak pagefooter
  pageheader pagelist part preface prologue pullquote qna subtitle tip toc`).map(
  (name) => `doc-${name}`,
);

/** With this role, Safari reads an element's children as one text. */
export const BROWSER_ROLES = ['text'];
