import type { Values } from '../rules/rule.js';
import { scanMarkup } from '../scan/markup.js';
import { Fragment, type Html } from '../value/fragment.js';
import type { Source } from '../value/hole.js';
import type { Renderable } from '../value/renderable.js';
import { fill, fillLone, makePlan, type Plan } from './plan.js';
import { readSource } from './source.js';
import { isTagless, taglessMaker } from './tagless.js';

/** A plan, or for a template with no tag or no hole a function that gives its fragments. */
type CallSite = Plan | ((values: Values) => Fragment);

const callSites = new WeakMap<TemplateStringsArray, CallSite>();
// A loop calls one template again and again, and this saves it the lookup.
let lastStrings: TemplateStringsArray | undefined;
let lastPlan: Plan | undefined;

function callSiteOf(source: Source): CallSite {
  if (isTagless(source)) return taglessMaker(source, scanMarkup, Fragment);
  const plan = makePlan(source, scanMarkup(source));
  if (plan.steps.length > 0) return plan;
  // A fragment cannot change, so a template with no hole needs only one.
  const fragment = new Fragment(source.text);
  return () => fragment;
}

function newCallSite(strings: TemplateStringsArray, values: unknown[]): CallSite {
  const site = callSiteOf(readSource(html, strings, values));
  callSites.set(strings, site);
  return site;
}

/**
 * Creates a piece of markup. Each interpolated value is escaped for where it is used: text, an
 * attribute, a URL, a script or CSS. You can also interpolate other templates, arrays, promises,
 * async iterables and functions.
 *
 * @example
 * const link = (user: User) => html`<a href="/users/${user.id}">${user.name}</a>`;
 */
export function html(strings: TemplateStringsArray, ...values: Renderable[]): Html {
  if (strings !== lastStrings || !lastPlan) {
    const site = callSites.get(strings) ?? newCallSite(strings, values);
    if (typeof site === 'function') return site(values);
    lastStrings = strings;
    lastPlan = site;
  }
  const plan = lastPlan;
  return new Fragment(fillLone(plan, values[0]) ?? fill(plan, values));
}
