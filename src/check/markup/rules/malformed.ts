// no-malformed-tag: a tag whose quotes, brackets or separators are not what its author meant.
import { type Attribute, isSpread, isTag, type Markup, type Tag } from '../tree.js';
import { change, nameOfAttribute, nameOfTag, type Report, span } from './report.js';

const rule = 'no-malformed-tag';
const QUOTE = /["']/;
const CURLY_QUOTE = /^[‘’“”„]/;
// What a value ends with if it ran on to the opening quote of the next one.
const NEXT_ATTRIBUTE = /\s[^\s=]+=$/;
const SEPARATOR = /^[,;]/;

/** `<a href="/a class="b">`: the value takes the next opening quote, and what follows is garbage. */
function lacksClosingQuote({ value, end }: Attribute, tag: Tag): boolean {
  if (!value?.quote || !NEXT_ATTRIBUTE.test(value.text)) return false;
  return tag.attributes.some(({ start, name }) => start >= end && QUOTE.test(name));
}

function checkAttribute(attribute: Attribute, tag: Tag): Report | undefined {
  const { name, value, start } = attribute;
  const at = nameOfAttribute(attribute);
  if (lacksClosingQuote(attribute, tag)) {
    const message = `The value of ${name} has no closing quote, so it runs into the next attribute. Add the ${value!.quote}.`;
    return { rule, at: span(start, value!.start), message };
  }
  if (value && !value.quote && CURLY_QUOTE.test(value.text)) {
    const message = `The value of ${name} is in typographic quotes, which become part of it. Use " instead.`;
    return { rule, at: value, message };
  }
  if (value && !value.quote && value.text.endsWith('"')) {
    const message = `The value of ${name} has no opening quote. Add the ".`;
    return { rule, at: value, message };
  }
  if (SEPARATOR.test(name)) {
    const mark = span(start, start + 1);
    const message = `Browsers read this "${name[0]}" as part of an attribute's name. Separate attributes with spaces only.`;
    const isAlone = name.length === 1;
    return { rule, at: mark, message, fix: change('Remove it.', [mark, isAlone ? '' : ' ']) };
  }
  if (QUOTE.test(name) || name.startsWith('=')) {
    const message = `Browsers read ${name} as the name of an attribute. Look for a missing = or an extra quote, and write a quote inside a value as &quot;.`;
    return { rule, at, message };
  }
}

/** Only the first fault, because it decides how the rest of the tag is read. */
function checkTag(markup: Markup, tag: Tag): Report | undefined {
  for (const attribute of tag.attributes) {
    const report = checkAttribute(attribute, tag);
    if (report) return report;
  }
  const opener = tag.kind === 'end tag' ? '</' : '<';
  if (!tag.finished && markup.syntax !== 'attributes') {
    const end = span(tag.attributes.at(-1)?.end ?? tag.nameEnd);
    return {
      rule,
      at: span(tag.start, tag.nameEnd),
      message: `${opener}${tag.name} has no closing >, so it swallows the next tag. Add the >, or write &lt; for the < if this is text.`,
      suggestions: [change('Add the >.', [end, '>'])],
    };
  }
  if (tag.kind === 'end tag' && !tag.attributes.every(isSpread)) {
    const message = `Browsers ignore attributes in an end tag. Move them to <${tag.name}>, or remove them.`;
    return { rule, at: span(nameOfTag(tag).end + 1, tag.attributes.at(-1)!.end), message };
  }
}

export const checkTagSyntax = (markup: Markup): Report[] =>
  markup.tokens.filter(isTag).flatMap((tag) => checkTag(markup, tag) ?? []);
