// The attributes of the client libraries that we know. How their values are escaped is a separate
// matter, which the tables in rules/attributes/ decide.
import { HTMX_ATTRIBUTES } from './data.js';
import { type AttributeInfo, type AttributeTable, byLowerCaseName, readTable } from './table.js';

interface Library {
  readonly name: string;
  /** Splits a name into what comes before the library's own name, that name, and its arguments. */
  readonly pattern: RegExp;
  /** What all of its names start with. */
  readonly prefix: string;
  readonly attributes: ReadonlyMap<string, AttributeInfo>;
}

function library(name: string, prefix: string, pattern: RegExp, table: AttributeTable): Library {
  const attributes = readTable(table, 'library').map((info) => ({ ...info, library: name }));
  return { name, prefix, pattern, attributes: byLowerCaseName(attributes) };
}

const SWAP_STYLES = `innerHTML outerHTML beforebegin afterbegin beforeend afterend delete none
  textContent innerMorph outerMorph outerSync before after prepend append`;
const TRUE_OR_FALSE = 'true false';

const HTMX = library('htmx', 'hx-', /^(data-)?(hx-on(?=-)|hx-[^:]*)/, {
  // After the generated names come those of the official extensions.
  text: `${HTMX_ATTRIBUTES} hx-multipart hx-sse hx-ws hx-target-error`,
  url: 'hx-action hx-delete hx-get hx-patch hx-post hx-put hx-query',
  suggested: {
    'hx-boost': TRUE_OR_FALSE,
    'hx-encoding': 'multipart/form-data',
    'hx-history': 'false',
    'hx-method': 'get post put patch delete',
    'hx-params': '* none not',
    'hx-push-url': TRUE_OR_FALSE,
    'hx-replace-url': TRUE_OR_FALSE,
    'hx-swap': SWAP_STYLES,
    'hx-swap-oob': `true ${SWAP_STYLES}`,
    'hx-target': 'this closest find next previous body',
    'hx-trigger': 'click change input submit keyup load revealed intersect every',
    'hx-validate': TRUE_OR_FALSE,
  },
});

const HTMX_EXTENSIONS = library('htmx', '', /^(data-)?((?:sse|ws)-[^:]*|preload$)/, {
  text: 'preload sse-close sse-swap ws-send',
  url: 'sse-connect ws-connect',
});

const ALPINE = library('Alpine', 'x-', /^()(x-[^:.]*)/, {
  // The second list is from its official plugins and from Alpine AJAX.
  text: `x-bind x-cloak x-data x-effect x-for x-html x-id x-if x-ignore x-init x-model x-modelable
    x-on x-ref x-show x-teleport x-text x-transition
    x-anchor x-autofocus x-collapse x-headers x-intersect x-mask x-merge x-resize x-sort x-sync
    x-target x-trap`,
});

const VUE = library('Vue', 'v-', /^()(v-[^:.]*)/, {
  text: `v-bind v-cloak v-else v-else-if v-for v-html v-if v-memo v-model v-on v-once v-pre v-show
    v-slot v-text v-effect v-scope`,
});

const UNPOLY = library('Unpoly', 'up-', /^()(up-.*)/, {
  text: `up-abort up-abortable up-accept up-accept-event up-accept-fragment up-accept-location
    up-alias up-align up-anchored up-animation up-asset up-autosubmit up-back up-background
    up-base-layer up-batch up-boot up-cache up-class up-clickable up-close-animation
    up-close-duration up-close-easing up-confirm up-content up-content-type up-context up-dash
    up-data up-defer up-disable up-disable-for up-dismiss up-dismiss-event up-dismiss-fragment
    up-dismiss-location up-dismissable up-dismissible up-document up-duration up-easing up-emit
    up-emit-props up-enable-for up-etag up-evict-cache up-expand up-expire-cache up-fail
    up-fail-layer up-fail-target up-fallback up-feedback up-fixed up-flashes up-focus
    up-focus-visible up-follow up-form-group up-fragment up-headers up-hide-for up-history up-hungry
    up-id up-if-layer up-instant up-intersect-margin up-interval up-keep up-keep-data up-lang
    up-late-delay up-location up-main up-match up-meta up-meta-tags up-mode up-nav up-navigate
    up-on-accepted up-on-dismissed up-on-error up-on-finished up-on-hungry up-on-keep up-on-loaded
    up-on-offline up-on-opened up-on-rendered up-params up-peel up-placeholder up-poll up-position
    up-preload up-preload-delay up-preview up-revalidate up-revalidate-preview up-reveal-max
    up-reveal-padding up-reveal-snap up-reveal-top up-save-focus up-save-scroll up-scroll
    up-scroll-behavior up-scroll-map up-show-for up-size up-source up-submit up-switch
    up-switch-region up-target up-time up-timeout up-title up-transition up-use-data up-use-data-map
    up-use-hungry up-use-keep up-validate up-viewport up-watch up-watch-delay up-watch-disable
    up-watch-event up-watch-feedback up-watch-placeholder up-watch-preview`,
  url: 'up-href',
  suggested: {
    'up-layer': 'new swap shatter current parent root front closest any',
    'up-method': 'get post put patch delete',
  },
});

const TURBO = library('Turbo', 'data-turbo', /^()(data-turbo.*)/, {
  text: `data-turbo-confirm data-turbo-permanent data-turbo-preload data-turbo-stream
    data-turbo-submits-with data-turbo-suppress-warning data-turbo-temporary`,
  oneOf: {
    'data-turbo-action': 'advance replace restore',
    'data-turbo-track': 'reload dynamic',
  },
  suggested: {
    'data-turbo': TRUE_OR_FALSE,
    'data-turbo-eval': 'false',
    'data-turbo-frame': '_top _self',
    'data-turbo-method': 'get post put patch delete',
    'data-turbo-prefetch': TRUE_OR_FALSE,
  },
});

export const DATASTAR = library('Datastar', 'data-', /^()(data-.*?)(?=:|__|$)/, {
  text: `data-animate data-attr data-bind data-class data-computed data-custom-validity data-effect
    data-ignore data-ignore-morph data-indicator data-init data-json-signals data-on
    data-on-intersect data-on-interval data-on-raf data-on-resize data-on-signal-patch
    data-on-signal-patch-filter data-persist data-preserve-attr data-query-string data-ref
    data-replace-url data-scroll-into-view data-show data-signals data-style data-text
    data-view-transition`,
});

const HYPERSCRIPT = library('hyperscript', '', /^()(_)$/, { text: '_' });

// Datastar claims every `data-` name, so it comes after those that use some of them.
const LIBRARIES = [HTMX, HTMX_EXTENSIONS, ALPINE, VUE, UNPOLY, TURBO, DATASTAR, HYPERSCRIPT];

export const LIBRARY_ATTRIBUTES: readonly AttributeInfo[] = LIBRARIES.flatMap(({ attributes }) => [
  ...attributes.values(),
]);

/** `data-hx-get:inherited` is `data-`, `hx-get` and `:inherited`. */
export interface LibraryName {
  readonly library: Library;
  readonly before: string;
  readonly stem: string;
  readonly after: string;
}

/** `name` is in lower case. The library need not have an attribute of that name. */
export function splitLibraryName(name: string): LibraryName | undefined {
  for (const library of LIBRARIES) {
    const [matched, before = '', stem] = library.pattern.exec(name) ?? [];
    if (stem) return { library, before, stem, after: name.slice(matched!.length) };
  }
}

/** What an event's name follows in an attribute that listens for it. */
export const LISTENER_PREFIXES: readonly string[] = [
  '@',
  'data-hx-on:',
  'data-on:',
  'hx-on:',
  'v-on:',
  'x-on:',
];
