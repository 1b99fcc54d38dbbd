// Reads the data packages into one description of HTML, SVG and MathML. It takes only names and
// keywords from them, and none of their prose.
//
// An attribute is `{ kind, keywords?, obsolete? }`. Its kind is text, boolean, url, integer or
// number, or one of three that have keywords: oneOf, listOf and suggested.
import { createRequire } from 'node:module';
import { htmlElementAttributes } from 'html-element-attributes';
import * as additions from './additions.js';

const require = createRequire(import.meta.url);
const { def, specs } = require('@markuplint/html-spec');
const GROUPS = def['#globalAttrs'];
const ARIA = def['#aria']['1.3'];

const TEXT = { kind: 'text' };

const mapValues = (record, change) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));

const sortedUnion = (...lists) => [...new Set(lists.flat())].sort();

function describeType(type) {
  if (typeof type === 'string') return additions.VALUE_TYPES[type] ?? TEXT;
  if (Array.isArray(type)) {
    const keywords = type.flatMap((member) => member.enum ?? []);
    return keywords.length > 0 ? { kind: 'suggested', keywords } : TEXT;
  }
  if (type?.enum) return { kind: 'oneOf', keywords: type.enum };
  if (type?.token?.enum) return { kind: 'listOf', keywords: type.token.enum };
  return type?.type === 'integer' ? { kind: 'integer' } : TEXT;
}

const describe = ({ type, deprecated, obsolete }) => ({
  ...describeType(type),
  ...((deprecated || obsolete) && { obsolete: true }),
});

function describeAria({ name, value, enum: keywords }) {
  if (value === 'integer' || value === 'number') return { kind: value };
  if (value === 'token') return { kind: 'oneOf', keywords };
  if (value === 'token list')
    return { kind: 'listOf', keywords: keywords.filter((keyword) => !keyword.includes(' ')) };
  // The package leaves out that a checkbox may be mixed.
  if (value === 'tristate' || name === 'aria-checked')
    return { kind: 'oneOf', keywords: ['true', 'false', 'mixed', 'undefined'] };
  return value.startsWith('true/false') ? { kind: 'oneOf', keywords: value.split('/') } : TEXT;
}

const roles = [...ARIA.roles, ...ARIA.graphicsRoles].filter(({ isAbstract }) => !isAbstract);

/** The attributes of every element. */
const global = {
  ...Object.fromEntries(htmlElementAttributes['*'].map((name) => [name, TEXT])),
  ...mapValues(GROUPS['#HTMLGlobalAttrs'], describe),
  ...additions.GLOBAL_ATTRIBUTES,
  ...Object.fromEntries(ARIA.props.map((property) => [property.name, describeAria(property)])),
  role: {
    kind: 'listOf',
    keywords: [
      ...roles.map(({ name }) => name),
      ...additions.PUBLISHING_ROLES,
      ...additions.BROWSER_ROLES,
    ],
  },
};

// The package lists these among the presentation attributes, but each belongs to a few shapes.
const GEOMETRY = ['cx', 'cy', 'd', 'height', 'r', 'rx', 'ry', 'width', 'x', 'y'];

/** The attributes of every SVG element. Browsers accept a presentation attribute on any of them. */
const svgGlobal = Object.fromEntries(
  ['#SVGCoreAttrs', '#SVGConditionalProcessingAttrs', '#SVGPresentationAttrs']
    .flatMap((group) => Object.entries(GROUPS[group]))
    .filter(([name]) => !(name in global) && !GEOMETRY.includes(name))
    .map(([name, definition]) => [name, describe(definition)]),
);

const SHARED_BY_ALL = ['#ARIAAttrs', '#GlobalEventAttrs', '#HTMLGlobalAttrs'];

/** The definitions that an element takes from groups, with its own laid over them. */
function definitionsOf({ globalAttrs = {}, attributes = {} }) {
  const definitions = {};
  for (const [group, names] of Object.entries(globalAttrs)) {
    if (SHARED_BY_ALL.includes(group)) continue;
    for (const name of names === true ? Object.keys(GROUPS[group]) : names)
      definitions[name] = GROUPS[group]?.[name] ?? {};
  }
  for (const [name, own] of Object.entries(attributes))
    definitions[name] = { ...definitions[name], ...own };
  return definitions;
}

function ownAttributes(namespace, name) {
  const spec = specs.find((spec) => spec.name === (namespace === 'svg' ? `svg:${name}` : name));
  const shared = namespace === 'svg' ? { ...global, ...svgGlobal } : global;
  const listed = (namespace === 'html' && htmlElementAttributes[name]) || [];
  const all = {
    // That list goes back to HTML 4, so what only it has is obsolete.
    ...Object.fromEntries(listed.map((attribute) => [attribute, { ...TEXT, obsolete: true }])),
    ...mapValues(definitionsOf(spec ?? {}), describe),
  };
  // On an animation, `fill` is another attribute than the colour.
  const isOwn = ([attribute, { kind }]) =>
    !attribute.startsWith('on') &&
    (!(attribute in shared) || (attribute === 'fill' && kind === 'oneOf'));
  return {
    ...Object.fromEntries(Object.entries(all).filter(isOwn)),
    ...additions.ATTRIBUTES[namespace][name],
  };
}

const webref = (...files) =>
  files.flatMap((file) => require(`@webref/elements/${file}.json`).elements);

const htmlElements = webref('html');
const svgNames = sortedUnion(
  webref('SVG2', 'svg-animations', 'filter-effects-1', 'css-masking-1').map(({ name }) => name),
);

const elements = {
  html: Object.fromEntries(
    htmlElements
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .map(({ name, obsolete }) => [name, { obsolete, attributes: ownAttributes('html', name) }]),
  ),
  svg: Object.fromEntries(
    svgNames.map((name) => [name, { attributes: ownAttributes('svg', name) }]),
  ),
  mathml: Object.fromEntries(
    sortedUnion(webref('mathml-core').map(({ name }) => name)).map((name) => [
      name,
      { attributes: additions.MATHML_ATTRIBUTES[name] ?? {} },
    ]),
  ),
};

const events = sortedUnion(
  Object.keys(GROUPS['#GlobalEventAttrs']).map((name) => name.slice('on'.length)),
  additions.EVENTS,
).filter((name) => !name.startsWith('webkit'));

const htmxAttributes = sortedUnion(
  ...['htmx.org', 'htmx4/dist'].map((folder) => {
    const file = `../../node_modules/${folder}/editors/jetbrains/htmx.web-types.json`;
    return require(file).contributions.html.attributes.map(({ name }) => name);
  }),
).filter((name) => !name.includes('*'));

export const model = {
  shared: { global, svg: svgGlobal, mathml: additions.MATHML_GLOBAL_ATTRIBUTES },
  elements,
  events,
  htmxAttributes,
};
