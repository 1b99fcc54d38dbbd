// A string for an attribute that holds code, as in `button({ onclick: 'save()' })`. It throws when the
// page is rendered, because it cannot be told from a user's text.
import type { Node, Property } from 'estree';
import { type Language, TEXT_AND_URLS } from '../../rules/attributes/table.js';
import { attrs } from '../../tags/attrs.js';
import { whereFrom } from '../code/elsewhere.js';
import { type CodeFile, fileOf, memoize, parentOf, rangeOf } from '../code/file.js';
import { attempt } from '../code/holes.js';
import { origins } from '../code/outcomes.js';
import { PLACEHOLDER, stringsGiven, tagged, writtenAs } from '../code/strings.js';
import { DEEP } from '../code/syntax.js';
import { type AttributeUse, attributeUses, attrsArgument, holesIn } from '../code/uses.js';
import type { Problem } from '../finding.js';
import type { Finder } from './rule.js';

const NOT_CODE: readonly Language[] = [...TEXT_AND_URLS, 'css', 'document'];

/** The objects of the `attrs({…})` calls that reach a tag in this file. */
const objectsInTags = memoize(
  (file: CodeFile) =>
    new Set(
      holesIn(file)
        .filter(({ site }) => site.in !== 'text')
        .flatMap(({ expression }) => origins(DEEP, expression))
        .map(attrsArgument),
    ),
);

/** `valid-template` or `no-indirect-mistake` has tried this value in its tag. */
const isTriedInTag = (property: Property) =>
  !!writtenAs(property.value) && objectsInTags(fileOf(property)).has(parentOf(property));

function inProperty({ element, name, kind, property }: AttributeUse): Problem[] {
  if (!property || NOT_CODE.includes(kind.holds) || isTriedInTag(property)) return [];
  const tag = [`<${element?.name ?? 'div'} `, '>'];
  // A union of literals gives several strings at one node, and one report is enough.
  const problems = new Map<Node, Problem>();
  for (const { node, chunks, written } of stringsGiven(DEEP, property.value)) {
    const given = { [name]: chunks.join(PLACEHOLDER) };
    const { mistake } = attempt(() => String(tagged('html', tag, [attrs(given)])));
    if (!mistake) continue;
    const message = `${name} holds code, so a string as its value throws when the page is rendered. Write js\`…\` for code, or json(…) for data.${whereFrom(written?.node, node)}`;
    problems.set(node, { rule: 'no-string-as-code', message, range: rangeOf(node) });
  }
  return [...problems.values()];
}

export const inStringProperties: Finder = (file) => attributeUses(file).flatMap(inProperty);
