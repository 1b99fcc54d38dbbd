// The comments that turn rules off:
//
//   // thunkhtml-disable no-missing-alt                  the whole file
//   // thunkhtml-disable-next-line no-missing-alt        the next line, and any template that starts there
//   <!-- thunkhtml-disable-line no-missing-alt -->       the same for this line
//
// The command and the server also obey ESLint's and oxlint's comments, so that one comment is enough.
import { type CodeFile, lineBreakOf } from './code/file.js';
import { templatesOf } from './code/templates.js';
import type { Edit, Problem, Range } from './finding.js';
import type { Template } from './template.js';

export interface Directive {
  readonly range: Range;
  /** All rules, if it names none. */
  readonly rules: readonly string[];
  readonly turnsOff: boolean;
  /** A JavaScript comment cannot be written on the later lines of a template. */
  readonly coversTemplates: boolean;
}

const DIRECTIVE =
  /(?:\/\/|\/\*|<!--)\s*(thunkhtml|eslint|oxlint)-(disable(?:-next-line|-line)?|enable)(?![\w-])(.*?)(?=\*\/|-->|\s--|$)/gm;
const PREFIX = 'thunkhtml/';

const lineStart = (text: string, at: number) => (at > 0 ? text.lastIndexOf('\n', at - 1) + 1 : 0);
const nextLineStart = (text: string, at: number) => text.indexOf('\n', at) + 1 || text.length;

function rangeFor(text: string, action: string, at: number, isOwn: boolean): Range {
  const next = nextLineStart(text, at);
  if (action === 'disable-line') return [lineStart(text, at), next];
  if (action === 'disable-next-line') return [next, nextLineStart(text, next)];
  return [isOwn && action === 'disable' ? 0 : at, Infinity];
}

/** thunkhtml's own comments, and those that a linter applies by itself when it is the host. */
export function readDirectives(text: string): { own: Directive[]; linter: Directive[] } {
  const found = { own: [] as Directive[], linter: [] as Directive[] };
  for (const { 0: comment, 1: tool, 2: action, 3: list, index } of text.matchAll(DIRECTIVE)) {
    const isOwn = tool === 'thunkhtml';
    const names = list!.split(/[\s,]+/).filter(Boolean);
    const ours = isOwn ? names : names.filter((name) => name.startsWith(PREFIX));
    if (ours.length === 0 && names.length > 0) continue;
    const isInMarkup = comment.startsWith('<');
    if (isInMarkup && !isOwn) continue;
    (isOwn ? found.own : found.linter).push({
      range: rangeFor(text, action!, index, isOwn),
      rules: ours.map((name) => name.replace(PREFIX, '')),
      turnsOff: action !== 'enable',
      coversTemplates: isOwn && !isInMarkup && action!.endsWith('line'),
    });
  }
  return found;
}

const contains = ([start, end]: Range, offset: number) => start <= offset && offset < end;

export function isTurnedOff(
  file: CodeFile,
  directives: readonly Directive[],
  { rule, range: [start] }: Problem,
): boolean {
  const startsTemplateAround = (line: Range) =>
    templatesOf(file).some(({ range }) => contains(line, range[0]) && contains(range, start));
  const last = directives.findLast(
    ({ range, rules, coversTemplates }) =>
      (rules.length === 0 || rules.includes(rule)) &&
      (contains(range, start) || (coversTemplates && startsTemplateAround(range))),
  );
  return last?.turnsOff ?? false;
}

/** The start of the nearest line, at or before an offset, that does not begin inside a template. */
function lineOutsideTemplates(text: string, templates: readonly Template[], at: number): number {
  const start = lineStart(text, at);
  const around = templates.find(({ range }) => range[0] < start && start < range[1]);
  return around ? lineOutsideTemplates(text, templates, around.range[0]) : start;
}

/** Adds the comment that turns off the rule of a problem, for its line or its file. */
export function disableEdit(
  text: string,
  templates: readonly Template[],
  { rule, range }: Problem,
  scope: 'line' | 'file',
): Edit {
  const lineBreak = lineBreakOf(text);
  if (scope === 'file') {
    const at = text.startsWith('#!') ? nextLineStart(text, 0) : 0;
    return { range: [at, at], text: `// thunkhtml-disable ${rule}${lineBreak}` };
  }
  const at = lineOutsideTemplates(text, templates, range[0]);
  // A second comment would come between the first one and its line.
  const above = lineStart(text, at - 1);
  const [existing] = /^[ \t]*\/\/ thunkhtml-disable-next-line /.exec(text.slice(above, at)) ?? [];
  if (existing) {
    const end = above + existing.length;
    return { range: [end, end], text: `${rule}, ` };
  }
  const [indent] = /^[ \t]*/.exec(text.slice(at))!;
  return { range: [at, at], text: `${indent}// thunkhtml-disable-next-line ${rule}${lineBreak}` };
}
