// The rules for a tag's name, and for holes between its attributes.
import { BOOLEAN } from './attribute-kinds.js';
import { refuseFragments, type Rule, weave } from './encoder.js';
import { HOLE, TemplateError } from './error.js';
import { ATTRS, brand, isRaw } from './fragment.js';
import { RAW_TEXT, type Site, type Tag } from './scan.js';
import { isArray, textOf } from './values.js';

/** How `attrs()` is asked for its attributes, with spaces between them. */
export type AttrsWriter = (tag: Tag) => string;

/** Elements that change how their content or their attributes are read, besides the raw-text ones. */
const SPECIAL =
  /^(noscript|template|svg|math|pre|listing|meta|base|link|object|embed|frame(set)?|set|animate)$/;

function attributes(value: unknown, tag: Tag, hole: number): string {
  if (isArray(value))
    return value
      .map((item) => attributes(item, tag, hole))
      .filter(Boolean)
      .join(' ');
  const write = brand<AttrsWriter>(value, ATTRS);
  if (write) return write(tag);
  const text = textOf(value);
  if (!text.trim() || isRaw(value) || BOOLEAN.test(text.trim().toLowerCase()))
    return isRaw(value) ? text : text.trim();
  throw new TemplateError(
    "a string inside a tag must be a boolean attribute's name",
    'Write name="${value}", or ${attrs({ name: value })}.',
    hole,
  );
}

export function tagRule({ text, tag }: Site): Rule {
  const space = text.replaceAll(HOLE, '');
  return (values) => {
    refuseFragments(values, 'a tag');
    const written = values
      .map((value, hole) => attributes(value, tag, hole))
      .filter(Boolean)
      .join(' ');
    return (space || (written && ' ')) + written;
  };
}

export function nameRule({ text, tag }: Site): Rule {
  const chunks = text.split(HOLE);
  return (values) => {
    refuseFragments(values, 'a tag');
    // `<div${attrs(…)}>` and `<option${on && ' selected'}>` end the name by themselves.
    const last = values.length - 1;
    const spread =
      !chunks.at(-1) && (!!brand(values[last], ATTRS) || textOf(values[last])[0] === ' ');
    const name = weave(
      chunks,
      values.map((value, hole) => (spread && hole === last ? '' : textOf(value))),
    );
    const lower = name.toLowerCase();
    if (!/^[a-z][\w.:-]*$/i.test(name) || RAW_TEXT.test(lower) || SPECIAL.test(lower))
      throw new TemplateError(
        `a hole cannot give the tag name ${JSON.stringify(name.slice(0, 40))}`,
        'Pass the plain name of an ordinary element, or write the tag in the template. As text, < is written &lt;.',
      );
    return spread
      ? `${name} ${attributes(values[last], { ...tag, name: lower }, last)}`.trimEnd()
      : name;
  };
}
