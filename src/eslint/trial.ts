// The plugin learns about a template by running the library's own plan on it.
import type { TemplateLiteral } from 'estree';
import { Unframed } from '../rules/rule.js';
import { scanMarkup } from '../scan/markup.js';
import { makePlan, writeStep } from '../tags/plan.js';
import { sourceOf } from '../tags/source.js';
import { onBlocked } from '../value/blocked.js';
import { raw } from '../value/raw.js';
import { TemplateError } from '../value/template-error.js';

/**
 * Renders a template with `value` in one hole, and gives its output or its mistake. The other holes
 * get a value that every position takes.
 */
export type Trial = (hole: number, value: unknown) => string | TemplateError;

function attempt<T>(run: () => T): T | TemplateError {
  const undo = onBlocked(() => {});
  try {
    return run();
  } catch (error) {
    if (error instanceof TemplateError) return error;
    throw error;
  } finally {
    undo();
  }
}

export const trialOf = ({ quasis, expressions }: TemplateLiteral): Trial | TemplateError =>
  attempt((): Trial => {
    const source = sourceOf(quasis.map((chunk) => chunk.value.cooked));
    const plan = makePlan(source, scanMarkup(source));
    const neutral: unknown[] = expressions.map(() => raw('x'));
    return (hole, value) => {
      const step = plan.steps.findLast(({ at }) => at <= hole)!;
      return attempt(() => {
        const written = writeStep(step, neutral.with(hole, value));
        const { open, close } = step.rule;
        return written instanceof Unframed ? written.text : `${open}${written}${close}`;
      });
    };
  });
