// Writes the model as types, for `AttributesOf`. src/tags/attribute-values.ts has the types of values.

// `true` gives one of their keywords at run time.
const ACCEPT_TRUE = 'autocapitalize autocorrect crossorigin hidden popover translate'.split(' ');
// Keywords ignore case, and these are often written in capitals.
const HTTP_METHODS = ['formmethod', 'method'];
// Browsers also accept a percentage.
const DIMENSIONS = ['height', 'width'];

const literal = JSON.stringify;

function keywordType(name, keywords) {
  const members = keywords.filter((keyword) => keyword !== 'undefined');
  if (HTTP_METHODS.includes(name) && members.includes('post')) members.push('POST', 'GET');
  const acceptsTrue = members.includes('true') || ACCEPT_TRUE.includes(name);
  return [...members.map((member) => literal(member)), ...(acceptsTrue ? ['true'] : [])].join('|');
}

const GENERICS = { oneOf: 'OneOf', listOf: 'ListOf', suggested: 'Suggested' };

function valueType(name, { kind, keywords }) {
  if (name === 'class' || name === 'style') return 'ClassOrStyle';
  if (kind === 'handler') return 'Handler';
  if (kind === 'boolean') return 'OnOrOff';
  if (kind === 'integer' || kind === 'number')
    return DIMENSIONS.includes(name) ? 'Dimension' : 'Numeric';
  return kind in GENERICS ? `${GENERICS[kind]}<${keywordType(name, keywords)}>` : 'Renderable';
}

/** Many elements have these attributes, whose long lists of keywords are written once. */
const ALIASES = {
  autocomplete: 'Autocomplete',
  in: 'FilterInput',
  in2: 'FilterInput',
  referrerpolicy: 'ReferrerPolicy',
};

export function attributeTypes({ shared, elements, events }) {
  const aliases = new Map();

  function member([name, attribute]) {
    let type = valueType(name, attribute);
    const alias = ALIASES[name];
    if (alias && attribute.keywords?.length > 2) {
      if (!aliases.has(alias)) aliases.set(alias, type);
      if (aliases.get(alias) === type) type = alias;
    }
    return `${literal(name)}?: ${type};`;
  }

  function objectType(attributes, isWanted = () => true) {
    const entries = Object.entries(attributes).filter(isWanted);
    if (entries.length === 0) return 'unknown';
    const sorted = entries.sort(([a], [b]) => (a < b ? -1 : 1));
    return `{ ${sorted.map(member).join(' ')} }`;
  }

  const byElement = (record, isWanted) =>
    Object.entries(record)
      .filter(([, { obsolete }]) => !obsolete)
      .map(([name, { attributes }]) => `${literal(name)}: ${objectType(attributes, isWanted)};`)
      .join('\n');

  const isCurrent = ([, { obsolete }]) => !obsolete;
  // Icon sets still write obsolete attributes such as `version` and `focusable`, so SVG keeps those.
  const isOwnInSvg = ([name]) => !(name in shared.svg);
  const handlers = Object.fromEntries(events.map((event) => [`on${event}`, { kind: 'handler' }]));
  const declarations = `
export type GlobalAttributes = ${objectType({ ...shared.global, ...handlers }, isCurrent)};

export type SvgAttributes = ${objectType(shared.svg, isCurrent)};

export interface HtmlElements { ${byElement(elements.html, isCurrent)} }

export interface SvgElements { ${byElement(elements.svg, isOwnInSvg)} }
`;
  return `import type { Renderable } from '../value/renderable.js';
import type { ClassOrStyle, Dimension, Handler, ListOf, Numeric, OneOf, OnOrOff, Suggested } from './attribute-values.js';

${[...aliases].map(([alias, type]) => `type ${alias} = ${type};`).join('\n')}
${declarations}`;
}
