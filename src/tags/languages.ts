// The tags for the languages inside HTML.
import { refuseFragment } from '../rules/encoder.js';
import { collect } from '../value/collect.js';
import { capture, isPending, put } from '../value/content.js';
import { Fragment } from '../value/fragment.js';
import { HOLE, type SnippetLanguage } from '../value/hole.js';
import { SEGMENT } from '../value/kind.js';
import type { Renderable } from '../value/renderable.js';
import { textOf } from '../value/text.js';
import { planSnippet } from './snippet-plans.js';
import { makeSnippet, type SnippetPlan } from './snippet.js';
import { readSource } from './source.js';

interface Text {
  /** Its text, with each hole encoded. It throws if a hole holds a promise. */
  toString(): string;
  toJSON(): string;
}

/**
 * What `css` returns.
 *
 * @example
 * const dim = (opacity: number): Css => css`opacity: ${opacity}`;
 */
export interface Css extends Text {
  /** For the compiler only. */
  readonly '~thunkhtml': 'css';
}

/**
 * What `js` returns.
 *
 * @example
 * const save = (id: string): Js => js`save(${id})`;
 */
export interface Js extends Text {
  /** For the compiler only. */
  readonly '~thunkhtml': 'js';
}

/**
 * What `uri` and `segment` return.
 *
 * @example
 * const search = (q: string): Uri => uri`/search?q=${q}`;
 */
export interface Uri extends Text {
  /** For the compiler only. */
  readonly '~thunkhtml': 'uri';
}

const plans: Record<SnippetLanguage, WeakMap<TemplateStringsArray, SnippetPlan>> = {
  css: new WeakMap(),
  js: new WeakMap(),
  uri: new WeakMap(),
};

function snippetFrom(
  language: SnippetLanguage,
  tag: { name: string },
  strings: TemplateStringsArray,
  values: unknown[],
): unknown {
  let plan = plans[language].get(strings);
  if (!plan)
    plans[language].set(strings, (plan = planSnippet(language, readSource(tag, strings, values))));
  return makeSnippet(plan, values);
}

/**
 * A piece of CSS whose holes stay data. In a stylesheet or a `style` it is written as it is, and
 * anywhere else it is a string.
 *
 * @example
 * html`<p style="color: ${color}; ${dim && css`opacity: ${opacity}`}">`
 */
export function css(strings: TemplateStringsArray, ...values: Renderable[]): Css {
  return snippetFrom('css', css, strings, values) as Css;
}

/**
 * A piece of JavaScript whose holes stay data. In code it is written as it is, and anywhere else it
 * is a string: that is how to protect a code attribute that thunkhtml does not know.
 *
 * @example
 * html`<b data-text="${js`$count + ${label}`}"></b>`
 */
export function js(strings: TemplateStringsArray, ...values: Renderable[]): Js {
  return snippetFrom('js', js, strings, values) as Js;
}

/**
 * A URL, or a piece of one, whose holes are encoded for their part. In a URL it is written as it is,
 * and anywhere else, or after `name=`, it is a string.
 *
 * @example
 * html`<a href="/list?page=${page}${sort && uri`&sort=${sort}`}">`
 */
export function uri(strings: TemplateStringsArray, ...values: Renderable[]): Uri {
  return snippetFrom('uri', uri, strings, values) as Uri;
}

let segmentPlan: SnippetPlan | undefined;

/**
 * Exactly one segment of a path. Its slashes are encoded, and `.` and `..` are blocked.
 *
 * @example
 * html`<a href="/tags/${segment('ci/cd')}/edit">`
 */
export function segment(value: Renderable): Uri {
  const plan = (segmentPlan ??= planSnippet('uri', { text: HOLE }));
  const from = (resolved: unknown) => {
    refuseFragment(resolved, 'a URL');
    return { [SEGMENT]: textOf(resolved) };
  };
  const captured = capture(value);
  if (!isPending(captured)) return makeSnippet(plan, [from(captured)]) as Uri;
  const later = new Fragment((place) =>
    collect(place, captured, (resolved) => put(place, from(resolved))),
  );
  return makeSnippet(plan, [later]) as Uri;
}
