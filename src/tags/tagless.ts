// A template with no tag in it may be text, or attributes for the inside of another's tag. Only its
// place will tell, so its fragment keeps the template and the values beside the markup.
import type { Part } from '../engine/place.js';
import type { Values } from '../rules/rule.js';
import type { Found } from '../scan/site.js';
import { collect } from '../value/collect.js';
import { capture, isPending, put } from '../value/content.js';
import type { Fragment } from '../value/fragment.js';
import type { Source } from '../value/hole.js';
import { markHandled } from '../value/promise.js';
import { TemplateError } from '../value/template-error.js';
import { fill, makePlan, type Plan } from './plan.js';

const QUOTED_VALUES = /=\s*(?:"[^"]*"|'[^']*')/g;

export const isTagless = ({ text }: Source): boolean =>
  !text.replace(QUOTED_VALUES, '').includes('<');

/** What is a mistake as text may be right as attributes, so it is thrown only where it stands as text. */
function orMistake<T>(attempt: () => T): T | Part {
  try {
    return attempt();
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    return () => {
      throw error;
    };
  }
}

export function taglessMaker(
  source: Source,
  scan: (source: Source) => Found[],
  Made: typeof Fragment,
): (values: Values) => Fragment {
  const asText: Plan | Part = orMistake(() => makePlan(source, scan(source)));

  return function make(given): Fragment {
    let values: Values;
    try {
      values = capture(given) as Values;
    } catch (error) {
      markHandled(given);
      throw error;
    }
    const settle: Part | undefined = isPending(values)
      ? (place) => collect(place, values, (resolved) => put(place, make(resolved as Values)))
      : undefined;
    const markup = typeof asText === 'function' ? asText : orMistake(() => fill(asText, values));
    return new Made(markup, { source, values, settle });
  };
}
