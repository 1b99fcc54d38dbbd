// Decides whether an attribute's value is one that browsers would ignore or misread.
import { words } from '../../rules/attributes/table.js';
import { HOLE } from '../../value/hole.js';
import { attributeInfo } from './attributes.js';
import { elementInfo, type ElementName } from './elements.js';
import { either, type Mistake } from './mistake.js';
import { nearMiss } from './spelling.js';
import type { AttributeInfo } from './table.js';

const rule = 'no-invalid-value';
const MAX_KEYWORDS_NAMED = 8;

const shown = (value: string) => value.replaceAll(HOLE, '${…}');
const includesIgnoringCase = (keywords: readonly string[], word: string) =>
  keywords.some((keyword) => keyword.toLowerCase() === word.toLowerCase());

// HTML defines these only as "not false", and a page that writes them gets what it asks for.
const TRUE_WORKS = ['hidden', 'crossorigin'];
const MEANS_OFF = /^(?:false|0|no|off|null|undefined)$/i;

function checkBoolean({ name }: AttributeInfo, value: string): Mistake | undefined {
  if (!MEANS_OFF.test(value)) return;
  const message = `${name}="${value}" turns ${name} on, because only the attribute's presence counts. Remove it, or write ${name}="\${condition}".`;
  return { rule, message };
}

function adviceFor({ name, keywords }: AttributeInfo, word: string): string {
  if (/^(?:form)?method$/.test(name) && /^(?:put|patch|delete)$/i.test(word))
    return 'Browsers send this form with GET. Write "post", or send it from a script.';
  const quoted = keywords.filter((keyword) => keyword !== 'undefined').map((word) => `"${word}"`);
  return quoted.length > MAX_KEYWORDS_NAMED
    ? `Use one of its keywords, such as ${either(quoted.slice(0, 3))}.`
    : `Use ${either(quoted)}.`;
}

function notAKeyword(info: AttributeInfo, value: string, word: string, meant?: string): Mistake {
  const advice = meant ? `Did you mean "${meant}"?` : adviceFor(info, word);
  return {
    rule,
    message: `"${word}" is not a valid value of ${info.name}. ${advice}`,
    replacement: meant && value.replace(/\S+/g, (each) => (each === word ? meant : each)),
  };
}

function checkKeywords(info: AttributeInfo, value: string): Mistake | undefined {
  const { name, kind, keywords } = info;
  if (name === 'hidden' && MEANS_OFF.test(value)) return checkBoolean(info, value);
  if (value === 'true' && TRUE_WORKS.includes(name)) return;
  const given = kind === 'listOf' ? words(value) : [value];
  const wrong = given.find((word) => !word.includes(HOLE) && !includesIgnoringCase(keywords, word));
  if (wrong === undefined) return;
  const meant = nearMiss(wrong, keywords);
  // Browsers keep adding permissions to `sandbox`.
  if (!meant && name === 'sandbox' && wrong.startsWith('allow-')) return;
  return notAKeyword(info, value, wrong, meant);
}

// Their sets are open, but a word that close to a keyword is a slip: `rel="stylsheet"`.
const SPELLING_MATTERS = words('autocomplete command hx-swap hx-swap-oob rel type');
const TARGETS = ['target', 'formtarget'];

function checkSuggested(info: AttributeInfo, value: string): Mistake | undefined {
  const { name, keywords } = info;
  if (TARGETS.includes(name) && value.toLowerCase() === 'blank') {
    const message = `${name}="blank" opens every such link in one window that is named "blank". Did you mean "_blank"?`;
    return { rule, message, replacement: '_blank' };
  }
  if (!SPELLING_MATTERS.includes(name) && !(TARGETS.includes(name) && value.startsWith('_')))
    return;
  for (const word of words(value)) {
    // Unlike HTML, htmx compares its keywords with their case.
    const isKeyword = info.library ? keywords.includes(word) : includesIgnoringCase(keywords, word);
    if (isKeyword || word.includes(HOLE)) continue;
    const meant = nearMiss(word, keywords);
    // `address-level3` is as real as `address-level2`, and `--close` is a custom command.
    if (meant && !/\d$|^--/.test(word)) return notAKeyword(info, value, word, meant);
  }
}

const NUMBER_WITH_UNIT = /^([+-]?(?:[\d.]+|\0))\s*([a-z]+|%)$/i;
const DIMENSIONS = ['width', 'height'];
const NUMBER = /^\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?\s*$/i;

function checkNumber(
  { name }: AttributeInfo,
  value: string,
  element?: string,
): Mistake | undefined {
  const [, number, unit] = NUMBER_WITH_UNIT.exec(value) ?? [];
  const isDimension = DIMENSIONS.includes(name);
  // Browsers still scale an image or a frame by a percentage, and size it themselves for "auto".
  if (isDimension && element !== 'canvas' && (unit === '%' || value === 'auto')) return;
  if (number === undefined) {
    if (NUMBER.test(value) || value.includes(HOLE)) return;
    return { rule, message: `"${value}" is not a valid value of ${name}. Write a number.` };
  }
  const isPixels = isDimension && unit!.toLowerCase() === 'px';
  const advice =
    isDimension && !isPixels
      ? `Browsers read this as ${shown(number)} pixels. Write style="${name}: ${shown(value)}".`
      : `Write ${name}="${shown(number)}".`;
  return {
    rule,
    message: `${name} takes a number without a unit. ${advice}`,
    replacement: isDimension && !isPixels ? undefined : number,
    isCertain: isPixels,
  };
}

// A character reference, or the placeholder of a template that is filled in later.
const NOT_LITERAL = /&#?\w+;|\{\{|\$\{|<%/;

/** Checks a value that is written out. It may contain holes, and only the rest of it is judged. */
export function checkAttributeValue(
  element: ElementName | string | undefined,
  name: string,
  value: string,
): Mistake | undefined {
  const info = attributeInfo(element, name);
  if (!info || info.obsolete || !value.trim() || NOT_LITERAL.test(value)) return;
  switch (info.kind) {
    case 'boolean':
      return checkBoolean(info, value);
    case 'oneOf':
    case 'listOf':
      return checkKeywords(info, value);
    case 'suggested':
      return checkSuggested(info, value);
    case 'integer':
    case 'number':
      return checkNumber(info, value, element === undefined ? element : elementInfo(element)?.name);
  }
}
