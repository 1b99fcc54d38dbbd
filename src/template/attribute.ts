// The rule for an attribute: whether it is written at all, and which language encodes its value.
import { filterDeclarations } from '../escape/css.js';
import { decodeReferences, escapeAttribute, escapeFirst, escapeQuotes } from '../escape/html.js';
import { BLOCKED } from '../escape/url.js';
import {
  BOOLEAN,
  type Language,
  languageOf,
  MEDIA,
  SAYS_FALSE,
  TOKEN_LIST,
} from './attribute-kinds.js';
import {
  byToken,
  each,
  type Encoder,
  isWhole,
  joints,
  refuseFragments,
  type Rule,
  weave,
} from './encoder.js';
import { HOLE, TemplateError } from './error.js';
import { isRaw } from './fragment.js';
import type { Site } from './scan.js';
import { scriptEncoder } from './script.js';
import { styleEncoder } from './style.js';
import { listEncoder, refreshEncoder, srcsetEncoder, urlEncoder } from './url.js';
import { isArray, textOf } from './values.js';

/** Makes the rule for a whole template: a `srcdoc` is one. */
export type Compile = (source: string) => Rule;

const JS_PREFIX = /^\s*(js|javascript):/;
// Names for characters that are syntax in a URL, a script or CSS. `decodeReferences` leaves them.
const SYNTAX_REFERENCE =
  /&(Tab|NewLine|num|dollar|[lr](par|sqb|cub|brac[ek])|(mid)?ast|b?sol|colon|quest|commat|period|\w*[gG]rave(?<!&.grave));/;

function encoderFor(language: Language, source: string, { tag, name }: Site): Encoder {
  const what = `the ${name} attribute`;
  const plain = each((text) => text);
  switch (language) {
    case 'url':
      return urlEncoder(source, MEDIA.test(tag.name) && !name!.includes('action'));
    case 'urls':
      return listEncoder(source);
    case 'srcset':
      return srcsetEncoder(source);
    case 'refresh':
      return refreshEncoder(source);
    case 'style':
      return /^\s*\0[\s;]*$/.test(source) ? each(filterDeclarations) : styleEncoder(source);
    case 'script':
    case 'json':
      return scriptEncoder(source, what, language === 'json' && !JS_PREFIX.test(source));
    case 'trigger':
      // htmx runs what stands in square brackets.
      return byToken(source, /\[(?:[^[\]]+|\[[^\]]*]?)*]?|\0/g, ([token]) =>
        token === HOLE
          ? each((text) => (/[[\]"'`/]/.test(text) ? '' : text))
          : scriptEncoder(token, ''),
      );
    case 'confirm':
      if (JS_PREFIX.test(source)) return scriptEncoder(source, what);
      // htmx 4 runs a question that starts with `js:`, but not one that starts with a space.
      return (values) => {
        const pieces = plain(values);
        if (JS_PREFIX.test(weave(source.split(HOLE), pieces))) pieces[0] = ` ${pieces[0]}`;
        return pieces;
      };
    default:
      return plain;
  }
}

/** Writes what stands between the quotes. */
function valueRule(site: Site, name: string, compile: Compile): Rule {
  const language = languageOf(site.tag, name);
  const chunks = site.text.split(HOLE);
  const source = chunks.map(decodeReferences).join(HOLE);
  const unknown = language !== 'plain' && SYNTAX_REFERENCE.exec(site.text);
  if (unknown)
    throw new TemplateError(
      `${unknown[0]} hides where this hole stands`,
      'Write the character itself.',
    );
  if (language === 'document') {
    const write = compile(source);
    return (values) => escapeAttribute(write(values));
  }

  const encode = encoderFor(language, source, site);
  const isUrl = /url|srcset|refresh/.test(language);
  const afterAmpersand = joints(chunks, /&#?\w*$/);
  const tokens = TOKEN_LIST.test(name);
  const join = (value: unknown) =>
    isArray(value)
      ? value
          .flat(Infinity)
          .map((item) => item && textOf(item))
          .filter(Boolean)
          .join(' ')
      : value;
  return (values) => {
    if (isUrl || language === 'style') refuseFragments(values, isUrl ? 'a URL' : 'CSS');
    const pieces = encode(tokens ? values.map(join) : values);
    if (isUrl && pieces.includes(BLOCKED)) return BLOCKED;
    return weave(
      chunks,
      pieces.map((piece, hole) => {
        if (isRaw(values[hole])) return escapeQuotes(piece);
        piece = escapeAttribute(piece);
        // In an attribute, `&name=` is never a reference.
        return afterAmpersand[hole] && !/^[a-z]+=/i.test(piece + chunks[hole + 1]!)
          ? escapeFirst(piece)
          : piece;
      }),
    );
  };
}

/** `tight` says that no space follows the attribute, so that its neighbours must be kept apart. */
export function attributeRule(site: Site, compile: Compile, tight?: boolean): Rule {
  const name = site.name!.toLowerCase();
  const [space, equals, quote] = site.frame!;
  const writeValue = valueRule(site, name, compile);
  const write: Rule = (values) => space + site.name + equals + writeValue(values) + quote;
  const code = /script|json|style/.test(languageOf(site.tag, name));
  if (site.text !== HOLE && !(code && isWhole(site.text) && site.text.split(HOLE).length === 2))
    return write;

  const absent = tight || space.includes('/') ? `${space} ` : '';
  const bare = space + site.name + (tight ? ' ' : '');
  const boolean = BOOLEAN.test(name);
  const saysFalse = SAYS_FALSE.test(name);
  return (values) => {
    const [value] = values;
    if (value == null || (boolean ? !value : value === false && !saysFalse)) return absent;
    if (boolean ? textOf(value) !== 'until-found' : value === true && name === 'download')
      return bare;
    return write(typeof value === 'boolean' && !code ? [`${value}`] : values);
  };
}
