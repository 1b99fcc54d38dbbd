// JSX that is also legal HTML. Only the code around a template shows that it was meant as JSX.
import { HOLE } from '../../value/hole.js';
import type { CodeFile } from '../code/file.js';
import { isFunction, lookUp, valueOf } from '../code/scope.js';
import { isPackage } from '../code/syntax.js';
import { type TemplateInCode, templatesOf } from '../code/templates.js';
import type { Problem } from '../finding.js';
import { attributeInfo, elementInfo } from '../html/index.js';
import {
  ancestry,
  type Element,
  findAttribute,
  type Markup,
  markupOf,
  type Token,
} from '../markup/index.js';
import {
  change,
  nameOfAttribute,
  nameOfTag,
  type Report,
  span,
  toProblem,
  withSpaceBefore,
} from '../markup/rules/report.js';
import type { Finder } from './rule.js';

const rule = 'no-jsx-syntax';

const CAPITALIZED = /^[A-Z][a-z]/;
const PLAIN_NAME = /^[a-z]+$/i;

function isComponent(name: string, { node }: TemplateInCode): boolean {
  const definition = lookUp(name, node);
  if (definition?.kind === 'import') return !isPackage(definition.parent.source);
  return !!definition && isFunction(valueOf(definition.name));
}

/** `<Button variant="quiet">` is a plain `<button>`, because HTML ignores the case of names. */
function inTagName(template: TemplateInCode, element: Element): Report[] {
  const { startTag, name } = element;
  const written = template.text.slice(startTag.nameStart, startTag.nameEnd);
  if (!CAPITALIZED.test(written) || !elementInfo(element)) return [];
  const component = [written, name].find((each) => isComponent(each, template));
  const hasProp = startTag.attributes.some(
    (attribute) => PLAIN_NAME.test(attribute.name) && !attributeInfo(element, attribute.name),
  );
  if (!component && !hasProp) return [];
  const message = `<${written}> is the plain <${name}> element, because a tag cannot call a component. Call it in a hole, as in \${${component ?? written}(…)}.`;
  return [{ rule, message, at: nameOfTag(startTag) }];
}

// `{name}`, `{user.name}` or `{format(date)}`, but not `{{name}}`, `${name}` or `/users/{id}`.
const EXPRESSION =
  /(?<![{$#%@/])\{\s*([a-z_$][\w$]*)(?:\??\.[\w$]+)*(?:\([^(){}\0]*\))?\s*\}(?!\})/gi;
const COMMENT = /\{\s*\/\*[^]*?\*\/\s*\}/g;
/** Braces in these are code that is shown, or placeholders for a script. */
const KEEP_BRACES = ['code', 'pre', 'kbd', 'samp', 'var', 'template'];

function inText(template: TemplateInCode, { kind, start, end, parent }: Token): Report[] {
  // The content of <title> is raw text to the parser.
  if (kind !== 'text' && !(kind === 'raw text' && parent?.name === 'title')) return [];
  const text = template.text.slice(start, end);
  if (!text.includes('{') || [...ancestry(parent)].some(({ name }) => KEEP_BRACES.includes(name)))
    return [];
  const spanOf = ({ index, 0: found }: RegExpExecArray) =>
    span(start + index, start + index + found.length);
  const comments = [...text.matchAll(COMMENT)].map((match): Report => ({
    rule,
    message:
      '{/* … */} is a JSX comment, which the page shows as text. Write <!-- … -->, or move it out of the template.',
    at: spanOf(match),
  }));
  const expressions = [...text.matchAll(EXPRESSION)]
    .filter(([, name]) => lookUp(name!, template.node))
    .map((match): Report => ({
      rule,
      message: `${match[0]} is plain text in a template. Write $${match[0]}.`,
      at: spanOf(match),
    }));
  return [...comments, ...expressions];
}

// A selector, or a key with text of its own.
const OWN_USE_OF_KEY = /\[key\b|\skey=["'](?!\$\{[^}]*\}["'])|Attribute\(["']key["']/;

/** React needs a key on each item of a list. Some sites have a `key` attribute of their own. */
function inKey(markup: Markup, element: Element, file: CodeFile): Report[] {
  const key = element.parent ? undefined : findAttribute(element.startTag, 'key');
  if (key?.value?.text !== HOLE || !elementInfo(element) || OWN_USE_OF_KEY.test(file.text))
    return [];
  return [
    {
      rule,
      message:
        "key is React's. A list needs no keys here, and this one is sent to the browser. Remove it, or write data-key if your own code reads it.",
      at: nameOfAttribute(key),
      suggestions: [change('Remove key.', [withSpaceBefore(markup, key), ''])],
    },
  ];
}

function inTemplate(template: TemplateInCode, file: CodeFile): Problem[] {
  const markup = markupOf(template);
  if (markup?.syntax !== 'html') return [];
  return [
    ...markup.elements.flatMap((element) => [
      ...inTagName(template, element),
      ...inKey(markup, element, file),
    ]),
    ...markup.tokens.flatMap((token) => inText(template, token)),
  ].map((report) => toProblem(template, report));
}

export const inJsxHabits: Finder = (file) =>
  templatesOf(file).flatMap((template) => inTemplate(template, file));
