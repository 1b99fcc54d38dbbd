import { AttributeListWriter, haveSameNames } from '../rules/positions/attribute-list.js';
import type { AttrsWriter } from '../rules/positions/tag.js';
import type { Values } from '../rules/rule.js';
import type { Tag } from '../scan/site.js';
import { AttributeList } from '../value/attribute-list.js';
import { whenResolved } from '../value/collect.js';
import { capture, isPending } from '../value/content.js';
import { describeValue } from '../value/describe.js';
import { HOLE, type Spot } from '../value/hole.js';
import { ATTRS, isArray, isJoined, isPrimitive } from '../value/kind.js';
import { classMembers } from '../value/members.js';
import { markHandled } from '../value/promise.js';
import type { CheckedAttributes, KnownAttributes } from './attribute-types.js';
import { isRecord, withoutObjects } from './attrs-objects.js';
import { compile } from './plan.js';

/**
 * What `attrs` returns.
 *
 * @example
 * const external: Attrs = attrs({ target: '_blank', rel: 'noopener' });
 */
export interface Attrs {
  /** For the compiler only. */
  readonly '~thunkhtml': 'attrs';
}

const writers = new WeakMap<Tag, AttributeListWriter>();

// Version 0.1.0 does not say where the hole is.
const SOMEWHERE: Spot = { source: { text: `<… ${HOLE}>` }, offset: 3 };

const NAMED_META: Tag = { name: 'meta', attributes: new Map() };

class GivenAttributes extends AttributeList implements Attrs {
  declare readonly '~thunkhtml': 'attrs';

  /** How a template of another installed copy writes them. */
  get [ATTRS](): AttrsWriter {
    return (given, spot = SOMEWHERE) => {
      const tag = isNamedMeta(this, given) ? NAMED_META : given;
      let writer = writers.get(tag);
      if (!writer) writers.set(tag, (writer = new AttributeListWriter(tag, spot, compile)));
      return writer.write(this).trimStart();
    };
  }
}

/** Before 0.3.0, a template does not know whether its meta element is a refresh. One with a name is not. */
function isNamedMeta({ names, values }: AttributeList, { name, attributes }: Tag): boolean {
  if (name !== 'meta' || !attributes.has(HOLE) || attributes.has('http-equiv')) return false;
  const given = names.filter((_, index) => values[index]);
  if (given.some((name) => name.toLowerCase() === 'http-equiv')) return false;
  return given.includes('name') || given.includes('property');
}

/** A fast path for a list such as `['btn', active && 'active']`, which only needs to be copied. */
function isPlainList(value: unknown): value is unknown[] {
  if (!isArray(value) || isJoined(value) || 'then' in value) return false;
  for (let index = 0; index < value.length; index++) if (!isPrimitive(value[index])) return false;
  return true;
}

// Lists with the same names share one array, which later comparisons then recognize at once.
let lastNames: readonly string[] = [];

/** The properties of an instance, and the values of its class's getters. */
function withGetters<T extends object>(instance: T): T {
  const getters = classMembers(instance).filter(({ isGetter }) => isGetter);
  const values = getters.map(({ key }) => [key, instance[key as keyof T]]);
  return { ...instance, ...Object.fromEntries(values) } as T;
}

/**
 * Turns an object into attributes. Use it inside an opening tag. Each value is escaped as if you had
 * written the attribute in the template: `null` leaves it out, a URL is checked, and so on. `class` and
 * `style` are merged with the tag's own. For any other name the first one in the tag wins, so write
 * defaults after `attrs`.
 *
 * @example
 * html`<input ${attrs({ name, required, class: { wide: true }, style: { fontSize: '2em' } })}>`
 */
export function attrs<T extends CheckedAttributes<T> = KnownAttributes>(
  attributes: T & object,
): Attrs {
  if (!isRecord(attributes))
    throw new TypeError(
      `attrs() takes an object of attributes, but was given ${describeValue(attributes)}. Write attrs({ id: 'a' }).`,
    );
  if (attributes.constructor !== Object) attributes = withGetters(attributes);
  const keys = Object.keys(attributes);
  const names = (lastNames = haveSameNames(keys, lastNames) ? lastNames : keys);
  const values = new Array<unknown>(names.length);
  let called: number[] | undefined;
  let pending = false;
  let index = 0;
  try {
    // Own names come first, and engines read them faster in this loop than in any other.
    for (const name in attributes) {
      if (index === names.length) break;
      let value: unknown = attributes[name];
      if (isPlainList(value)) value = value.slice();
      else if (!isPrimitive(value)) {
        if (typeof value === 'function') (called ??= []).push(index);
        value = capture(value);
        if (name === 'class' || name === 'style') value = withoutObjects(name, value);
        pending ||= isPending(value);
      }
      values[index++] = value;
    }
  } catch (error) {
    markHandled(Object.values(attributes));
    throw error;
  }
  if (!pending) return new GivenAttributes(names, values, called);
  return whenResolved(
    values,
    (resolved) => new GivenAttributes(names, resolved as Values, called),
  ) as Attrs;
}
