// A tagged template in a file: the text that its tag receives, and where that text is in the file.
// The two differ, because the file may spell a character as an escape and a line break as CRLF.
import { HOLE } from '../value/hole.js';
import type { Edit, Range } from './finding.js';

export const TAG_NAMES = ['html', 'xml', 'css', 'js', 'uri'] as const;
export type TagName = (typeof TAG_NAMES)[number];

export interface Template {
  /** The export of thunkhtml that tags it, whatever the file calls that export. */
  readonly tag: TagName;
  /** The text with its escapes resolved, `\n` for each line break, and `\0` for each hole. */
  readonly text: string;
  /** From the opening backtick to the end of the closing one. */
  readonly range: Range;
  /** Each hole in order, from its `${` to the end of its `}`. */
  readonly holes: readonly Range[];
  /** The nearest of thunkhtml's templates that has this one in a hole. */
  readonly parent: Template | undefined;
  /** The range of the file for `text.slice(start, end)`. A hole's `\0` is the whole `${…}`. */
  toSource(start: number, end: number): Range;
  /** The offset in `text` for a cursor in the file, unless it is outside the text or in a hole. */
  toText(offset: number): number | undefined;
  /** Replaces `text.slice(start, end)`, and escapes the new text for a template literal. */
  edit(start: number, end: number, text: string): Edit;
}

const ESCAPE_OR_BREAK = /\\(?:u\{[\da-fA-F]+\}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|\r\n|[^])|\r\n?|\0/gu;
const LINE_CONTINUATION = /^\\[\r\n\u2028\u2029]/;
const CONTROLS: Record<string, string> = {
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  0: '\0',
};
const MAX_CODE_POINT = 0x10ffff;
const REPLACEMENT = '\ufffd';

function resolveEscape(spelling: string): string {
  if (spelling.startsWith('\r')) return '\n';
  if (LINE_CONTINUATION.test(spelling)) return '';
  if (!spelling.startsWith('\\')) return spelling;
  const escaped = spelling.slice(1);
  if (!/^[ux]./.test(escaped)) return CONTROLS[escaped] ?? escaped;
  const code = parseInt(escaped.replace(/^[ux]\{?/, ''), 16);
  return code > MAX_CODE_POINT ? REPLACEMENT : String.fromCodePoint(code);
}

/** A place where the text and the file do not advance together: an escape, a CRLF or a hole. */
interface Jump {
  readonly text: Range;
  readonly source: Range;
  readonly isHole: boolean;
}

/** The last jump for which `isBefore` holds. */
function lastJump(jumps: readonly Jump[], isBefore: (jump: Jump) => boolean): Jump | undefined {
  let [low, high] = [0, jumps.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isBefore(jumps[middle]!)) low = middle + 1;
    else high = middle;
  }
  return jumps[low - 1];
}

const SPECIAL_IN_TEMPLATE = /[\\`]|\$(?=\{)/g;

/** Text as it must be written between backticks. */
export const escapeForTemplate = (text: string): string =>
  text.replace(SPECIAL_IN_TEMPLATE, '\\$&');

/** `chunks` are the ranges of `source` between the backticks and the holes, without either. */
export function createTemplate(
  source: string,
  tag: TagName,
  chunks: readonly Range[],
  parent?: Template,
): Template {
  const first = chunks[0]![0];
  const last = chunks.at(-1)![1];
  const holes = chunks.slice(1).map(([start], index): Range => [chunks[index]![1], start]);
  const jumps: Jump[] = [];
  let text = '';

  function jump(range: Range, value: string, isHole: boolean): void {
    jumps.push({ text: [text.length, text.length + value.length], source: range, isHole });
    text += value;
  }

  for (const [index, [start, end]] of chunks.entries()) {
    let copied = start;
    for (const match of source.slice(start, end).matchAll(ESCAPE_OR_BREAK)) {
      const at = start + match.index;
      text += source.slice(copied, at);
      copied = at + match[0].length;
      // A NUL of the author's own must not look like a hole.
      jump([at, copied], resolveEscape(match[0]).replace(HOLE, REPLACEMENT), false);
    }
    text += source.slice(copied, end);
    if (holes[index]) jump(holes[index], HOLE, true);
  }

  function startOf(offset: number): number {
    const found = lastJump(jumps, ({ text }) => text[0] <= offset);
    if (!found) return first + offset;
    return offset < found.text[1] ? found.source[0] : found.source[1] + offset - found.text[1];
  }

  function endOf(offset: number): number {
    const found = lastJump(jumps, ({ text }) => text[0] < offset);
    return found ? found.source[1] + Math.max(0, offset - found.text[1]) : first + offset;
  }

  function toSource(start: number, end: number): Range {
    const from = startOf(start);
    return [from, end > start ? endOf(end) : from];
  }

  return {
    tag,
    text,
    // A template that is still being typed may run to the end of the file.
    range: [first - 1, Math.min(last + 1, source.length)],
    holes,
    parent,
    toSource,
    toText(offset) {
      if (offset < first || offset > last) return undefined;
      const found = lastJump(jumps, ({ source }) => source[0] < offset);
      if (!found) return offset - first;
      if (offset >= found.source[1]) return found.text[1] + offset - found.source[1];
      return found.isHole ? undefined : found.text[0];
    },
    edit: (start, end, replacement) => ({
      range: toSource(start, end),
      text: escapeForTemplate(replacement),
    }),
  };
}
