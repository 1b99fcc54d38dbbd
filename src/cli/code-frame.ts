// Shows the line of a finding, with the finding underlined.
import type { Range } from '../check/finding.js';
import type { Lines } from './lines.js';

export type Paint = (style: 'bold' | 'dim' | 'red' | 'yellow' | 'green', text: string) => string;

const MAX_COLUMNS = 120;
const COLUMNS_BEFORE = 60;

// A terminal would obey control characters.
const CONTROL = /[\p{Cc}\u2028\u2029]/gu;
const WIDE =
  /\p{Emoji_Presentation}|\ufe0f|[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60]/u;
const ASCII = /^[ -~]*$/;

export const printable = (text: string): string =>
  text.replaceAll('\t', '  ').replace(CONTROL, '\ufffd');

/** The cells that a text takes in a terminal. */
function widthOf(text: string): number {
  if (ASCII.test(text)) return text.length;
  const characters = [...new Intl.Segmenter().segment(text)];
  return characters.reduce((width, { segment }) => width + (WIDE.test(segment) ? 2 : 1), 0);
}

export function codeFrame(lines: Lines, [from, to]: Range, paint: Paint, colour: 'red' | 'yellow') {
  const start = lines.positionOf(from);
  const end = lines.positionOf(to);
  const text = lines.textOf(start.line)!;
  const first = start.column - 1;
  const last = end.line === start.line ? end.column - 1 : text.length;

  // Of a long line, only the part around the finding is shown.
  const left = last > MAX_COLUMNS ? Math.max(0, first - COLUMNS_BEFORE) : 0;
  const right = left + MAX_COLUMNS;
  const part = (line: string, until = right) =>
    (left > 0 ? '…' : '') + printable(line.slice(left, until));
  const gutter = (label: number | '') =>
    paint('dim', `${String(label).padStart(String(start.line + 1).length + 2)} |`);
  function row(number: number): string[] {
    const line = lines.textOf(number);
    if (line === undefined || (number !== start.line && !line.slice(left).trim())) return [];
    return [`${gutter(number)} ${part(line)}${line.length > right ? '…' : ''}`];
  }

  const indent = widthOf(part(text, first));
  const length = Math.max(1, widthOf(part(text, Math.min(last, right))) - indent);
  const underline = `${gutter('')} ${' '.repeat(indent)}${paint(colour, '^'.repeat(length))}`;
  return [...row(start.line - 1), ...row(start.line), underline, ...row(start.line + 1)].join('\n');
}
