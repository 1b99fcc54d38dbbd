// The paragraphs below a profile's chart, which explain its marks and say what to do.
import { type Interval, timeCovered } from '../render/intervals.js';
import type { FieldGroup } from './field-groups.js';

/** A page that renders in fewer milliseconds than this needs no advice. */
const FAST_MS = 5;
/** How many fields a paragraph names. */
const MAX_NAMED = 5;

export function formatTime(ms: number): string {
  if (ms >= 10_000) return `${(ms / 1000).toFixed(1)} s`;
  return `${ms.toFixed(ms < 10 ? 1 : 0)} ms`;
}

/** A mark in the chart, with what it means and what to do about it. */
interface Mark {
  name: string;
  appliesTo: (group: FieldGroup) => boolean;
  meaning: string;
  describe: (group: FieldGroup) => string;
  fix?: string;
  /** The mark may be harmless, so it does not hide the slowest fields. */
  isHint?: true;
}

const ranOften = ({ label, count }: FieldGroup) => `${label} ran ${count} times.`;

const MARKS: readonly Mark[] = [
  {
    name: 'late',
    appliesTo: ({ lateAfter }) => lateAfter !== undefined,
    meaning: 'a field waited for another field that it does not read.',
    describe: ({ label, lateAfter }) => `${label} started only after ${lateAfter} had finished.`,
    fix: 'Unless the order matters, start them together: await them in one Promise.all(), or interpolate them without await.',
  },
  {
    name: 'N+1',
    appliesTo: ({ repetition }) => repetition === 'separate' || repetition === 'together',
    meaning: 'a field ran once for each row, and each run may be a query.',
    describe: (group) =>
      group.repetition === 'together'
        ? `${ranOften(group)} The runs finished together, so ignore this if they already share one query.`
        : ranOften(group),
    fix: 'Load all the rows with one query: give them one DataLoader with perRender().',
  },
  {
    name: 'repeated',
    appliesTo: ({ repetition }) => repetition === 'immediate',
    meaning:
      'a field ran once for each row without waiting. That is an N+1 if each run is a query to a synchronous driver, such as node:sqlite.',
    describe: ranOften,
    fix: 'If each run is a query, load all the rows with one: use a join, or give them one DataLoader with perRender().',
    isHint: true,
  },
  {
    name: 'batched',
    appliesTo: ({ repetition }) => repetition === 'batched',
    meaning: 'the runs of a field finished together, as when they share one query.',
    describe: ranOften,
  },
  {
    name: 'failed',
    appliesTo: ({ failed }) => failed,
    meaning: 'the page was rendered without the result of a field.',
    describe: ({ label }) => `${label} threw an error, or its promise was rejected.`,
  },
  {
    name: 'unfinished',
    appliesTo: ({ unfinished }) => unfinished,
    meaning: 'the page did not wait for a field.',
    describe: ({ label }) => `${label} was still running when the page was complete.`,
    fix: 'If a timeout() gave up on it, make it faster. If the page does not use it, do not read it.',
  },
];

export const marksOf = (group: FieldGroup): string[] =>
  MARKS.filter((mark) => mark.appliesTo(group)).map(({ name }) => name);

export const hasFinding = (group: FieldGroup): boolean =>
  MARKS.some((mark) => !mark.isHint && mark.appliesTo(group));

const slowestFirst = (groups: readonly FieldGroup[]) =>
  [...groups].sort((a, b) => timeCovered(b.running) - timeCovered(a.running));

/** Explains a mark, and names the slowest of the groups that have it. */
function explain({ name, meaning, describe, fix }: Mark, groups: readonly FieldGroup[]): string[] {
  const named = slowestFirst(groups).slice(0, MAX_NAMED);
  const lines = groups.filter((group) => named.includes(group)).map(describe);
  if (groups.length > named.length) lines.push(`There are ${groups.length} such fields in all.`);
  if (fix) lines.push(`Fix: ${fix}`);
  return [`${name}: ${meaning}`, ...lines.map((line) => `  ${line}`)];
}

function toSpeedUp({ repetition, deferred }: FieldGroup): string {
  if (repetition === 'immediate') return 'Start with the fix above.';
  if (deferred)
    return 'It is deferred, so the rest of the page does not wait for it. To show it sooner, make it faster or keep its result with cached().';
  const unless = deferred === undefined ? ', unless it is deferred already,' : '';
  return `To speed up the page, make it faster, keep its result with cached(), or${unless} send the rest of the page first with defer().`;
}

function onSlowest(groups: readonly FieldGroup[], { start, end }: Interval): string {
  if (end - start < FAST_MS) return 'Nothing here is slow.';
  const inFields = timeCovered(groups.flatMap(({ running }) => running));
  if (inFields < (end - start) / 2)
    return 'Most of the time was spent outside fields: in the templates, or waiting for promises that no thunk returned. To measure a query, move it into a thunk.';
  const { group, time } = groups
    .map((group) => ({ group, time: timeCovered(group.working) }))
    .reduce((a, b) => (b.time > a.time ? b : a));
  return `The slowest field is ${group.label} (${formatTime(time)}). ${toSpeedUp(group)}`;
}

/** Each paragraph is a list of lines, which may still be too long. */
export function adviceOn(groups: readonly FieldGroup[], period: Interval): string[][] {
  if (groups.length === 0)
    return [
      [
        'Only the thunks and getters of a view are measured. To measure a query, make it a thunk, as in view(template, { orders: () => loadOrders() }).',
      ],
    ];
  const found = MARKS.filter((mark) => groups.some(mark.appliesTo));
  const paragraphs = found.map((mark) => explain(mark, groups.filter(mark.appliesTo)));
  if (found.some(({ fix, isHint }) => fix && !isHint)) return paragraphs;
  return [...paragraphs, [onSlowest(groups, period)]];
}
