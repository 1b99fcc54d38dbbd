import type { Values } from '../rules/rule.js';
import { scanXml } from '../scan/xml.js';
import { type Html, XmlFragment } from '../value/fragment.js';
import { derivedSource, type Source } from '../value/hole.js';
import type { Renderable } from '../value/renderable.js';
import { fill, makePlan } from './plan.js';
import { readSource } from './source.js';
import { isTagless, taglessMaker } from './tagless.js';

const makers = new WeakMap<TemplateStringsArray, (values: Values) => Html>();

// Nothing may come before the declaration, but people start a template on a line of its own.
const SPACE_BEFORE_DECLARATION = /^\s+(?=<\?xml\s)/;

function makerFor(written: Source): (values: Values) => Html {
  const source = derivedSource(written, {
    text: written.text.replace(SPACE_BEFORE_DECLARATION, ''),
  });
  if (isTagless(source)) return taglessMaker(source, scanXml, XmlFragment);
  const plan = makePlan(source, scanXml(source));
  return (values) => new XmlFragment(fill(plan, values));
}

/**
 * Writes XML, such as a feed, a sitemap or an SVG file. Interpolated values are escaped, so the result is
 * always well-formed. It accepts the same values as `html`. The result of `html` is escaped as text.
 *
 * @example
 * const entry = (post: Post) => xml`<entry><title>${post.title}</title></entry>`;
 */
export function xml(strings: TemplateStringsArray, ...values: Renderable[]): Html {
  let make = makers.get(strings);
  if (!make) makers.set(strings, (make = makerFor(readSource(xml, strings, values))));
  return make(values);
}
