import type { Values } from '../rules/rule.js';
import type { AttrsWriter } from '../rules/positions/tag.js';
import type { Tag } from '../scan/site.js';
import { collect } from '../value/collect.js';
import { capture, isPending, put } from '../value/content.js';
import { Fragment } from '../value/fragment.js';
import { HOLE } from '../value/hole.js';
import {
  ATTRS,
  CONTENT,
  Finished,
  isArray,
  isPrimitive,
  JSON_VALUE,
  SNIPPET,
  typeName,
} from '../value/kind.js';
import { classMembers } from '../value/members.js';
import { snippetOf } from '../value/snippet.js';
import { isThenable, markHandled } from '../value/promise.js';
import { textOf } from '../value/text.js';
import type { CheckedAttributes, KnownAttributes } from './attribute-types.js';
import { invalidName, rulesOf, TagRules } from './attrs-rules.js';
import { planSnippet } from './snippet-plans.js';
import { makeSnippet, type SnippetPlan } from './snippet.js';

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

function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || !value || isArray(value) || isThenable(value)) return false;
  if (value.constructor !== Object && typeName(value) !== 'Object') return false;
  if (CONTENT in value || JSON_VALUE in value || ATTRS in value || SNIPPET in value) return false;
  return !(Symbol.iterator in value || Symbol.asyncIterator in value);
}

const PROPERTY_NAME = /^[\w\xa0-\uffff-]+$/;
const CAPITALS = /[A-Z]/g;

type Member = [key: string, value: unknown];

// Names may come from data, so their number is bounded.
const declarationPlans = new Map<string, SnippetPlan>();
const MAX_PROPERTIES = 500;

function declaration([property, value]: Member): unknown {
  let plan = declarationPlans.get(property);
  if (!plan) {
    if (!PROPERTY_NAME.test(property)) throw invalidName(property, 'CSS property');
    const name = property.startsWith('--')
      ? property
      : property.replace(CAPITALS, '-$&').toLowerCase();
    if (declarationPlans.size === MAX_PROPERTIES) declarationPlans.clear();
    declarationPlans.set(property, (plan = planSnippet('css', { text: `${name}: ${HOLE}` })));
  }
  return snippetOf(value) || textOf(value) ? makeSnippet(plan, [value]) : undefined;
}

/** The value of a `class` or a `style` that was given as an object. */
const fromMembers = (name: string, members: Member[]): unknown[] =>
  members.map(name === 'class' ? ([token, on]) => on && token : declaration);

class AttributeList extends Finished implements Attrs {
  declare readonly '~thunkhtml': 'attrs';

  constructor(
    readonly names: readonly string[],
    readonly values: Values,
    /** The names whose values are the members of an object. */
    readonly objects: readonly string[] | undefined,
  ) {
    super();
  }

  get [ATTRS](): AttrsWriter {
    return (tag, spot) => {
      const rules = rulesOf(tag, spot);
      return this.#write(this.#isNamedMeta(tag) ? rules.asNamedMeta : rules);
    };
  }

  /** A meta element that has a name is no refresh, unless it says so too. */
  #isNamedMeta({ name, attributes }: Tag): boolean {
    if (name !== 'meta' || attributes.has('http-equiv')) return false;
    const given = this.names.filter((_, index) => this.values[index]);
    if (given.some((name) => name.toLowerCase() === 'http-equiv')) return false;
    return given.includes('name') || given.includes('property');
  }

  #write(rules: TagRules): string {
    const { names, values, objects } = this;
    let out = '';
    let inQuotes = false;
    for (let index = 0; index < names.length; index++) {
      const name = names[index]!;
      const { rule, afterSpace, afterQuote } = rules.get(name, index);
      const written = objects?.includes(name)
        ? rule.write([fromMembers(name, values[index] as Member[])], 0)
        : rule.write(values, index);
      if (typeof written === 'string') {
        out = out + (inQuotes ? afterQuote : out ? afterSpace : rule.open) + written;
        inQuotes = true;
      } else if (written.text) {
        out = out + (inQuotes ? '" ' : out && ' ') + written.text;
        inQuotes = false;
      }
    }
    return inQuotes ? `${out}"` : out;
  }
}

/** The properties of an instance, and the values of its class's getters. */
function withGetters<T extends object>(instance: T): T {
  const getters = classMembers(instance).filter(({ isGetter }) => isGetter);
  const values = getters.map(({ key }) => [key, instance[key as keyof T]]);
  return { ...instance, ...Object.fromEntries(values) } as T;
}

/**
 * Attributes for the inside of a tag. Each follows the rule for its name, as if the template had
 * written it: `null` drops it, a URL is checked, and so on.
 *
 * @example
 * html`<input ${attrs({ name, required, class: { wide: true }, style: { fontSize: '2em' } })}>`
 */
export function attrs<T extends CheckedAttributes<T> = KnownAttributes>(
  attributes: T & object,
): Attrs {
  if (!isRecord(attributes))
    throw new TypeError(
      `attrs takes an object of attributes, as in attrs({ id: 'a' }), not this ${typeName(attributes)}`,
    );
  if (attributes.constructor !== Object) attributes = withGetters(attributes);
  const names = Object.keys(attributes);
  const values = new Array<unknown>(names.length);
  let objects: string[] | undefined;
  let pending = false;
  let index = 0;
  try {
    // Own names come first, and engines read them faster in this loop than in any other.
    for (const name in attributes) {
      if (index === names.length) break;
      let value: unknown = attributes[name];
      if (!isPrimitive(value)) {
        const isObject = (name === 'class' || name === 'style') && isRecord(value);
        if (isObject) (objects ??= []).push(name);
        value = capture(isObject ? Object.entries(value as object) : value);
        pending ||= isPending(value);
      }
      values[index++] = value;
    }
  } catch (error) {
    markHandled(Object.values(attributes));
    throw error;
  }
  if (!pending) return new AttributeList(names, values, objects);
  return new Fragment((place) =>
    collect(place, values, (resolved) =>
      put(place, new AttributeList(names, resolved as Values, objects)),
    ),
  ) as unknown as Attrs;
}
