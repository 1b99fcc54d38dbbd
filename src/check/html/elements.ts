// The elements of HTML, SVG and MathML.
import { VOID } from '../../render/output/nesting.js';
import { words } from '../../rules/attributes/table.js';
import { ELEMENTS, OBSOLETE_ELEMENTS } from './data.js';
import { byLowerCaseName, type Namespace } from './table.js';

export interface ElementInfo {
  /** As its standard spells it, such as `linearGradient`. */
  readonly name: string;
  readonly namespace: Namespace;
  /** It has no content and no end tag. */
  readonly isVoid: boolean;
  readonly obsolete: boolean;
}

/** An element in a template. In an `xml` template, its namespace may be one that we do not know. */
export interface ElementName {
  readonly name: string;
  readonly namespace: Namespace | 'other';
}

export const NAMESPACES: readonly Namespace[] = ['html', 'svg', 'mathml'];

const OBSOLETE = words(OBSOLETE_ELEMENTS);
const OBSOLETE_VOID = words('basefont bgsound frame keygen param');

const read = (namespace: Namespace) =>
  byLowerCaseName(
    Object.keys(ELEMENTS[namespace]).map((name): ElementInfo => ({
      name,
      namespace,
      isVoid: namespace === 'html' && (VOID.has(name) || OBSOLETE_VOID.includes(name)),
      obsolete: namespace === 'html' && OBSOLETE.includes(name),
    })),
  );

const KNOWN = { html: read('html'), svg: read('svg'), mathml: read('mathml') };

export const elementsOf = (namespace: Namespace): ElementInfo[] => [...KNOWN[namespace].values()];

/** A name alone is looked up in HTML, then in SVG, then in MathML. */
export function elementInfo(element: ElementName | string): ElementInfo | undefined {
  if (typeof element === 'string') {
    const name = element.toLowerCase();
    return KNOWN.html.get(name) ?? KNOWN.svg.get(name) ?? KNOWN.mathml.get(name);
  }
  const { name, namespace } = element;
  return namespace === 'other' ? undefined : KNOWN[namespace].get(name.toLowerCase());
}
