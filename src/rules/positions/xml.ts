// The rules that only XML has. No value but `raw` can make a document ill-formed, add an element or
// end a comment or a CDATA section. The characters that XML cannot carry are dropped. A script, a
// style and an attribute go on to the rules of their languages.
import { explained } from '../../engine/place.js';
import { decodeReferences } from '../../escape/html.js';
import {
  asCharacterData,
  asComment,
  dropNonXml,
  escapeXmlText,
  keepWhitespace,
  replaceNonXml,
} from '../../escape/xml.js';
import type {
  Site,
  XmlAttributesSite,
  XmlCodeSite,
  XmlNameSite,
  XmlTextSite,
} from '../../scan/site.js';
import { findBadReference, isXmlName, localName } from '../../scan/xml-syntax.js';
import { HOLE } from '../../value/hole.js';
import { isArray, isJoined, isPrimitive, isXml } from '../../value/kind.js';
import { locate, TemplateError } from '../../value/template-error.js';
import { textOf } from '../../value/text.js';
import { toXmlContent } from '../../value/xml-content.js';
import { words } from '../attributes/table.js';
import { contentEncoder } from './element.js';
import { weave } from '../encoder.js';
import { frameless, type Rule, type StreamingRule, type Values, writeFramed } from '../rule.js';
import { streaming } from './text.js';
import { asWholeValue, toWholeContent } from './xml-boolean.js';

export function xmlTextRule({ holes, isWholeContent }: XmlTextSite): StreamingRule {
  const spot = holes[0]!;
  const explain = (error: unknown) => locate(error, spot);
  return streaming((values, at) =>
    explained(
      isWholeContent ? toWholeContent(values[at], spot) : toXmlContent(values[at]),
      explain,
    ),
  );
}

/** A value outside of text, as its rule should see it. An `xml` fragment with no tag is its text. */
function asGiven(value: unknown): unknown {
  if (typeof value === 'string') return dropNonXml(value);
  if (isArray(value)) return isJoined(value) ? value : value.map(asGiven);
  return isXml(value) && !textOf(value).includes('<') ? decodeReferences(textOf(value)) : value;
}

const givenAt = (values: Values, at: number, count: number) =>
  values.slice(at, at + count).map(asGiven);

/** Weaves the values' texts into the site's own, and hands the whole to `wrap`. */
function sectionRule(
  { text, holes }: XmlTextSite,
  escape: (text: string) => string,
  wrap: (content: string) => string,
): Rule {
  const chunks = text.split(HOLE);
  return frameless((values, at) =>
    wrap(weave(chunks, givenAt(values, at, holes.length).map(textOf).map(escape))),
  );
}

export const xmlCommentRule = (site: XmlTextSite): Rule =>
  sectionRule(site, escapeXmlText, asComment);

export function cdataRule(site: XmlTextSite): Rule {
  const rule = sectionRule(site, dropNonXml, asCharacterData);
  if (!site.isWholeContent) return rule;
  return frameless((values, at) => rule.write([asWholeValue(values[at], site.holes[0]!)], 0));
}

export function xmlCodeRule(site: XmlCodeSite): Rule {
  const chunks = site.text.split(HOLE);
  const encode = contentEncoder({ ...site, position: 'element', dropsNewline: false });
  return frameless((values, at) => {
    const code = weave(chunks, encode(givenAt(values, at, site.holes.length), 0));
    return escapeXmlText(replaceNonXml(code));
  });
}

/** Fits an attribute's rule to XML. With `isText`, no rule has judged the value. */
export function forXml(rule: Rule, count: number, isText: boolean): Rule {
  const withoutNonXml = isText ? dropNonXml : replaceNonXml;
  return {
    open: rule.open,
    close: rule.close,
    write(values, at) {
      const written = rule.write(givenAt(values, at, count), 0);
      return typeof written === 'string' ? keepWhitespace(withoutNonXml(written)) : written;
    },
  };
}

/** Their content or their attributes get a rule by the element's name. */
const SPECIAL_ELEMENTS = words('animate meta object script set style');

export function xmlNameRule({ text, holes, sameAs }: XmlNameSite): StreamingRule {
  const chunks = text.split(HOLE);
  const refuse = (cause: string, fix: string) => new TemplateError(cause, fix, holes[0]);
  // As a streaming rule it is given all the template's values as they are, the start tag's too.
  return streaming((values, at) => {
    const own = values.slice(at, at + holes.length);
    if (!own.every(isPrimitive))
      throw refuse("an element's name must be a string", 'Await or convert the value first.');
    const texts = own.map(textOf);
    const name = weave(chunks, texts);
    const isSpecial = SPECIAL_ELEMENTS.includes(localName(name).toLowerCase());
    if (!isXmlName(name) || isSpecial || texts.some((part) => part.includes(':')))
      throw refuse(
        `${JSON.stringify(name.slice(0, 40))} is not allowed as an interpolated tag name`,
        'Pass the plain name of an ordinary element, with no prefix, or write the tag in the template.',
      );
    if (sameAs.some((hole, index) => textOf(values[hole]) !== texts[index]))
      throw refuse(`</${name}> does not match its start tag`, 'Give both tags the same value.');
    return name;
  });
}

const ATTRIBUTES = /[\t\n\r ]+(?<name>[^\s=]+)\s*=\s*(?:"[^"<]*"|'[^'<]*')/gy;

/** Says what is wrong with a tag's attributes, if anything is. */
function faultIn(attributes: string): string | undefined {
  const names = new Set<string>();
  let end = 0;
  for (const { 0: attribute, groups } of attributes.matchAll(ATTRIBUTES)) {
    const name = groups!.name!;
    if (!isXmlName(name)) return `${JSON.stringify(name)} is not a valid attribute name in XML`;
    if (names.has(name)) return `this tag has the attribute ${name} twice`;
    names.add(name);
    end += attribute.length;
  }
  if (attributes.slice(end).trim()) return 'an attribute in XML needs a value in quotes';
  if (findBadReference(attributes, false)) return 'in XML, & must start a character reference';
}

export function xmlAttributesRule(site: XmlAttributesSite, ruleFor: (site: Site) => Rule): Rule {
  const { text, inner } = site;
  const chunks = [0, ...inner.map(({ end }) => end)].map((from, index) =>
    text.slice(from, inner[index]?.start),
  );
  const rules = inner.map((found) => ({
    rule: ruleFor(found.site),
    first: site.holes.findIndex(({ offset }) => offset === found.site.holes[0]!.offset),
  }));
  return frameless((values, at) => {
    const written = weave(
      chunks,
      rules.map(({ rule, first }) => writeFramed(rule, values, at + first)),
    );
    const fault = faultIn(written);
    if (!fault) return written;
    throw new TemplateError(
      fault,
      'Write each attribute once, as name="value", with &amp; for & and &lt; for <.',
      site.holes[0],
    );
  });
}
