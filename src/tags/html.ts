import { Fragment, type Html } from '../value/fragment.js';
import { HOLE, type Source } from '../value/hole.js';
import { isArray } from '../value/kind.js';
import { markHandled } from '../value/promise.js';
import type { Renderable } from '../value/renderable.js';
import { TemplateError } from '../value/template-error.js';
import { fill, fillLone, makePlan, type Plan } from './plan.js';

export function sourceOf(strings: readonly (string | null | undefined)[]): Source {
  // JavaScript gives a tag no text for a chunk with an invalid escape, such as C:\users.
  if (strings.some((text) => text == null || text.includes(HOLE)))
    throw new TemplateError(
      'the template holds an invalid escape or a NUL',
      'Write a backslash as \\\\.',
    );
  return { text: strings.join(HOLE) };
}

const plans = new WeakMap<TemplateStringsArray, Plan>();
// A loop calls one template again and again, and this saves it the lookup.
let lastStrings: TemplateStringsArray | undefined;
let lastPlan: Plan | undefined;

function planFor(strings: TemplateStringsArray, values: unknown[]): Plan {
  let plan = plans.get(strings);
  if (plan) return plan;
  markHandled(values);
  if (!isArray(strings) || !isArray(strings.raw))
    throw new TypeError(
      'html is a tag: write html`…` with backticks and no parentheses, or raw(markup) for markup that you trust',
    );
  plans.set(strings, (plan = makePlan(sourceOf(strings))));
  return plan;
}

/**
 * Writes markup. Each hole is escaped for its position: text, an attribute, a URL, a script or CSS.
 * A hole may also hold a function, a promise or an async iterable.
 *
 * @example
 * const link = (user: User) => html`<a href="/users/${user.id}">${user.name}</a>`;
 */
export function html(strings: TemplateStringsArray, ...values: Renderable[]): Html {
  if (strings !== lastStrings || !lastPlan) {
    lastPlan = planFor(strings, values);
    lastStrings = strings;
  }
  return new Fragment(fillLone(lastPlan, values[0]) ?? fill(lastPlan, values));
}
