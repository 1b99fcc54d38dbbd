// The elements that are known to be around a tag, in its own template and in those that it is nested in.
import { HOLE } from '../../../value/hole.js';
import type { Template } from '../../template.js';
import { hasOptionalEndTag } from '../end-tags.js';
import { markupOf, siteInParent } from '../of-template.js';
import { ancestry, type Element } from '../tree.js';
import { isStray, lacksEndTag } from './halves.js';

/** From the inside out. */
export type Around = readonly Element[];

/**
 * Whether a nested template is what its parent's hole gives, as in `${rows.map(() => html`…`)}`. An
 * argument, as in `${card(html`…`)}`, is not: the function may put it anywhere.
 */
export type IsOutput = (template: Template) => boolean;

/** It stops at an element that has a fault of its own, or whose name comes from a hole. */
export function surroundings(parent: Element | undefined, outside: Around): Around {
  const around: Element[] = [];
  for (const element of ancestry(parent)) {
    const isUnclosed = lacksEndTag(element) && !hasOptionalEndTag(element);
    if (isUnclosed || element.name.includes(HOLE)) return around;
    around.push(element);
  }
  return [...around, ...outside];
}

export function outsideOf(template: Template, isOutput: IsOutput): Around {
  const { parent } = template;
  const site = siteInParent(template);
  if (parent?.tag !== 'html' || site?.in !== 'text' || !isOutput(template)) return [];
  // The template may end the element around it, with a stray end tag or in place of an optional one.
  if (markupOf(template)!.tokens.some(isStray) || (site.element && !site.element.endTag)) return [];
  return surroundings(site.element, outsideOf(parent, isOutput));
}
