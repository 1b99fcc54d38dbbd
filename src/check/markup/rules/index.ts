// Runs the rules that need nothing but the text of a file's templates.
import { scanMarkup } from '../../../scan/markup.js';
import { attempt } from '../../code/holes.js';
import type { Problem } from '../../finding.js';
import type { Template } from '../../template.js';
import { namespaceInside } from '../namespaces.js';
import { markupOf } from '../of-template.js';
import type { Markup } from '../tree.js';
import { checkBackslashes } from './backslashes.js';
import { checkDuplicates } from './duplicates.js';
import { findHalves } from './halves.js';
import { checkAlt } from './images.js';
import { checkLabels, idsOf } from './labels.js';
import { checkTagSyntax } from './malformed.js';
import { checkJsxFragments, checkNamesAndValues } from './names.js';
import { checkNesting } from './nesting.js';
import { type ParsedTemplate, type Report, toProblem } from './report.js';
import { checkSelfClosing } from './self-closing.js';
import { type IsOutput, outsideOf } from './surroundings.js';
import { checkPairs } from './unmatched.js';

export { MARKUP_RULES } from './report.js';

/** The tag throws for it, as when it ends inside a quote. That is for `valid-template` to report. */
function isRefused({ text, syntax }: Markup): boolean {
  return syntax === 'html' && attempt(() => scanMarkup({ text })).mistake !== undefined;
}

/** Takes all the templates of one file, because a tag's pair or a label's control may be in another. */
export function checkMarkup(
  templates: readonly Template[],
  source: string,
  isOutput: IsOutput = () => false,
): Problem[] {
  const file = templates.flatMap((template): ParsedTemplate[] => {
    const markup = markupOf(template);
    return markup ? [{ template, markup }] : [];
  });
  const halves = findHalves(file.map(({ markup }) => markup));
  const ids = idsOf(file, source);

  function check(parsed: ParsedTemplate): Report[] {
    const { markup, template } = parsed;
    const { elements } = markup;
    if (isRefused(markup)) return [];
    const names = () => elements.flatMap((element) => checkNamesAndValues(markup, element));
    // The xml tag refuses all that is not well-formed.
    if (template.tag === 'xml') return names();
    // After such a tag the rest is not read as its author meant, so other reports would mislead.
    const malformed = checkTagSyntax(markup);
    if (malformed.length > 0) return malformed;
    const inTags = [...names(), ...elements.flatMap((element) => checkDuplicates(markup, element))];
    if (markup.syntax === 'attributes') return inTags;
    const outside = outsideOf(template, isOutput);
    // In a drawing, `<a/>` is SVG's link, and may close itself.
    const inHtml = namespaceInside(outside[0]) === 'html' ? elements : [];
    return [
      ...inTags,
      ...checkPairs(markup, halves),
      ...checkNesting(markup, outside),
      ...checkJsxFragments(markup),
      ...checkLabels(parsed, ids),
      ...inHtml.flatMap((element) => [...checkSelfClosing(markup, element), ...checkAlt(element)]),
    ];
  }

  return [
    ...file.flatMap((parsed) => check(parsed).map((report) => toProblem(parsed.template, report))),
    ...templates.flatMap((template) => checkBackslashes(template, source)),
  ].sort((a, b) => a.range[0] - b.range[0]);
}
