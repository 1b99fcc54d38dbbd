// The markup of a template in a file. It is parsed once, however many rules ask for it.
import { isTagless } from '../../tags/tagless.js';
import type { Template } from '../template.js';
import { type HoleSite, holeSites } from './holes.js';
import { parseAttributes, parseMarkup } from './parse.js';
import type { Markup } from './tree.js';

// Text may contain `a=b`, so only quoted values make a template look like attributes.
const LOOKS_LIKE_ATTRIBUTES = /^\s*(?:(?:[\w:@.-]+|\0)\s+)*[\w:@.-]+=["']/;

/** The hole of the enclosing template that this template is written in. */
export function siteInParent({ parent, range }: Template): HoleSite | undefined {
  if (!parent) return;
  return holesOf(parent)[parent.holes.findIndex(([, end]) => range[0] < end)];
}

function parse(template: Template): Markup | undefined {
  const { tag, text } = template;
  if (tag !== 'html' && tag !== 'xml') return;
  if (!isTagless({ text })) return parseMarkup(text, tag);
  const site = siteInParent(template);
  if (site?.in === 'tag') return parseAttributes(text, site.element);
  if (site?.in === 'tag name' && /^\s/.test(text)) return parseAttributes(text);
  if (site || !LOOKS_LIKE_ATTRIBUTES.test(text)) return parseMarkup(text, tag);
  return parseAttributes(text, { name: '', namespace: tag === 'xml' ? 'other' : 'html' });
}

const parsed = new WeakMap<Template, Markup | undefined>();
const sites = new WeakMap<Template, readonly HoleSite[]>();

/** There is none for a `css`, `js` or `uri` template. */
export function markupOf(template: Template): Markup | undefined {
  if (!parsed.has(template)) parsed.set(template, parse(template));
  return parsed.get(template);
}

/** One site for each of `template.holes`, or none at all if the template is not markup. */
export function holesOf(template: Template): readonly HoleSite[] {
  if (!sites.has(template)) {
    const markup = markupOf(template);
    sites.set(template, markup ? holeSites(markup) : []);
  }
  return sites.get(template)!;
}
