// What the checker knows about HTML, SVG, MathML and the client libraries.
export { attributeInfo, attributesOf, EVENT_NAMES } from './attributes.js';
export { checkElementName } from './check-element.js';
export { checkAttributeName } from './check-name.js';
export { checkAttributeValue } from './check-value.js';
export { type ElementInfo, elementInfo, type ElementName, elementsOf } from './elements.js';
export { LIBRARY_ATTRIBUTES, LISTENER_PREFIXES } from './libraries.js';
export type { Mistake } from './mistake.js';
export type { AttributeInfo, Namespace, ValueKind } from './table.js';
