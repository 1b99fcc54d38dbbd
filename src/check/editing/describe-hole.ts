// Picks the description of a hole, by asking the same scanners and tables that the run time asks.
import { decodeReferences } from '../../escape/html.js';
import type { Language } from '../../rules/attributes/table.js';
import { isWhole } from '../../rules/encoder.js';
import { runsAsScript } from '../../rules/languages/htmx.js';
import { withNames } from '../../rules/languages/script-names.js';
import { kindOfSite } from '../../rules/positions/attribute.js';
import { languageOf } from '../../rules/positions/element.js';
import { scanCss } from '../../scan/css.js';
import { scanHyperscript } from '../../scan/hyperscript.js';
import { scanScript } from '../../scan/script.js';
import type { AttributeSite, Site, XmlAttributesSite } from '../../scan/site.js';
import { scanUrl, withoutSkipped } from '../../scan/url.js';
import { countHoles, HOLE, holesOf, type SnippetLanguage } from '../../value/hole.js';
import {
  BOOLEAN_ATTRIBUTE,
  type Description,
  IN_ATTRIBUTE,
  IN_CSS,
  IN_SCRIPT,
  IN_URL,
  IN_XML_TAG,
  ON_HANDLER,
  ON_LIST,
  POSITIONS,
  RAW_TEXT,
  SCRIPT_NAME,
  TEXT_OR_DATASTAR,
  UNESCAPED_CODE,
  WHOLE_SCRIPT,
  WHOLE_STYLESHEET,
} from './descriptions.js';

/** Describes hole number `hole` of a text that is all in one language. */
type Describe = (text: string, hole: number) => Description;

const inUrl: Describe = (text, hole) => {
  const url = withoutSkipped(text);
  return IN_URL[url === HOLE ? 'whole' : scanUrl(url)[hole]!];
};

function inCss(text: string, hole: number, startsIn: 'sheet' | 'block'): Description {
  const positions = scanCss(text, startsIn).flatMap((part) =>
    Array.from({ length: countHoles(part.text) }, () => part.in),
  );
  return IN_CSS[positions[hole]!];
}

const inDeclarations: Describe = (text, hole) => inCss(text, hole, 'block');
const inStylesheet: Describe = (text, hole) =>
  isWhole(text) ? WHOLE_STYLESHEET : inCss(text, hole, 'sheet');

/** Whether the rule for names takes the hole, and so writes it in place of the empty default. */
function isPartOfName(text: string, hole: number): boolean {
  const holes = holesOf({ text });
  const defaults = holes.map(() => () => '');
  const values = holes.map(() => 'name');
  return withNames({ text, holes }, scanScript(text), defaults)(values, 0)[hole] !== '';
}

const inLiteral: Describe = (text, hole) => IN_SCRIPT[scanScript(text)[hole]!.in];
const inScriptPart: Describe = (text, hole) =>
  isPartOfName(text, hole) ? SCRIPT_NAME : inLiteral(text, hole);

const orWhole =
  (inPart: Describe): Describe =>
  (text, hole) =>
    isWhole(text) ? WHOLE_SCRIPT : inPart(text, hole);
const inScript = orWhole(inScriptPart);
const inJson: Describe = (text, hole) => {
  const description = orWhole(inLiteral)(text, hole);
  return { ...description, title: description.title.replace('JavaScript', 'JSON') };
};

const inLooseScript: Describe = (text, hole) =>
  scanScript(text)[hole]!.in === 'code' ? UNESCAPED_CODE : inLiteral(text, hole);

const ATTRIBUTE_LANGUAGES: Record<Language, Description | Describe> = {
  ...IN_ATTRIBUTE,
  url: inUrl,
  'link url': inUrl,
  'media url': inUrl,
  css: inDeclarations,
  script: inScript,
  'alpine script': inScript,
  model: (text, hole) => (isWhole(text) ? IN_ATTRIBUTE.model : inScript(text, hole)),
  'loose script': inLooseScript,
  'loose json': inLooseScript,
  hyperscript: (text, hole) =>
    scanHyperscript(text)[hole] === 'code'
      ? UNESCAPED_CODE
      : { ...IN_SCRIPT.string, title: 'hyperscript string' },
  'htmx data': (text, hole) => (runsAsScript(text) ? inScript : inJson)(text, hole),
  'htmx question': (text, hole) =>
    runsAsScript(text) ? inScript(text, hole) : IN_ATTRIBUTE['htmx question'],
};

function inAttribute(site: AttributeSite, hole: number): Description {
  const kind = kindOfSite(site);
  if (kind.boolean && site.text === HOLE) return BOOLEAN_ATTRIBUTE;
  const mayBeCode = kind.holds === 'text' && kind.holdsByText;
  const describe = mayBeCode ? TEXT_OR_DATASTAR : ATTRIBUTE_LANGUAGES[kind.holds];
  const text = site.text.split(HOLE).map(decodeReferences).join(HOLE);
  const description = typeof describe === 'function' ? describe(text, hole) : describe;
  const rules = [description.rule];
  const samples = [...description.samples];
  if (kind.handler && isWhole(text)) rules.push(ON_HANDLER);
  if (kind.holds === 'text' && kind.separator !== undefined) {
    rules.push(ON_LIST.rule);
    samples.push(ON_LIST.sample);
  }
  // The rule decides whether `null` leaves the attribute out, so the hover tries it.
  if (site.text === HOLE) samples.push(null);
  return { title: description.title, rule: rules.join(' '), samples };
}

const CONTENT_LANGUAGES: Record<ReturnType<typeof languageOf>, Describe> = {
  script: inScript,
  json: inJson,
  'hyperscript element': inScript,
  css: inStylesheet,
  text: () => RAW_TEXT,
};

/** `hole` counts the holes of the site. */
export function describeInSite(site: Exclude<Site, XmlAttributesSite>, hole: number): Description {
  if (site.position === 'attribute') return inAttribute(site, hole);
  if (site.position === 'attribute name' && site.value) {
    const inValue = hole - (site.holes.length - site.value.holes.length);
    if (inValue >= 0) return inAttribute(site.value, inValue);
  }
  if (site.position === 'element' || site.position === 'xml code')
    return CONTENT_LANGUAGES[languageOf(site.tag)](site.text, hole);
  if (site.position === 'in tag' && site.tag.xml) return IN_XML_TAG;
  return POSITIONS[site.position];
}

export const SNIPPET_LANGUAGES: Record<SnippetLanguage, Describe> = {
  css: inDeclarations,
  js: inScriptPart,
  uri: inUrl,
};
