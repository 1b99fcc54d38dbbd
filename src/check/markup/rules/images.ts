// no-missing-alt: a screen reader announces an image without `alt` by its file name.
import { HOLE } from '../../../value/hole.js';
import { type Element, findAttribute } from '../tree.js';
import { change, nameOfTag, type Report, span } from './report.js';

// `alt`, an ARIA label, or a client library's binding of one: `:alt`, `data-attr:alt`, `x-bind`.
const MAY_GIVE_TEXT =
  /(?:^|[:.]|^data-attr-)(?:alt|aria-label|aria-labelledby)$|^(?:[vx]-bind|data-attr)$/i;
const DECORATIVE_ROLES = ['none', 'presentation'];

export function checkAlt({ name, namespace, startTag }: Element): Report[] {
  if (name !== 'img' || namespace !== 'html') return [];
  const { attributes, nameEnd } = startTag;
  if (attributes.some(({ name }) => name.includes(HOLE) || MAY_GIVE_TEXT.test(name))) return [];
  const valueOf = (name: string) => findAttribute(startTag, name)?.value?.text ?? '';
  if (valueOf('aria-hidden') === 'true' || DECORATIVE_ROLES.includes(valueOf('role'))) return [];
  const end = span(attributes.at(-1)?.end ?? nameEnd);
  return [
    {
      rule: 'no-missing-alt',
      at: nameOfTag(startTag),
      message:
        '<img> has no alt attribute. Describe the image in one, or write alt="" if it is only decoration.',
      suggestions: [change('Add alt="".', [end, ' alt=""'])],
    },
  ];
}
