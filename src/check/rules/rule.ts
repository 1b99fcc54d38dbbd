// Runs the checks of the three error rules. What those rules report must not grow, because an upgrade
// would break their users' CI. So each check can look in two ways, and what only the deeper look
// finds is reported by `no-indirect-mistake`, which is a warning.
import type { CallExpression } from 'estree';
import { type CodeFile, memoize } from '../code/file.js';
import { type Context, DEEP, PLAIN } from '../code/syntax.js';
import { asTagName, type TemplateInCode, templatesOf } from '../code/templates.js';
import type { Problem } from '../finding.js';

/** A problem that has not been given to a rule yet. */
export type Report = Omit<Problem, 'rule'>;

export interface Check {
  inTemplate(context: Context, template: TemplateInCode): Report[];
  inCall?(context: Context, call: CallExpression): Report[];
}

/** Gives the problems of one or more rules in a file. */
export type Finder = (file: CodeFile) => readonly Problem[];

const keyOf = ({ range, message }: Report) => `${range} ${message}`;

function run(check: Check, context: Context, file: CodeFile): Report[] {
  const templates = templatesOf(file).filter(({ node }) => asTagName(context, node.tag));
  return [
    ...templates.flatMap((template) => check.inTemplate(context, template)),
    ...file.nodes.CallExpression.flatMap((call) => check.inCall?.(context, call) ?? []),
  ];
}

/** Two holes, or two values of one, can lead to the same place. */
export function withoutRepeats<T extends Report>(
  reports: readonly T[],
  known: readonly T[] = [],
): T[] {
  const seen = new Set(known.map(keyOf));
  return reports.filter((report) => !seen.has(keyOf(report)) && seen.add(keyOf(report)));
}

const named = (rule: string, reports: readonly Report[]): Problem[] =>
  reports.map((report) => ({ rule, ...report }));

/** For a warning, which reports all that its check can find. */
export const finderOf =
  (rule: string, check: Check): Finder =>
  (file) =>
    named(rule, run(check, DEEP, file));

/** For an error: what the source of an `html` template shows by itself, and all the rest. */
export function findersOf(rule: string, check: Check): { plain: Finder; indirect: Finder } {
  const plain = memoize((file: CodeFile) => named(rule, run(check, PLAIN, file)));
  const indirect: Finder = (file) =>
    named('no-indirect-mistake', withoutRepeats(run(check, DEEP, file), plain(file)));
  return { plain, indirect };
}
