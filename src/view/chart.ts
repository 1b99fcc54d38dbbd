// Draws a profile as text: a bar for each field on one time axis, and advice below.
import { type Interval, timeCovered } from '../render/intervals.js';
import { adviceOn, formatTime, hasFinding, marksOf } from './advice.js';
import { fit, widthOf, wrap } from './columns.js';
import type { FieldGroup } from './field-groups.js';

const WIDTH = 80;
const MAX_ROWS = 25;
const MAX_LABEL_WIDTH = 28;
const TIME_WIDTH = 9;

const WORKING = '█';
const WAITING = '░';
const INSTANT = '·';

const countOf = ({ count }: FieldGroup) => (count > 1 ? ` ×${count}` : '');
const plural = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** The marked groups and then the slowest, in their original order. */
function selectRows(groups: readonly FieldGroup[]): FieldGroup[] {
  const ranked = groups
    .map((group) => ({
      group,
      marked: Number(hasFinding(group)),
      time: timeCovered(group.running),
    }))
    .sort((a, b) => b.marked - a.marked || b.time - a.time);
  const shown = new Set(ranked.slice(0, MAX_ROWS).map(({ group }) => group));
  return groups.filter((group) => shown.has(group));
}

/** A cell is filled if the field ran at its midpoint, so consecutive bars neither overlap nor leave a gap. */
function drawBar({ running, working }: FieldGroup, period: Interval, width: number): string {
  const cellTime = (period.end - period.start) / width || 1;
  const column = (time: number) => Math.round((time - period.start) / cellTime);
  const cells = new Array<string>(width).fill(' ');
  for (const { start } of running) cells[Math.min(column(start), width - 1)] = INSTANT;
  for (const { start, end } of running) cells.fill(WAITING, column(start), column(end));
  for (const { start, end } of working) cells.fill(WORKING, column(start), column(end));
  return cells.join('');
}

function drawTable(rows: readonly FieldGroup[], period: Interval): string[] {
  const widest = (texts: string[]) => Math.max(...texts.map(widthOf));
  const labels = rows.map((row) => row.label + countOf(row));
  const labelWidth = Math.min(widest(['Field', ...labels]), MAX_LABEL_WIDTH);
  const marks = rows.map((row) => marksOf(row).join(', ')).map((text) => text && ` ← ${text}`);
  const barWidth = WIDTH - labelWidth - TIME_WIDTH - ' ||'.length - widest(marks);
  const line = (label: string, time: string, rest: string) =>
    label + ' '.repeat(labelWidth - widthOf(label)) + `${time.padStart(TIME_WIDTH)} ${rest}`;

  const bars = rows.map((row) => drawBar(row, period, barWidth));
  const legend = [
    [WORKING, 'running'],
    [WAITING, 'waiting for a field that it reads'],
    [INSTANT, 'too short to draw'],
  ].filter(([symbol]) => bars.some((bar) => bar.includes(symbol!)));
  return [
    line('Field', 'Time', ' 0 ms' + formatTime(period.end - period.start).padStart(barWidth - 4)),
    ...rows.map((row, index) =>
      line(
        fit(row.label, labelWidth - countOf(row).length) + countOf(row),
        formatTime(timeCovered(row.running)),
        `|${bars[index]}|${marks[index]}`,
      ),
    ),
    '',
    legend.map((entry) => entry.join(' ')).join('   '),
  ];
}

export function drawChart(groups: readonly FieldGroup[], period: Interval): string {
  const runs = groups.reduce((sum, { count }) => sum + count, 0);
  const rows = selectRows(groups);
  const ran = runs > groups.length ? ` ran ${runs} times in all` : ' ran';
  const leftOut = rows.length < groups.length ? ` The chart shows ${rows.length} of them.` : '';
  const summary = `Rendered in ${formatTime(period.end - period.start)}. ${plural(groups.length, 'field')}${ran}.${leftOut}`;
  const sections = [
    wrap(summary, WIDTH),
    ...(rows.length > 0 ? [drawTable(rows, period)] : []),
    ...adviceOn(groups, period).map((lines) => lines.flatMap((line) => wrap(line, WIDTH))),
  ];
  return sections.map((lines) => lines.join('\n')).join('\n\n');
}
