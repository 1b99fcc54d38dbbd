// The rules for comments, and for elements whose content is not markup. No value ends the comment or
// the element, be it a string or a fragment. Only `raw` can.
import {
  decodeReferences,
  escapeFirst,
  escapeQuotes,
  escapeText,
  hasTag,
} from '../../escape/html.js';
import { endOfContent } from '../../scan/elements.js';
import type { CommentSite, ElementSite, Stretch, Tag } from '../../scan/site.js';
import { contentOf, fragmentsIn } from '../../value/fragment.js';
import { HOLE } from '../../value/hole.js';
import { isArray, isJoined, isRaw } from '../../value/kind.js';
import { snippetOf } from '../../value/snippet.js';
import { raw } from '../../value/raw.js';
import { TemplateError } from '../../value/template-error.js';
import { textOf } from '../../value/text.js';
import { cssEncoder } from '../languages/css.js';
import {
  ambiguous,
  eachHole,
  type Encoder,
  isTrusted,
  isWhole,
  followsPrefix,
  refuseFragment,
  weave,
} from '../encoder.js';
import { frameless, type Rule } from '../rule.js';
import { scriptEncoder } from '../languages/script.js';
import { keepNewline } from './text.js';

interface Delimiters {
  /** What a fragment must not hold as it is. */
  closer: RegExp;
  /** What a value must not continue. */
  begun: RegExp;
  /** A fragment with tags shows its markup, references and all. */
  showsMarkup?: boolean;
}

/** Text is escaped. A fragment stands as it is, but for what would close its surroundings. */
function textEncoder(
  { text, holes }: Stretch,
  { closer, begun, showsMarkup }: Delimiters,
): Encoder {
  const writeItem = (value: unknown, asMarkup: boolean): string => {
    if (isArray(value)) return value.map((item) => writeItem(item, asMarkup)).join('');
    if (contentOf(value) === undefined) return escapeQuotes(escapeText(textOf(value)));
    if (isRaw(value)) return textOf(value);
    const markup = asMarkup ? textOf(value).replaceAll('&', '&amp;') : textOf(value);
    return markup.replace(closer, escapeText);
  };
  const write = (value: unknown) =>
    writeItem(value, !!showsMarkup && fragmentsIn(value).map(textOf).some(hasTag));
  const writeApart = (value: unknown) => (isRaw(value) ? write(value) : escapeFirst(write(value)));
  const joined = followsPrefix(text.split(HOLE), begun);
  return eachHole(holes.map((_, hole) => (joined[hole] ? writeApart : write)));
}

const BEGUN_TAG = /<\/?\w*$/;
const IN_COMMENT: Delimiters = { closer: /(?<=^|[-!])>/g, begun: BEGUN_TAG };
const IN_DECLARATION: Delimiters = { closer: />/g, begun: BEGUN_TAG };
const REST_OF_COMMENT_END = /^-?!?>/;

export function commentRule(site: CommentSite): Rule {
  const isComment = site.text.startsWith('<!--');
  const encode = textEncoder(site, isComment ? IN_COMMENT : IN_DECLARATION);
  // A value must not supply the dashes for a `>` of the template.
  const chunks = site.text
    .split(HOLE)
    .map((chunk) => (isComment && REST_OF_COMMENT_END.test(chunk) ? ` ${chunk}` : chunk));
  return frameless((values, at) => weave(chunks, encode(values, at)));
}

type ContentLanguage = 'script' | 'json' | 'css' | 'text';

/** A script's `type` holds the first of these that it has a word of. Any other is taken for code. */
const SCRIPT_TYPES: [ContentLanguage, words: string[]][] = [
  // A hole or a reference could spell anything.
  ['script', [HOLE, '&', 'javascript', 'ecmascript', 'jscript', 'livescript']],
  ['json', ['json', 'importmap', 'speculationrules']],
  ['text', ['html', 'templ', 'tmpl', 'handlebars', 'mustache']],
];

export function languageOf({ name, attributes }: Tag): ContentLanguage {
  if (name !== 'script') return name === 'style' ? 'css' : 'text';
  // A hole between attributes could give an earlier `type`, which would win.
  const [first, value = ''] = [...attributes].find(([key]) => key === 'type' || key === HOLE) ?? [];
  const type = first === HOLE ? HOLE : value.toLowerCase();
  return (
    SCRIPT_TYPES.find(([, words]) => words.some((word) => type.includes(word)))?.[0] ?? 'script'
  );
}

/** In SVG the parser decodes the references in a script or a style. */
const asRead = ({ text, holes, tag }: ElementSite): Stretch => ({
  text: tag.foreign ? text.split(HOLE).map(decodeReferences).join(HOLE) : text,
  holes,
});

const BEGUN_TAG_OR_REFERENCE = /(?:&#?|<[!/]?)[\w-]*$/;

function rawTextEncoder(site: ElementSite): Encoder {
  const { name } = site.tag;
  // In a script, a start tag can hide the end tag.
  const closer = new RegExp(name === 'script' ? '<(?=/?script)' : `<(?=/${name})`, 'gi');
  return textEncoder(site, {
    closer,
    begun: BEGUN_TAG_OR_REFERENCE,
    showsMarkup: name === 'textarea',
  });
}

const MARKUP_IN_SVG = /<[a-z/!?]|&(?:#|\w\w+;|amp|lt|gt|quot)|]]>/i;

/** Refuses pieces that would end the element. In SVG, also those that the parser would read as markup. */
function snippetCheck(site: ElementSite): (spliced: Stretch) => void {
  const { name, foreign } = site.tag;
  const count = (text: string) => text.split(MARKUP_IN_SVG).length;
  const own = count(asRead(site).text.replaceAll(HOLE, ''));
  return ({ text }) => {
    const joined = text.replaceAll(HOLE, '');
    const endsEarly = endOfContent(`${joined}</${name}>`, 0, name) !== joined.length;
    if (endsEarly || (foreign && count(joined) > own))
      throw new TemplateError(
        `with this piece it is unclear where the <${name}> ends`,
        'Put a space after each < and & in it, or write them as escapes.',
        site.holes[0],
      );
  };
}

function codeEncoder(site: ElementSite, syntax: 'script' | 'json'): Encoder {
  const encode = scriptEncoder(asRead(site), {
    syntax,
    what: 'a script',
    foreign: site.tag.foreign,
    check: snippetCheck(site),
  });
  if (syntax === 'json' || !isWhole(site.text)) return encode;
  return (values, at) => {
    const own = values.slice(at, at + site.holes.length);
    return own.every(isTrusted) ? own.map(textOf) : encode(values, at);
  };
}

function stylesheetEncoder(site: ElementSite): Encoder {
  const encode = cssEncoder(asRead(site), { startsIn: 'sheet', check: snippetCheck(site) });
  if (!isWhole(site.text)) return encode;
  const isCss = (value: unknown): boolean =>
    isArray(value) && !isJoined(value)
      ? value.every(isCss)
      : isTrusted(value) || [value].flat().some((item) => snippetOf(item)?.language === 'css');
  return (values, at) => {
    const own = values.slice(at, at + site.holes.length);
    own.forEach((value, hole) => {
      const spot = site.holes[hole]!;
      refuseFragment(value, 'CSS', spot);
      if (!isCss(value)) throw ambiguous(value, 'a stylesheet', 'p { color: ${c} }', spot);
    });
    return own.every(isTrusted)
      ? own.map(textOf)
      : encode(
          own.map((value) => (isTrusted(value) ? raw(textOf(value)) : value)),
          0,
        );
  };
}

const ENCODERS: Record<ContentLanguage, (site: ElementSite) => Encoder> = {
  script: (site) => codeEncoder(site, 'script'),
  json: (site) => codeEncoder(site, 'json'),
  css: stylesheetEncoder,
  text: rawTextEncoder,
};

export const contentEncoder = (site: ElementSite): Encoder => ENCODERS[languageOf(site.tag)](site);

export function elementRule(site: ElementSite): Rule {
  const chunks = site.text.split(HOLE);
  const encode = contentEncoder(site);
  const mayLoseNewline = site.dropsNewline && chunks[0] === '';
  return frameless((values, at) => {
    const content = weave(chunks, encode(values, at));
    return mayLoseNewline ? keepNewline(content) : content;
  });
}
