// What attributes hold, as data. Names are in lower case.
import { decodeReferences } from '../escape/html.js';
import { HOLE } from './error.js';
import type { Tag } from './scan.js';

/** On or off by being there. */
export const BOOLEAN =
  /^(allowfullscreen|alpha|async|auto(focus|play)|checked|controls|default|defer|disable(d|pictureinpicture|remoteplayback)|(form)?novalidate|hidden|inert|ismap|itemscope|loop|multiple|muted|nomodule|open|playsinline|readonly|required|reversed|selected|shadowroot(clonable|delegatesfocus|serializable))$/;

/** Where `false` is the word "false", not a missing attribute. */
export const SAYS_FALSE =
  /^((aria|data|h?x|v)-|[:.]|(value|content(editable)?|draggable|spellcheck|writingsuggestions|focusable|preservealpha)$)/;

export const TOKEN_LIST =
  /^(class|rel|role|part|for|headers|sandbox|ping|blocking|accesskey|autocomplete|item(prop|ref|type)|aria-(\w+by|controls|owns|flowto|details))$/;

/** Elements that show a `data:` URL of a media type without running it. */
export const MEDIA = /^(img|(fe)?image|source|video|audio|track|input|link)$/;

export type Language =
  | 'plain'
  | 'url'
  | 'urls'
  | 'srcset'
  | 'refresh'
  | 'style'
  | 'document'
  | 'script'
  | 'json'
  | 'trigger'
  | 'confirm';

// Matched against "element attribute", in order. htmx also takes a `data-` prefix and `:modifiers`.
const LANGUAGES: [RegExp, Language][] = [
  [
    / ((\w+:)?href|src|(form)?action|cite|poster|background|longdesc|manifest|codebase|hx-(get|post|put|patch|delete|query|action|\w+-url)|(ws|sse)-connect)$|^object data$/,
    'url',
  ],
  [/ ping$|^(set|animate) (from|to|by|values)$/, 'urls'],
  [/ (image)?srcset$/, 'srcset'],
  [/^meta content$/, 'refresh'],
  [/ style$/, 'style'],
  [/ srcdoc$/, 'document'],
  [/ hx-(vals|headers|request|config)$/, 'json'],
  [/ hx-trigger$/, 'trigger'],
  [/ hx-confirm$/, 'confirm'],
  [/ (on(?!line$)...|hx-(on|vars|live)|[@:#.]|v-|x-(?!ref|transition|teleport|mask$))/, 'script'],
];

export function languageOf(tag: Tag, name: string): Language {
  const key = `${tag.name} ${name.replace(/^(?:data-)?(hx-[^:]*).*/, '$1')}`;
  const language = LANGUAGES.find(([pattern]) => pattern.test(key))?.[1] ?? 'plain';
  if (language !== 'refresh') return language;
  const equiv = tag.attributes.get('http-equiv') ?? (tag.attributes.has(HOLE) ? HOLE : '');
  return /refresh|\0/i.test(decodeReferences(equiv)) ? language : 'plain';
}
