// Writes each attribute of a tag once. The values of `class` are joined, and so are the declarations of
// `style`. For any other name the first one wins, as it would in a browser. Every value is already
// escaped, and stays inside the attribute that it was escaped for.
import { decodeReferences } from '../../escape/html.js';
import type { Tag } from '../../scan/site.js';
import type { StartTag, WrittenAttribute } from '../../scan/start-tag.js';
import { quote, report } from '../../value/blocked.js';
import type { Spot } from '../../value/hole.js';
import { kindOf } from '../attributes/index.js';
import { type Loss, mergeStyles } from './tag-merge-style.js';

/** The hole that gave an attribute or a part of its name, or `undefined` for one of the template's own. */
export type HoleOf = (attribute: WrittenAttribute) => Spot | undefined;

function reportLoss(hole: Spot | undefined, { name, kept, ignored }: Loss): void {
  // What the template itself writes later is a default, which is meant to lose.
  if (!hole || kept === ignored) return;
  report(hole, {
    summary: `ignored ${quote(ignored)} for ${name}, because ${quote(kept)} comes earlier in the tag`,
    value: ignored,
    fix: 'The first value wins. To let it be overridden, move it after the hole, as in <button ${attrs(rest)} type="button">.',
  });
}

const joinClasses = (same: WrittenAttribute[]): string =>
  same
    .map(({ value }) => value.replaceAll('"', '&quot;'))
    .filter((value) => value !== '')
    .join(' ');

/** The one attribute that is written for several of the same name. */
function merge(same: WrittenAttribute[], tag: Tag, holeOf: HoleOf): string {
  const { name, text, value } = same[0]!;
  if (same.length === 1) return text;
  if (name === 'class') return `class="${joinClasses(same)}"`;
  if (name === 'style') {
    const styles = same.map((style) => style.value);
    return `style="${mergeStyles(styles, (index, loss) => reportLoss(holeOf(same[index]!), loss))}"`;
  }
  // `disabled` and `disabled="disabled"` mean the same, except perhaps on a custom element.
  const isSwitch = kindOf(tag, name).boolean && !tag.name.includes('-');
  const meaningOf = (written: string) =>
    isSwitch && written !== 'until-found' ? '' : decodeReferences(written);
  const kept = meaningOf(value);
  for (const later of same.slice(1))
    reportLoss(holeOf(later), { name, kept, ignored: meaningOf(later.value) });
  return text;
}

const STARTS_APART = /^[\t\n\f\r >]/;

export function mergeAttributes(written: StartTag, tag: Tag, holeOf: HoleOf): string {
  const byName = new Map<string, WrittenAttribute[]>();
  for (const attribute of written.attributes) {
    const same = byName.get(attribute.name);
    if (same) same.push(attribute);
    else byName.set(attribute.name, [attribute]);
  }
  let out = written.opening;
  let afterRemoved = false;
  // Without a space, `b="1"` removed from `a b="1"c` would leave `ac`.
  const apart = (text: string) => (afterRemoved && !STARTS_APART.test(text) ? ` ${text}` : text);
  for (const attribute of written.attributes) {
    const same = byName.get(attribute.name)!;
    if (attribute === same[0]) out += apart(attribute.space) + merge(same, tag, holeOf);
    afterRemoved = attribute !== same[0];
  }
  return out + apart(written.closing);
}
