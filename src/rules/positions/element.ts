// The rules for elements whose content is not markup, such as a script or a title. No value but `raw`
// can end the element, be it a string or a fragment.
import { decodeReferences } from '../../escape/html.js';
import { endOfContent } from '../../scan/elements.js';
import type { ElementSite, Stretch, Tag } from '../../scan/site.js';
import { HOLE } from '../../value/hole.js';
import { isArray, isJoined } from '../../value/kind.js';
import { snippetOf } from '../../value/snippet.js';
import { raw } from '../../value/raw.js';
import { TemplateError } from '../../value/template-error.js';
import { textOf } from '../../value/text.js';
import { cssEncoder } from '../languages/css.js';
import { safeInSvg } from '../languages/css-in-svg.js';
import { ambiguous, type Encoder, isTrusted, isWhole, refuseFragment } from '../encoder.js';
import { frameless, type Rule } from '../rule.js';
import { hyperscriptElementEncoder } from '../languages/hyperscript.js';
import { scriptEncoder } from '../languages/script.js';
import { elementAssembler } from './early-end.js';
import { textEncoder } from './raw-text.js';
import { keepNewline } from './text.js';

type ContentLanguage = 'script' | 'json' | 'css' | 'text' | 'hyperscript element';

/** A script's `type` holds the first of these that it has a word of. Any other is taken for code. */
const SCRIPT_TYPES: [ContentLanguage, words: string[]][] = [
  // A hole or a reference could spell anything.
  ['script', [HOLE, '&', 'javascript', 'ecmascript', 'jscript', 'livescript']],
  ['json', ['json', 'importmap', 'speculationrules']],
  ['text', ['html', 'templ', 'tmpl', 'handlebars', 'mustache']],
  ['hyperscript element', ['hyperscript']],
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

/** Refuses snippets that would end the element. In SVG, also those that the parser would read as markup. */
function snippetCheck(site: ElementSite): (spliced: Stretch) => void {
  const { name, foreign } = site.tag;
  const count = (text: string) => text.split(MARKUP_IN_SVG).length;
  const own = count(asRead(site).text.replaceAll(HOLE, ''));
  return ({ text }) => {
    const joined = text.replaceAll(HOLE, '');
    const endsEarly = endOfContent(`${joined}</${name}>`, 0, name) !== joined.length;
    if (endsEarly || (foreign && count(joined) > own))
      throw new TemplateError(
        `with this css or js template in it, it is unclear where the <${name}> ends`,
        'Put a space after each < and & in that template, or write them as escapes.',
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
  if (!isWhole(site.text)) return site.tag.foreign ? encode : safeInSvg(site, encode);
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
  'hyperscript element': (site) => hyperscriptElementEncoder(asRead(site), snippetCheck(site)),
};

export const contentEncoder = (site: ElementSite): Encoder => ENCODERS[languageOf(site.tag)](site);

export function elementRule(site: ElementSite): Rule {
  const assemble = elementAssembler(site, contentEncoder(site));
  const mayLoseNewline = site.dropsNewline && site.text.startsWith(HOLE);
  return frameless(mayLoseNewline ? (values, at) => keepNewline(assemble(values, at)) : assemble);
}
