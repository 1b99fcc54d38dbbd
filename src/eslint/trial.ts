// The plugin learns about a template by running the library's own plan on it.
import type { TemplateLiteral } from 'estree';
import { TemplateError } from '../template/error.js';
import { sourceOf } from '../template/html.js';
import { fill, makePlan, type Plan } from '../template/plan.js';
import { raw } from '../template/raw.js';

/**
 * Renders a template with `value` in one hole, and gives its output or its mistake. The other holes
 * get a value that every position takes.
 */
export type Trial = (hole: number, value: unknown) => string | TemplateError;

function attempt<T>(run: () => T): T | TemplateError {
  try {
    return run();
  } catch (error) {
    if (error instanceof TemplateError) return error;
    throw error;
  }
}

export const trialOf = ({ quasis, expressions }: TemplateLiteral): Trial | TemplateError =>
  attempt((): Trial => {
    const plan = makePlan(sourceOf(quasis.map((chunk) => chunk.value.cooked)));
    const none: Plan['end'] = ['', ''];
    const neutral: unknown[] = expressions.map(() => raw('x'));
    return (hole, value) => {
      const step = plan.steps.findLast(({ at }) => at <= hole)!;
      return attempt(
        () =>
          fill(
            { ...plan, steps: [{ ...step, before: none, shortcut: undefined }], end: none },
            neutral.with(hole, value),
          ) as string,
      );
    };
  });
