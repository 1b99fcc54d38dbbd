// Which language an element belongs to.
import { HOLD_HTML } from '../../render/output/nesting.js';
import { elementInfo, type ElementName } from '../html/index.js';
import { findAttribute, type Tag } from './tree.js';

type Namespace = ElementName['namespace'];

/** The language of an element's children: HTML again inside `<foreignObject>`, for example. */
export function namespaceInside(element: ElementName | undefined): Namespace {
  if (!element) return 'html';
  const name = element.name.toLowerCase();
  const holdsHtml = HOLD_HTML.has(name) || name === 'annotation-xml';
  return holdsHtml && element.namespace !== 'other' ? 'html' : element.namespace;
}

export function namespaceInHtml({ name }: Tag, parent: ElementName | undefined): Namespace {
  const inherited = namespaceInside(parent);
  // A template may be a part of a drawing, so `<path>` is SVG even where no `<svg>` is in sight.
  return inherited === 'html' ? (elementInfo(name)?.namespace ?? 'html') : inherited;
}

const BY_URL = new Map<string, Namespace>([
  ['http://www.w3.org/1999/xhtml', 'html'],
  ['http://www.w3.org/2000/svg', 'svg'],
  ['http://www.w3.org/1998/Math/MathML', 'mathml'],
]);

export function namespaceInXml(tag: Tag, parent: ElementName | undefined): Namespace {
  if (tag.name.includes(':')) return 'other';
  const url = findAttribute(tag, 'xmlns')?.value?.text;
  return (url === undefined ? parent?.namespace : BY_URL.get(url)) ?? 'other';
}
