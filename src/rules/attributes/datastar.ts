// The attributes of Datastar. Any page might use a name such as `data-text` or `data-init`, so those
// are Datastar's only if their name has a modifier, or their value in the template is clearly code.
import { codeOf, openAtEnd, RESERVED_WORDS } from '../../scan/script.js';
import { BARE, type Language, type Table, words } from './table.js';

const CODE = words(`
  data-computed data-json-signals data-on-intersect data-on-interval data-on-raf data-on-resize
  data-on-signal-change data-on-signal-patch data-on-signal-patch-filter data-signals`);

// Before 1.0 a hyphen was written for the colon.
const CODE_PREFIXES = words(`
  data-animate: data-attr: data-class: data-computed: data-match-media: data-on: data-persist:
  data-signals- data-signals: data-style:`);

const COMMON = words(`
  data-animate data-attr data-class data-custom-validity data-effect data-init data-persist
  data-query-string data-replace-url data-show data-style data-text data-view-transition`);

const COMMON_PREFIXES = words('data-attr- data-class- data-computed- data-on-');

// The signal is named by the key or by the value, and Datastar throws if it gets both.
const SIGNAL_NAMES = words('data-bind data-indicator data-ref');
const SIGNAL_KEYS = SIGNAL_NAMES.map((name) => `${name}:`);

// Their presence switches them on.
const SWITCHES = words('data-ignore-morph data-json-signals data-scope-children');

// A signal or a call, as in `$count`, `@get(` and `start(`.
const SIGNAL_OR_CALL = /(?<![\w$])\$[a-z_]|[a-z]\(/i;

// Lazy loaders keep CSS in `data-style`, as in `background: url('/a.png')`.
const STARTS_AS_CSS = /^\s*(?:[\w-]+\s*:|url\()/;
// Up to its first quote or slash, a text is certainly outside strings and comments.
const BEFORE_STRINGS = /^[^'"`/]*['"]?/;
const ADJACENT_VALUES = /(?<![\w$])([\w$]+) +(?=([\w$]+|['"]))|\) +['"]/g;
const ACCESSORS = ['get', 'set'];

const isKeyword = (word = ''): boolean => RESERVED_WORDS.has(word) || ACCESSORS.includes(word);

/** Whether it starts as no script can, as `Save $money` and `item(s) 'a'` do. */
const startsAsText = (text: string): boolean =>
  STARTS_AS_CSS.test(text) ||
  [...BEFORE_STRINGS.exec(text)![0].matchAll(ADJACENT_VALUES)].some(
    ([, first, second]) => !isKeyword(first) && !isKeyword(second),
  );

/** In `item(s) of Tom's ${name}` the quote is never closed, so that is text. */
const ifClearlyCode = (text: string): Language | undefined =>
  SIGNAL_OR_CALL.test(codeOf(text)) && !openAtEnd(text) && !startsAsText(text)
    ? 'loose script'
    : undefined;

// The aliased build of Datastar reads `data-star-text` instead of `data-text`.
const ALIAS = /^data-star-/;
// Any attribute with one of these is Datastar's, also that of a plugin that is not listed here.
const KNOWN_MODIFIER =
  /__(?:capture|case|debounce|delay|duration|ifmissing|once|outside|passive|prevent|stop|throttle|viewtransition|window)(?![a-z\d-])/;

// As in `data-on-keys:escape`. Other pages do not put a colon in such a name.
const EVENT_PLUGIN_WITH_KEY = /^data-on-[\w-]+:/;

// The stems for a common name that is recognizably Datastar's.
const ANY_CODE = 'data-attr:';
const ANY_HANDLER = 'data-on:';
const ANY_SWITCH = 'data-ignore-morph';

function stem(name: string): string {
  if (!name.startsWith('data-')) return name;
  const plain = name.split('__', 1)[0]!.replace(ALIAS, 'data-');
  if (EVENT_PLUGIN_WITH_KEY.test(plain)) return ANY_HANDLER;
  if (plain === name || SIGNAL_NAMES.some((signal) => plain.startsWith(signal))) return plain;
  if (plain === 'data-ignore' || SWITCHES.includes(plain))
    return CODE.includes(plain) ? plain : ANY_SWITCH;
  if (plain.startsWith('data-signals')) return plain;
  if (plain.startsWith('data-on-') || plain.startsWith(ANY_HANDLER)) return ANY_HANDLER;
  const isCommon =
    COMMON.includes(plain) || COMMON_PREFIXES.some((prefix) => plain.startsWith(prefix));
  return isCommon || KNOWN_MODIFIER.test(name) ? ANY_CODE : plain;
}

export const DATASTAR: Table = {
  stem,
  spellings: ['__delay', 'data-star-text'],
  rows: [
    { names: SWITCHES, prefixes: SIGNAL_KEYS, is: { whenTrue: BARE, whenFalse: undefined } },
    { names: CODE, prefixes: CODE_PREFIXES, is: { holds: 'loose script', holdsByText: undefined } },
    { prefixes: ['data-signals-', 'data-signals:'], is: { isValue: true } },
    { names: COMMON, prefixes: COMMON_PREFIXES, is: { holdsByText: ifClearlyCode } },
    {
      names: CODE.filter((name) => name.startsWith('data-on-')),
      prefixes: [ANY_HANDLER],
      is: { handler: true },
    },
  ],
};
