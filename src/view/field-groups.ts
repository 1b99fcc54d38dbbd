// Turns the runs of a render into the rows of its profile, and finds what made the page slow.
import { type FieldRun, labelOf } from '../engine/field-run.js';
import { type Interval, intervalOf, subtract, timeCovered } from '../render/intervals.js';
import { LONG_WAIT } from './microtask-clock.js';
import type { RunDetails } from './observer.js';

/**
 * - `separate`: each run had a result of its own, which suggests a query for each row (an N+1).
 * - `batched`: the runs finished together, in a render that used `perRender`.
 * - `together`: they finished together without `perRender`. That may be a loader of the application's
 *   own, but pipelined queries and an async wrapper around a synchronous driver look the same.
 * - `immediate`: they waited for nothing. A query to SQLite can be as quick as a computation, so a limit
 *   on their time would only make the mark come and go.
 */
type Repetition = 'separate' | 'batched' | 'together' | 'immediate';

/** All runs of one field of one template. */
export interface FieldGroup {
  readonly label: string;
  readonly count: number;
  /** When its runs were under way. */
  readonly running: readonly Interval[];
  /** The parts of that time in which they were not waiting for a field that they had read. */
  readonly working: readonly Interval[];
  readonly failed: boolean;
  readonly unfinished: boolean;
  /** It is `undefined` if the field ran only a few times. */
  readonly repetition: Repetition | undefined;
  /** The label of a field that it started after without reading it. */
  readonly lateAfter: string | undefined;
  /** Whether only deferred content waited for it. It is `undefined` if the timing does not tell. */
  readonly deferred: boolean | undefined;
}

export interface RenderFacts {
  readonly period: Interval;
  /** The render used `perRender`, and so may have had a loader. */
  readonly mayBatch: boolean;
  /** If deferred content had to wait: when the rest of the page was ready. */
  readonly restReadyAt: number | undefined;
}

/** A run, linked to the runs that it read. */
interface Step extends Interval {
  readonly run: FieldRun;
  readonly label: string;
  /** It is missing for a view that another installed copy of the package made. */
  readonly details: RunDetails | undefined;
  dependencies: Step[];
  working: Interval[];
}

/** Less than this is not worth advice, in milliseconds and as a share of the render. */
const NOTABLE_MS = 1;
const NOTABLE_SHARE = 0.01;
/** How often a field must run to count as an N+1. */
const MANY_RUNS = 3;
/** Runs count as batched if this many of them ended together, on average. */
const MIN_BATCH = 10;
/** A start counts as caused by an end within this many milliseconds, or this share of the earlier run. */
const SOON_MS = 5;
const SOON_SHARE = 0.25;
/** How many of the runs that ended last are considered as the cause of a start. */
const MAX_CAUSES = 50;

const lengthOf = ({ start, end }: Interval) => end - start;

function groupBy<K, T>(items: readonly T[], keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

function toSteps(runs: readonly FieldRun[], details: ReadonlyMap<FieldRun, RunDetails>): Step[] {
  const steps = runs.map((run): Step => ({
    ...intervalOf(run),
    run,
    label: labelOf(run),
    details: details.get(run),
    dependencies: [],
    working: [],
  }));
  for (const siblings of groupBy(steps, (step) => step.details?.view ?? step.run.view).values()) {
    const byField = new Map(siblings.map((step) => [step.run.field, step]));
    for (const step of siblings) {
      step.dependencies = step.run.reads.flatMap((field) => byField.get(field) ?? []);
      step.working = subtract(step, step.dependencies);
    }
  }
  return steps;
}

/** Whether a run waited for something other than the fields that it read, such as a query. */
function waitedOutside({ details, dependencies }: Step): boolean {
  if (!details) return false;
  const ready = dependencies.reduce(
    (latest, dependency) => Math.max(latest, dependency.details!.ticks.end),
    details.ticks.start,
  );
  return details.ticks.end - ready >= LONG_WAIT;
}

/** The labels of all that a run read, directly or through other fields. */
function dependenciesOf(step: Step): Set<string> {
  const found = new Set(step.dependencies);
  for (const { dependencies } of found) for (const next of dependencies) found.add(next);
  return new Set([...found].map(({ label }) => label));
}

/** How many runs had ended at this time. They are sorted by their end. */
function countEnded(byEnd: readonly Step[], time: number): number {
  let [low, high] = [0, byEnd.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (byEnd[middle]!.end <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The slow field that `step` started right after, if there is one and `step` had no need of it. */
function needlessWait(step: Step, slowByEnd: readonly Step[]): string | undefined {
  const ended = countEnded(slowByEnd, step.start);
  const causes = slowByEnd
    .slice(Math.max(0, ended - MAX_CAUSES), ended)
    .filter((cause) => step.start - cause.end <= Math.max(SOON_MS, SOON_SHARE * lengthOf(cause)));
  const needed = dependenciesOf(step);
  // The rows of a list do not read the list: they are created from its result.
  const isNeeded = (cause: Step) =>
    needed.has(cause.label) || step.details!.view.serial > cause.details!.lastSerial;
  const last = causes.at(-1);
  if (last && last.label !== step.label && !causes.some(isNeeded)) return last.label;
}

/** The number of bursts among readings of the microtask clock, with a real wait between each two. */
const countBursts = (ticks: number[]) =>
  ticks.sort((a, b) => a - b).filter((tick, i) => i === 0 || tick - ticks[i - 1]! >= LONG_WAIT)
    .length;

/** One result ends all the runs of a batch at once. */
function finishedTogether(steps: readonly Step[]): boolean {
  const starts = countBursts(steps.map(({ details }) => details!.ticks.start));
  const results = countBursts(steps.map(({ details }) => details!.ticks.end));
  // The levels of a tree start one after another, so each needs a batch of its own, however small.
  if (results <= starts && results <= steps.length / 2) return true;
  return results <= Math.ceil(steps.length / MIN_BATCH);
}

function repetitionOf(steps: readonly Step[], mayBatch: boolean): Repetition | undefined {
  if (steps.length < MANY_RUNS) return;
  const waited = steps.filter(waitedOutside);
  if (waited.length < Math.max(MANY_RUNS, steps.length / 2)) return 'immediate';
  if (!finishedTogether(waited)) return 'separate';
  return mayBatch ? 'batched' : 'together';
}

function isDeferred(steps: readonly Step[], restReadyAt: number | undefined): boolean | undefined {
  if (restReadyAt === undefined) return false;
  return steps.every(({ end }) => end > restReadyAt) || undefined;
}

/** `runs` are in the order in which they started, and so are the groups. */
export function groupRuns(
  runs: readonly FieldRun[],
  details: ReadonlyMap<FieldRun, RunDetails>,
  { period, mayBatch, restReadyAt }: RenderFacts,
): FieldGroup[] {
  const steps = toSteps(runs, details);
  const notable = Math.max(NOTABLE_MS, NOTABLE_SHARE * lengthOf(period));
  const isSlow = (step: Step) => waitedOutside(step) && timeCovered(step.working) >= notable;
  const slowByEnd = steps.filter(isSlow).sort((a, b) => a.end - b.end);

  return Array.from(
    groupBy(steps, ({ label }) => label),
    ([label, group]) => {
      const firstSlow = group.find(isSlow);
      return {
        label,
        count: group.length,
        running: group,
        working: group.flatMap(({ working }) => working),
        failed: group.some((step) => step.run.failed && !step.details?.unfinished),
        unfinished: group.some((step) => step.details?.unfinished),
        repetition: repetitionOf(group, mayBatch),
        lateAfter: firstSlow && needlessWait(firstSlow, slowByEnd),
        deferred: isDeferred(group, restReadyAt),
      };
    },
  );
}
