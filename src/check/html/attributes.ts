// The attributes that each element has.
import { words } from '../../rules/attributes/table.js';
import { ELEMENTS, EVENTS, SHARED } from './data.js';
import {
  type ElementInfo,
  elementInfo,
  type ElementName,
  elementsOf,
  NAMESPACES,
} from './elements.js';
import { splitLibraryName } from './libraries.js';
import { type AttributeInfo, byLowerCaseName, readTable } from './table.js';

/** The names of the DOM's events, without `on`. */
export const EVENT_NAMES: readonly string[] = words(EVENTS);

const HANDLERS = readTable({ text: EVENT_NAMES.map((name) => `on${name}`).join(' ') }, 'event');
const GLOBAL = byLowerCaseName([...readTable(SHARED.global, 'global'), ...HANDLERS]);

const ownAttributes = ({ name, namespace }: ElementInfo) =>
  readTable(ELEMENTS[namespace][name]!, 'element');

const sharedAttributes = ({ namespace }: ElementInfo) =>
  namespace === 'html' ? [] : readTable(SHARED[namespace], 'global');

const cache = new Map<ElementInfo, ReadonlyMap<string, AttributeInfo>>();

/**
 * An element's own attributes and the global ones, by their names in lower case. A custom or unknown
 * element has only the global ones. Those of client libraries are not included.
 */
export function attributesOf(
  element: ElementName | string | undefined,
): ReadonlyMap<string, AttributeInfo> {
  const info = element === undefined ? undefined : elementInfo(element);
  if (!info) return GLOBAL;
  let attributes = cache.get(info);
  if (!attributes) {
    const all = [...GLOBAL.values(), ...sharedAttributes(info), ...ownAttributes(info)];
    cache.set(info, (attributes = byLowerCaseName(all)));
  }
  return attributes;
}

/** What is known about an attribute of an element, or of a client library on any element. */
export function attributeInfo(
  element: ElementName | string | undefined,
  name: string,
): AttributeInfo | undefined {
  if (typeof element === 'object' && element.namespace === 'other') return undefined;
  const key = name.toLowerCase();
  const standard = attributesOf(element).get(key);
  if (standard) return standard;
  const split = splitLibraryName(key);
  return split?.library.attributes.get(split.stem);
}

/** An attribute that is not global, and the elements that have it. */
export interface OwnedAttribute {
  readonly name: string;
  readonly owners: { readonly element: ElementInfo; readonly obsolete: boolean }[];
}

let owned: Map<string, OwnedAttribute> | undefined;

/** Every attribute that only some elements have, by its name in lower case. */
export function ownedAttributes(): ReadonlyMap<string, OwnedAttribute> {
  if (owned) return owned;
  owned = new Map();
  for (const namespace of NAMESPACES) {
    const elements = elementsOf(namespace);
    const shared = sharedAttributes(elements[0]!);
    for (const element of elements)
      for (const { name, obsolete } of [...shared, ...ownAttributes(element)]) {
        const key = name.toLowerCase();
        if (!owned.has(key)) owned.set(key, { name, owners: [] });
        owned.get(key)!.owners.push({ element, obsolete: obsolete || element.obsolete });
      }
  }
  return owned;
}
