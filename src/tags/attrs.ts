import { escapeAttribute } from '../escape/html.js';
import { AttributeRule } from '../rules/attribute.js';
import { filterValue } from '../rules/css.js';
import { refuseFragment } from '../rules/encoder.js';
import { type Rule, type Values, writeFramed } from '../rules/rule.js';
import type { AttrsWriter } from '../rules/tag.js';
import type { Tag } from '../scan/site.js';
import { collect } from '../value/collect.js';
import { capture, isPending, put } from '../value/content.js';
import { Fragment } from '../value/fragment.js';
import { HOLE, holesOf } from '../value/hole.js';
import {
  ATTRS,
  CONTENT,
  isArray,
  isPrimitive,
  isRaw,
  JSON_VALUE,
  typeName,
} from '../value/kind.js';
import { isThenable, markHandled } from '../value/promise.js';
import { raw } from '../value/raw.js';
import type { Renderable } from '../value/renderable.js';
import { TemplateError } from '../value/template-error.js';
import { textOf } from '../value/text.js';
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

/**
 * Attributes by name. `class` and `style` may also be objects.
 *
 * @example
 * const button = (extra: Attributes) => html`<button ${attrs(extra)}>Save</button>`;
 */
export type Attributes = Readonly<
  Record<string, Renderable | Readonly<Record<string, Renderable>>>
>;

/** Lets an interface through, which has no index signature, and keeps objects to their two names. */
type Checked<T> = {
  readonly [K in keyof T]: string extends K
    ? Attributes[string]
    : K extends 'class' | 'style'
      ? Attributes[string]
      : Renderable;
};

const NOT_OF_A_RECORD = [CONTENT, JSON_VALUE, ATTRS, Symbol.iterator, Symbol.asyncIterator];

function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || !value || isArray(value) || isThenable(value)) return false;
  if (value.constructor !== Object && typeName(value) !== 'Object') return false;
  for (const key of NOT_OF_A_RECORD) if (key in value) return false;
  return true;
}

const ATTRIBUTE_NAME = /^[^\0- "'`<>/=&\x7f-\x9f]+$/;
const PROPERTY_NAME = /^[\w\xa0-\uffff-]+$/;
const CAPITALS = /[A-Z]/g;

const invalidName = (name: string, what: string) =>
  new TemplateError(
    `${JSON.stringify(name)} is not a valid ${what} name`,
    'Use letters, digits and hyphens.',
  );

type Member = [key: string, value: unknown];

function declaration([property, value]: Member): string | [] {
  if (!PROPERTY_NAME.test(property)) throw invalidName(property, 'CSS property');
  refuseFragment(value, 'CSS');
  const name = property.startsWith('--')
    ? property
    : property.replace(CAPITALS, '-$&').toLowerCase();
  const text = textOf(value);
  return text ? `${name}: ${isRaw(value) ? text : filterValue(text)}` : [];
}

/** The value of a `class` or a `style` that was given as an object. */
function fromMembers(name: string, members: Member[]): unknown {
  if (name === 'class') return members.map(([token, on]) => on && token);
  return raw(escapeAttribute(members.flatMap(declaration).join('; ')));
}

// Names may come from data, so each tag keeps the rules for a bounded number of them.
const rulesByTag = new WeakMap<Tag, Map<string, Rule>>();
const MAX_RULES = 100;

function rulesOf(tag: Tag): Map<string, Rule> {
  let rules = rulesByTag.get(tag);
  if (!rules) rulesByTag.set(tag, (rules = new Map()));
  return rules;
}

/** The rule that the attribute would have if the template had written it. */
function newRule(tag: Tag, name: string, known: Map<string, Rule>): Rule {
  if (!ATTRIBUTE_NAME.test(name)) throw invalidName(name, 'attribute');
  const holes = holesOf({ text: `attrs({ ${name}: ${HOLE} })` });
  const frame = { space: '', name, equals: '=', quote: '"', tight: false };
  const rule = new AttributeRule(
    { position: 'attribute', text: HOLE, holes, tag, ...frame },
    compile,
  );
  if (known.size === MAX_RULES) known.clear();
  known.set(name, rule);
  return rule;
}

const NAMED_META: Tag = { name: 'meta', attributes: new Map() };

class AttributeList implements Attrs {
  declare readonly '~thunkhtml': 'attrs';

  constructor(
    readonly names: readonly string[],
    readonly values: Values,
    /** The names whose values are the members of an object. */
    readonly objects: readonly string[] | undefined,
  ) {}

  get [ATTRS](): AttrsWriter {
    return (tag) => this.#write(this.#isNamedMeta(tag) ? NAMED_META : tag);
  }

  /** A meta element that has a name is no refresh, unless it says so too. */
  #isNamedMeta({ name, attributes }: Tag): boolean {
    if (name !== 'meta' || attributes.has('http-equiv')) return false;
    const given = this.names.filter((_, index) => this.values[index]);
    if (given.some((name) => name.toLowerCase() === 'http-equiv')) return false;
    return given.includes('name') || given.includes('property');
  }

  #write(tag: Tag): string {
    const { names, values, objects } = this;
    const rules = rulesOf(tag);
    let out = '';
    for (let index = 0; index < names.length; index++) {
      const name = names[index]!;
      const rule = rules.get(name) ?? newRule(tag, name, rules);
      const text = objects?.includes(name)
        ? writeFramed(rule, [fromMembers(name, values[index] as Member[])], 0)
        : writeFramed(rule, values, index);
      if (text) out = out ? `${out} ${text}` : text;
    }
    return out;
  }
}

/**
 * Attributes for the inside of a tag. Each follows the rule for its name, as if the template had
 * written it: `null` drops it, a URL is checked, and so on.
 *
 * @example
 * html`<input ${attrs({ name, required, class: { wide: true }, style: { fontSize: '2em' } })}>`
 */
export function attrs<T extends Checked<T>>(attributes: T & object): Attrs {
  if (!isRecord(attributes))
    throw new TypeError(
      `attrs takes an object of attributes, as in attrs({ id: 'a' }), not this ${typeName(attributes)}`,
    );
  const names = Object.keys(attributes);
  const values: unknown[] = Object.values(attributes);
  let objects: string[] | undefined;
  let pending = false;
  try {
    for (let index = 0; index < names.length; index++) {
      const name = names[index]!;
      const value = values[index];
      if (isPrimitive(value)) continue;
      const isObject = (name === 'class' || name === 'style') && isRecord(value);
      if (isObject) (objects ??= []).push(name);
      values[index] = capture(isObject ? Object.entries(value) : value);
      pending ||= isPending(values[index]);
    }
  } catch (error) {
    markHandled(values);
    throw error;
  }
  if (!pending) return new AttributeList(names, values, objects);
  return new Fragment((place) =>
    collect(place, values, (resolved) =>
      put(place, new AttributeList(names, resolved as Values, objects)),
    ),
  ) as unknown as Attrs;
}
