// A template with no tag in it may be used as text, or as attributes inside another template's tag.
// That is not known until it is used, so its fragment keeps the template and the values too.
import type { Part } from '../engine/place.js';
import { watchHandler } from '../rules/positions/handler.js';
import type { Values } from '../rules/rule.js';
import { scanMarkup } from '../scan/markup.js';
import { ANY_TAG, type Found } from '../scan/site.js';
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

/** The indexes of the holes that are a whole event handler, if the template is read as attributes. */
function handlersOf(source: Source): number[] {
  const plan = orMistake(() => makePlan(source, scanMarkup(source, ANY_TAG)));
  if (typeof plan === 'function') return [];
  return plan.steps
    .filter(({ rule }) => 'handlers' in rule && rule.handlers)
    .map(({ end }) => end - 1);
}

export function taglessMaker(
  source: Source,
  scan: (source: Source) => Found[],
  Made: typeof Fragment,
): (values: Values) => Fragment {
  const asText: Plan | Part = orMistake(() => makePlan(source, scan(source)));
  let handlers: number[] | undefined;
  const captureValue = (value: unknown, hole: number) =>
    typeof value === 'function' && (handlers ??= handlersOf(source)).includes(hole)
      ? watchHandler(value)
      : capture(value);

  return function make(given): Fragment {
    let values: Values;
    try {
      values = given.map(captureValue);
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
