// Every rule of the checker. The ESLint plugin, the command and the server all run these.
import { isTurnedOff, readDirectives } from '../comments.js';
import { type CodeFile, memoize } from '../code/file.js';
import { templatesOf } from '../code/templates.js';
import { isOutput } from '../code/uses.js';
import type { Finding, Problem, Severity } from '../finding.js';
import { checkMarkup, MARKUP_RULES } from '../markup/index.js';
import { inAttributeValues } from './attribute-values.js';
import { inJsxHabits } from './jsx-habits.js';
import { noDoubleEncoding } from './no-double-encoding.js';
import { noFragmentAsJson } from './no-fragment-as-json.js';
import { noFunctionAsHandler } from './no-function-as-handler.js';
import { noLeakedZero } from './no-leaked-zero.js';
import { noMarkupAsText } from './no-markup-as-text.js';
import { noOverriddenAttribute } from './no-overridden-attribute.js';
import { noPromiseAsCondition } from './no-promise-as-condition.js';
import { noPromiseAsString } from './no-promise-as-string.js';
import { noStringAsCode } from './no-string-as-code.js';
import { noUnusedSlotEntry } from './no-unused-slot-entry.js';
import { noWrongType } from './no-wrong-type.js';
import { type Finder, finderOf, findersOf, withoutRepeats } from './rule.js';
import { inStringProperties } from './string-properties.js';
import { inStyleObjects } from './style-objects.js';
import { validTemplate } from './valid-template.js';

export interface Rule {
  readonly description: string;
  readonly severity: Severity;
  /** Several rules may share one. It runs once for each file. */
  readonly finders: readonly Finder[];
}

const error = (description: string, ...finders: Finder[]) =>
  ({ description, severity: 'error', finders }) as const;
const warning = (description: string, ...finders: Finder[]) =>
  ({ description, severity: 'warning', finders }) as const;

const valid = findersOf('valid-template', validTemplate);
const encoding = findersOf('no-double-encoding', noDoubleEncoding);
const asText = findersOf('no-markup-as-text', noMarkupAsText);

const inMarkup: Finder = (file) => checkMarkup(templatesOf(file), file.text, isOutput);
const markupRules = Object.fromEntries(
  Object.entries(MARKUP_RULES).map(([name, description]) => [
    name,
    warning(description, inMarkup, inAttributeValues, inJsxHabits, inStyleObjects),
  ]),
) as Record<keyof typeof MARKUP_RULES, ReturnType<typeof warning>>;

/** A new rule is a warning, so that an upgrade breaks nobody's CI. */
export const RULES = {
  'valid-template': error('Report a template that would throw a TemplateError', valid.plain),
  'no-double-encoding': error('Report a value that would be encoded twice', encoding.plain),
  'no-markup-as-text': error('Report markup that would be shown as text', asText.plain),
  'no-indirect-mistake': warning(
    'Report the mistakes of the three error rules behind a constant, a function, a type or a re-export, and in the other tags',
    valid.indirect,
    encoding.indirect,
    asText.indirect,
  ),
  'no-string-as-code': warning(
    'Report a string that was meant as part of a URL, a script or CSS',
    finderOf('no-string-as-code', noStringAsCode),
    inStringProperties,
  ),
  ...markupRules,
  'no-wrong-type': warning(
    'Report a string or a boolean where it does not do what it seems to',
    noWrongType,
  ),
  'no-leaked-zero': warning(
    'Report a number before &&, which writes 0 into the page',
    noLeakedZero,
  ),
  'no-promise-as-string': warning(
    'Report a promise that is turned into a string',
    noPromiseAsString,
  ),
  'no-promise-as-condition': warning(
    'Report a promise that is used as a condition, which is always true',
    noPromiseAsCondition,
  ),
  'no-fragment-as-json': warning(
    "Report a view or a fragment that a framework's own method would send as JSON",
    noFragmentAsJson,
  ),
  'no-unused-slot-entry': warning(
    "Report a call of a slot's add or set whose result is dropped",
    noUnusedSlotEntry,
  ),
  'no-function-as-handler': warning(
    'Report a function in an event handler, which would run on the server',
    noFunctionAsHandler,
  ),
  'no-overridden-attribute': warning(
    "Report an attribute that would override a caller's",
    noOverriddenAttribute,
  ),
} satisfies Record<string, Rule>;

export type RuleName = keyof typeof RULES;
export const RULE_NAMES = Object.keys(RULES) as RuleName[];

const remembered = memoize((finder: Finder) => memoize(finder));
const directivesOf = memoize(({ text }: CodeFile) => readDirectives(text));

/** What one rule reports in a file, without what a `thunkhtml-disable` comment turns off. */
export const problemsOf = (file: CodeFile, rule: RuleName): Problem[] =>
  withoutRepeats(RULES[rule].finders.flatMap((finder) => remembered(finder)(file)))
    .filter((problem) => problem.rule === rule)
    .filter((problem) => !isTurnedOff(file, directivesOf(file).own, problem));

/** What all the rules report, in the order of the file. A linter's own comments count here too. */
export const findingsOf = (file: CodeFile): Finding[] =>
  RULE_NAMES.flatMap((rule) =>
    problemsOf(file, rule).map((problem) => ({ ...problem, severity: RULES[rule].severity })),
  )
    .filter((finding) => !isTurnedOff(file, directivesOf(file).linter, finding))
    .sort((a, b) => a.range[0] - b.range[0]);
