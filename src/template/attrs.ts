import { filterCss } from '../escape/css.js';
import { escapeAttribute } from '../escape/html.js';
import { attributeRule } from './attribute.js';
import { collect } from './collect.js';
import { refuseFragments, type Rule } from './encoder.js';
import { HOLE, TemplateError } from './error.js';
import { ATTRS, CONTENT, Fragment, isRaw, JSON_VALUE } from './fragment.js';
import { typeName } from './json-check.js';
import { compileDocument } from './plan.js';
import { raw } from './raw.js';
import type { Renderable } from './renderable.js';
import type { Tag } from './scan.js';
import type { AttrsWriter } from './tag.js';
import { capture, isPending, markHandled, put, textOf } from './values.js';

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

/** An attribute's name and value. With the flag, the value is the entries of an object. */
type Entry = [name: string, value: unknown, fromObject: boolean];

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeName(value) === 'Object' &&
  typeof (value as PromiseLike<unknown>).then !== 'function' &&
  ![CONTENT, JSON_VALUE, ATTRS, Symbol.iterator, Symbol.asyncIterator].some(
    (key) => key in (value as object),
  );

function checkName(name: string, valid: RegExp, what: string): string {
  if (valid.test(name)) return name;
  throw new TemplateError(
    `${JSON.stringify(name)} is not a valid ${what} name`,
    'Use letters, digits and hyphens.',
  );
}

function declaration([property, value]: [string, unknown]): string | [] {
  checkName(property, /^[\w\xa0-\uffff-]+$/, 'CSS property');
  refuseFragments([value], 'CSS');
  const name = property.startsWith('--')
    ? property
    : property.replace(/[A-Z]/g, '-$&').toLowerCase();
  const text = textOf(value);
  return text ? `${name}: ${isRaw(value) ? text : filterCss(text)}` : [];
}

function fromEntries(name: string, entries: [string, unknown][]): unknown {
  if (name === 'class') return entries.map(([token, on]) => on && token);
  return raw(escapeAttribute(entries.flatMap(declaration).join('; ')));
}

// Names may come from data, so each tag keeps the rules for a bounded number of them.
const rules = new WeakMap<Tag, Map<string, Rule>>();
const MAX_RULES = 100;

function ruleFor(tag: Tag, name: string): Rule {
  let known = rules.get(tag);
  if (!known) rules.set(tag, (known = new Map()));
  let rule = known.get(name);
  if (!rule) {
    checkName(name, /^[^\0- "'`<>/=&\x7f-\x9f]+$/, 'attribute');
    rule = attributeRule(
      { kind: 'attribute', start: 0, end: 0, text: HOLE, tag, name, frame: [' ', '="', '"'] },
      compileDocument,
    );
    if (known.size < MAX_RULES) known.set(name, rule);
  }
  return rule;
}

function resolved(entries: Entry[]): Attrs {
  const write: AttrsWriter = (tag) => {
    // A meta element that has a name is no refresh, unless it says so too.
    const has = (pattern: RegExp) => entries.some(([name, value]) => value && pattern.test(name));
    const named =
      tag.name === 'meta' &&
      has(/^(name|property)$/) &&
      !has(/^http-equiv$/i) &&
      !tag.attributes.has('http-equiv');
    const owner = named ? { name: 'meta', attributes: new Map() } : tag;
    let out = '';
    for (const [name, value, fromObject] of entries)
      out += ruleFor(
        owner,
        name,
      )([fromObject ? fromEntries(name, value as [string, unknown][]) : value]);
    return out.slice(1);
  };
  return { [ATTRS]: write } as unknown as Attrs;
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
  const given = Object.entries(attributes);
  markHandled(given);
  const entries = given.map(([name, value]): Entry => {
    const fromObject = (name === 'class' || name === 'style') && isRecord(value);
    return [name, capture(fromObject ? Object.entries(value) : value), fromObject];
  });
  if (!isPending(entries)) return resolved(entries);
  return new Fragment((place) =>
    collect(place, entries, (values) => put(place, resolved(values as Entry[]))),
  ) as unknown as Attrs;
}
