// Arithmetic on periods of time, for fields whose runs overlap.
import type { FieldRun } from '../engine/field-run.js';

export interface Interval {
  readonly start: number;
  readonly end: number;
}

export const intervalOf = ({ start, duration }: FieldRun): Interval => ({
  start,
  end: start + duration,
});

/** The same periods in order, with those that overlap joined into one. */
export function union(intervals: readonly Interval[]): Interval[] {
  const joined: { start: number; end: number }[] = [];
  for (const { start, end } of [...intervals].sort((a, b) => a.start - b.start)) {
    const last = joined.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else joined.push({ start, end });
  }
  return joined;
}

/** The time during which at least one of the periods was under way. */
export const timeCovered = (intervals: readonly Interval[]): number =>
  union(intervals).reduce((sum, { start, end }) => sum + end - start, 0);

/** The parts of `whole` that none of the `gaps` covers. */
export function subtract(whole: Interval, gaps: readonly Interval[]): Interval[] {
  const parts: Interval[] = [];
  let { start } = whole;
  for (const gap of union(gaps)) {
    if (gap.start >= whole.end) break;
    if (gap.start > start) parts.push({ start, end: gap.start });
    start = Math.max(start, gap.end);
  }
  if (start < whole.end) parts.push({ start, end: whole.end });
  return parts;
}
