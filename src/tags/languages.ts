// The tags for the languages inside HTML.
import { refuseFragment } from '../rules/encoder.js';
import { whenResolved } from '../value/collect.js';
import { HOLE, type SnippetLanguage } from '../value/hole.js';
import { SEGMENT } from '../value/kind.js';
import type { Renderable } from '../value/renderable.js';
import { textOf } from '../value/text.js';
import { planSnippet } from './snippet-plans.js';
import { makeSnippet, type SnippetPlan } from './snippet.js';
import { readSource } from './source.js';

interface Text {
  /** Returns the text with each interpolated value escaped. It throws if a value is a promise. */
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
 * Writes CSS in which interpolated values are escaped. In a stylesheet or a `style` attribute the
 * result is inserted as CSS. Anywhere else it is treated as a string.
 *
 * @example
 * html`<p style="color: ${color}; ${dim && css`opacity: ${opacity}`}">`
 */
export function css(strings: TemplateStringsArray, ...values: Renderable[]): Css {
  return snippetFrom('css', css, strings, values) as Css;
}

/**
 * Writes JavaScript in which interpolated values are data and never code. In a script or an event
 * handler the result is inserted as code. Anywhere else it is treated as a string, so you can also use
 * it for a code attribute that thunkhtml does not recognize.
 *
 * @example
 * html`<b data-text="${js`$count + ${label}`}"></b>`
 */
export function js(strings: TemplateStringsArray, ...values: Renderable[]): Js {
  return snippetFrom('js', js, strings, values) as Js;
}

/**
 * Writes a URL, or part of one, in which interpolated values are percent-encoded. Inside another URL
 * the result is not encoded again, except after `name=`, where it becomes that parameter's value.
 * Anywhere else it is treated as a string.
 *
 * @example
 * html`<a href="/list?page=${page}${sort && uri`&sort=${sort}`}">`
 */
export function uri(strings: TemplateStringsArray, ...values: Renderable[]): Uri {
  return snippetFrom('uri', uri, strings, values) as Uri;
}

let segmentPlan: SnippetPlan | undefined;

/**
 * Encodes a value as exactly one segment of a URL's path. Slashes in it are percent-encoded, and the
 * values `.` and `..` are blocked.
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
  return makeSnippet(plan, [whenResolved(value, from)]) as Uri;
}
