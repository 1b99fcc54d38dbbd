// A template with no tag in it may be used as text, or as attributes inside another template's tag.
// That is not known until it is used, so its fragment keeps the template and the values too.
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
  !text.trimStart().startsWith('<') && !text.replace(QUOTED_VALUES, '').includes('<');

/** A mistake in text may be right as attributes, so it is thrown only if the fragment is used as text. */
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

const functionsIn = (values: Values): number[] =>
  [...values.keys()].filter((hole) => typeof values[hole] === 'function');

export function taglessMaker(
  source: Source,
  scan: (source: Source) => Found[],
  Made: typeof Fragment,
): (values: Values) => Fragment {
  const asText: Plan | Part = orMistake(() => makePlan(source, scan(source)));

  return function make(given: Values, called?: number[]): Fragment {
    let values: Values;
    try {
      values = capture(given) as Values;
    } catch (error) {
      markHandled(given);
      throw error;
    }
    const settle: Part | undefined = isPending(values)
      ? (place) =>
          collect(place, values, (resolved) =>
            put(place, make(resolved as Values, functionsIn(given))),
          )
      : undefined;
    const markup = typeof asText === 'function' ? asText : orMistake(() => fill(asText, values));
    return new Made(markup, { source, values, called, settle });
  };
}
