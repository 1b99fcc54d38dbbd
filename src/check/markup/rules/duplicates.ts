// no-duplicate-attribute: browsers keep the first attribute of a name, and drop the others.
import { HOLE } from '../../../value/hole.js';
import { type Attribute, type Element, isSpread, type Markup } from '../tree.js';
import { change, nameOfAttribute, type Report, span, withSpaceBefore } from './report.js';

const rule = 'no-duplicate-attribute';
const SEPARATORS = new Map([
  ['class', ' '],
  ['style', '; '],
]);

const hasHole = ({ value }: Attribute) => value?.text.includes(HOLE);

function duplicate(markup: Markup, first: Attribute, again: Attribute): Report {
  const { name, value } = again;
  const at = nameOfAttribute(again);
  const removal = [withSpaceBefore(markup, again), ''] as const;
  const remove = change(`Remove the second ${name}.`, removal);
  const cause = `${name} is written twice in this tag`;
  if (value?.text === first.value?.text && !hasHole(again))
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
  const hasSpread = startTag.attributes.some(isSpread);
  const seen = new Map<string, Attribute>();
  const reports: Report[] = [];
  for (const attribute of startTag.attributes) {
    const key = attribute.name.toLowerCase();
    const first = seen.get(key);
    if (key.includes(HOLE)) continue;
    // A value that is only a hole may be absent, and the next one is then its default.
    if (!first || first.value?.text === HOLE) seen.set(key, attribute);
    // Where a hole is involved, the tag merges these at run time.
    else if (!SEPARATORS.has(key) || !(hasSpread || hasHole(first) || hasHole(attribute)))
      reports.push(duplicate(markup, first, attribute));
  }
  return reports;
}
