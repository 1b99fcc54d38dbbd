// The rule for a hole in an attribute's name, as in `data-bind:${field}`. The text before the hole
// must already decide how the attribute's value is read, so a value cannot turn `on${x}` into `onclick`.
// It can only add name characters, so it cannot end the name either.
import type { AttributeNameSite } from '../../scan/site.js';
import { quote } from '../../value/blocked.js';
import { countHoles, HOLE, type Spot } from '../../value/hole.js';
import { TemplateError } from '../../value/template-error.js';
import { textOf } from '../../value/text.js';
import { readingOfPrefix } from '../attributes/prefix.js';
import { BoundedCache } from '../bounded-cache.js';
import { weave } from '../encoder.js';
import { type Compile, frameless, type Rule, writeFramed } from '../rule.js';
import { attributeRule } from './attribute.js';

// Past Latin-1's controls and its no-break space, no character is syntax in HTML.
const NAME_CHARACTERS = /^[\w.:\xa1-\uffff-]*$/;
/** As in `...${props}` and `{...${props}}`. */
const SPREAD = /^\{?\.\.\.$/;
const NEEDS_MORE = /[:@-]$/;
const ONLY_MODIFIERS = /^(?:$|\.|__)/;

function asPartOfName(value: unknown, spot: Spot): string {
  const text = textOf(value);
  if (NAME_CHARACTERS.test(text)) return text;
  throw new TemplateError(
    `${quote(text)} cannot be part of an attribute's name`,
    'Use letters, digits, hyphens, underscores, dots and colons. To add another attribute, put a space before the hole.',
    spot,
  );
}

export function attributeNameRule(site: AttributeNameSite, compile: Compile): Rule {
  const { text, holes, tag, space, value } = site;
  const chunks = site.name.split(HOLE);
  const prefix = chunks[0]!;
  if (SPREAD.test(prefix))
    throw new TemplateError(
      'a template has no spread syntax for attributes',
      `Remove the ${prefix === '...' ? '...' : 'braces and the ...'} and write \${attrs(props)}.`,
      holes[0],
    );
  if (!readingOfPrefix(tag, prefix.toLowerCase()))
    throw new TemplateError(
      `a value cannot be part of an attribute's name after ${quote(prefix)}, because it could choose how the attribute is escaped`,
      'Write ${attrs({ [name]: value })}.',
      holes[0],
    );
  const nameHoles = holes.slice(0, countHoles(site.name));
  const afterName = text.slice(space.length + site.name.length);
  const ruleFor = (name: string) =>
    value
      ? attributeRule({ ...value, tag, name }, compile)
      : frameless(() => space + name + afterName);
  // Any name shows the mistakes in the value's template, and whether it is a handler.
  const { checkResult } = ruleFor(chunks.join('x'));
  const rules = new BoundedCache<string, Rule>(100);

  const rule = frameless((values, at) => {
    const parts = nameHoles.map((spot, hole) => asPartOfName(values[at + hole], spot));
    const name = weave(chunks, parts);
    if (
      NEEDS_MORE.test(prefix) &&
      parts[0] === '' &&
      ONLY_MODIFIERS.test(name.slice(prefix.length))
    )
      throw new TemplateError(
        `the attribute's name is incomplete, because the value after ${prefix} is empty`,
        `To leave the attribute out, put it in a fragment: \${name && html\`${prefix}\${name}\`}.`,
        holes[0],
      );
    const ruleOfName = rules.get(name) ?? rules.set(name, ruleFor(name));
    return writeFramed(ruleOfName, values, at + nameHoles.length);
  });
  if (!checkResult) return rule;
  return {
    ...rule,
    checkResult: (result, hole) => (hole < nameHoles.length ? result : checkResult(result, 0)),
  };
}
