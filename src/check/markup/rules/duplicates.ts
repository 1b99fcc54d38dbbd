// no-duplicate-attribute: browsers keep the first attribute of a name, and drop the others.
import { HOLE } from '../../../value/hole.js';
import { type Attribute, type Element, isSpread, type Markup } from '../tree.js';
import { change, nameOfAttribute, type Report, span, withSpaceBefore } from './report.js';

const rule = 'no-duplicate-attribute';
const SEPARATORS = new Map([
  ['class', ' '],
  ['style', '; '],
]);

function duplicate(markup: Markup, first: Attribute, again: Attribute): Report {
  const { name, value } = again;
  const at = nameOfAttribute(again);
  const removal = [withSpaceBefore(markup, again), ''] as const;
  const remove = change(`Remove the second ${name}.`, removal);
  const cause = `${name} is written twice in this tag`;
  if (value?.text === first.value?.text && !value?.text.includes(HOLE))
    return { rule, at, message: `${cause}. Remove one.`, fix: remove };

  const separator = SEPARATORS.get(name.toLowerCase());
  const advice = separator ? 'Put both values in one attribute.' : 'Keep one of them.';
  const message = `${cause}, and browsers ignore the second. ${advice}`;
  if (!separator || !value?.quote || first.value?.quote !== value.quote)
    return { rule, at, message, suggestions: [remove] };
  const addition = (first.value.text.trimEnd().endsWith(';') ? ' ' : separator) + value.text;
  const merge = change('Merge the two.', [span(first.value.end), addition], removal);
  return { rule, at, message, suggestions: [merge, remove] };
}

export function checkDuplicates(markup: Markup, { startTag }: Element): Report[] {
  // A tag with a hole between its attributes merges these at run time.
  const merges = startTag.attributes.some(isSpread);
  const seen = new Map<string, Attribute>();
  const reports: Report[] = [];
  for (const attribute of startTag.attributes) {
    const key = attribute.name.toLowerCase();
    if (key.includes(HOLE) || (merges && SEPARATORS.has(key))) continue;
    const first = seen.get(key);
    if (first) reports.push(duplicate(markup, first, attribute));
    else seen.set(key, attribute);
  }
  return reports;
}
