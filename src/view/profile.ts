import type { Scope } from '../engine/scope.js';
import type { FieldRun } from '../engine/field-run.js';
import type { RenderOptions } from '../engine/options.js';
import { watchDeferred } from '../render/deferred-time.js';
import { render } from '../render/render.js';
import { capture, put } from '../value/content.js';
import { Fragment } from '../value/fragment.js';
import type { Renderable } from '../value/renderable.js';
import { drawChart } from './chart.js';
import { groupRuns } from './field-groups.js';
import { MicrotaskClock } from './microtask-clock.js';
import { type FieldObserver, observerOf, type RunDetails } from './observer.js';
import { usesPerRender } from './per-render.js';

/**
 * What `profile` returns. Print it, or convert it to a string, to see the chart.
 *
 * @example
 * const result: Profile = await profile(page);
 */
export interface Profile {
  /** The rendered page. */
  readonly markup: string;
  /** Every run of a thunk, in the order in which they started. */
  readonly fields: readonly FieldRun[];
  /** A waterfall chart of the fields, with advice. It is plain text, at most 80 columns wide. */
  toString(): string;
}

/**
 * Renders a page as `render` does, and measures its fields. Print the result to see a chart that shows
 * which fields were slow, which ran many times, and which started later than they could have.
 *
 * @example
 * console.log(String(await profile(page)));
 */
export async function profile(value: Renderable, options?: RenderOptions): Promise<Profile> {
  const fields: FieldRun[] = [];
  const details = new Map<FieldRun, RunDetails>();
  const onField = (run: FieldRun) => {
    fields.push(run);
    return options?.onField?.(run);
  };

  const start = performance.now();
  const captured = capture(value);
  let observer!: FieldObserver;
  let scope!: Scope;
  let restReadyAt!: () => number | undefined;
  const page = new Fragment((place) => {
    observer = observerOf(place.render)!;
    observer.recording = { details, clock: new MicrotaskClock() };
    scope = place.scopeHere();
    restReadyAt = watchDeferred(place.render);
    put(place, captured);
  });
  const markup = await render(page, { ...options, onField });
  observer.end({ giveUp: true });
  const period = { start, end: performance.now() };

  fields.sort((a, b) => a.start - b.start);
  const groups = groupRuns(fields, details, {
    period,
    mayBatch: usesPerRender(scope),
    restReadyAt: restReadyAt(),
  });
  const chart = drawChart(groups, period);
  return Object.defineProperties(
    { markup, fields },
    {
      toString: { value: () => chart },
      [Symbol.for('nodejs.util.inspect.custom')]: { value: () => chart },
    },
  );
}
