// Writes the model in the form that src/check/html/table.ts describes.

const PLAIN_KINDS = ['text', 'boolean', 'url', 'integer', 'number'];
const KEYWORD_KINDS = ['oneOf', 'listOf', 'suggested'];

/** A list as one string. The empty keyword is left out, since an empty value is never reported. */
const joined = (words) => words.filter(Boolean).join(' ');

function tableOf(attributes) {
  const entries = Object.entries(attributes).sort(([a], [b]) => (a < b ? -1 : 1));
  const table = {};
  for (const kind of [...PLAIN_KINDS, ...KEYWORD_KINDS]) {
    const ofKind = entries.filter(([, attribute]) => attribute.kind === kind);
    if (ofKind.length === 0) continue;
    table[kind] = PLAIN_KINDS.includes(kind)
      ? joined(ofKind.map(([name]) => name))
      : Object.fromEntries(ofKind.map(([name, { keywords }]) => [name, joined(keywords)]));
  }
  const obsolete = entries.filter(([, attribute]) => attribute.obsolete);
  if (obsolete.length > 0) table.obsolete = joined(obsolete.map(([name]) => name));
  return table;
}

const tables = (record, attributesOf) =>
  Object.fromEntries(
    Object.entries(record).map(([name, value]) => [name, tableOf(attributesOf(value))]),
  );

const literal = JSON.stringify;

export function checkerData({ shared, elements, events, htmxAttributes }) {
  const byElement = Object.entries(elements).map(([namespace, record]) => [
    namespace,
    tables(record, ({ attributes }) => attributes),
  ]);
  const obsolete = Object.keys(elements.html).filter((name) => elements.html[name].obsolete);
  return `import type { AttributeTable, Namespace } from './table.js';

export const SHARED: Record<'global' | 'svg' | 'mathml', AttributeTable> =
  ${literal(tables(shared, (attributes) => attributes))};

export const ELEMENTS: Record<Namespace, Record<string, AttributeTable>> =
  ${literal(Object.fromEntries(byElement))};

export const OBSOLETE_ELEMENTS: string = ${literal(joined(obsolete))};

export const EVENTS: string = ${literal(joined(events))};

export const HTMX_ATTRIBUTES: string = ${literal(joined(htmxAttributes))};
`;
}
