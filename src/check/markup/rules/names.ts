// The rules on the names of elements and attributes, and on written values. The decisions are made in
// check/html. This file finds their places and builds their fixes.
import { HOLE } from '../../../value/hole.js';
import {
  attributeInfo,
  checkAttributeName,
  checkAttributeValue,
  checkElementName,
  type Mistake,
} from '../../html/index.js';
import { type Attribute, type Element, findAttribute, type Markup, type Span } from '../tree.js';
import { type Change, change, nameOfAttribute, nameOfTag, type Report, span } from './report.js';

function toReport({ rule, message, isCertain }: Mistake, at: Span, fix?: Change): Report {
  if (!fix) return { rule, message, at };
  return isCertain ? { rule, message, at, fix } : { rule, message, at, suggestions: [fix] };
}

/** Replaces each of the spans, which all have the same text. */
function replacing(mistake: Mistake, at: Span, ...others: Span[]): Report {
  const { replacement } = mistake;
  if (replacement === undefined) return toReport(mistake, at);
  const edits = [at, ...others].map((each) => [each, replacement] as const);
  return toReport(mistake, at, change(`Change it to ${replacement}.`, ...edits));
}

/** An edit cannot write a hole, so for `${width}px` it removes what follows the hole. */
function inValue(mistake: Mistake, value: NonNullable<Attribute['value']>): Report {
  const { replacement } = mistake;
  if (!replacement?.includes(HOLE) || !value.text.startsWith(replacement))
    return replacing(mistake, value);
  const rest = span(value.start + replacement.length, value.end);
  const title = `Remove ${value.text.slice(replacement.length).trim()}.`;
  return toReport(mistake, value, change(title, [rest, '']));
}

const JSX_SPREAD = /^\{\.\.\./;
const JSX_EXPRESSION = /^\{[a-z_$][\w$.]*\}$/i;

function checkBraces({ name, value, start, end }: Attribute): Report | undefined {
  const rule = 'no-jsx-syntax';
  if (JSX_SPREAD.test(name)) {
    const message = `${name} is a JSX spread. Write \${attrs(…)} to add an object's attributes.`;
    return { rule, message, at: span(start, end) };
  }
  if (value && !value.quote && JSX_EXPRESSION.test(value.text)) {
    const message = `${value.text} is plain text in a template. Write ${name}="$${value.text}".`;
    return { rule, message, at: value };
  }
}

// Bootstrap reads `href` on any element that toggles something.
const MARKS_OF_A_SCRIPT = ['data-bs-toggle', 'data-toggle', 'is'];

/** A script gives this element a behaviour, as in `<div type="form">`, and may read any attribute. */
function isScripted(element: Element): boolean {
  const { startTag } = element;
  if (MARKS_OF_A_SCRIPT.some((name) => findAttribute(startTag, name))) return true;
  const type = findAttribute(startTag, 'type')?.value?.text.toLowerCase();
  if (!type || attributeInfo(element, 'type')) return false;
  return !attributeInfo('input', 'type')!.keywords.includes(type);
}

function checkAttribute(element: Element, attribute: Attribute): Report | undefined {
  const { name, value } = attribute;
  const owner = element.name || element.namespace === 'other' ? element : undefined;
  const inName = checkAttributeName(owner, name);
  if (inName?.belongsElsewhere && isScripted(element)) return;
  if (inName) return replacing(inName, nameOfAttribute(attribute));
  const inBraces = checkBraces(attribute);
  if (inBraces || !value) return inBraces;
  const mistake = checkAttributeValue(owner, name, value.text);
  return mistake && inValue(mistake, value);
}

export function checkNamesAndValues({ text, syntax }: Markup, element: Element): Report[] {
  const { startTag, endTag, namespace } = element;
  const reports = startTag.attributes.flatMap((each) => checkAttribute(element, each) ?? []);
  if (syntax === 'attributes') return reports;
  const name = text.slice(startTag.nameStart, startTag.nameEnd);
  const mistake = checkElementName({ name, namespace });
  if (!mistake) return reports;
  const pair = endTag ? [nameOfTag(endTag)] : [];
  return [replacing(mistake, nameOfTag(startTag), ...pair), ...reports];
}

/** `<>…</>`. Browsers show the first as text, and drop the second. */
export function checkJsxFragments({ text, tokens }: Markup): Report[] {
  const message =
    '<>…</> is a JSX fragment. A template can have several roots, so remove both tags.';
  return tokens
    .filter(({ kind, start }) => kind === 'comment' && text.startsWith('</>', start))
    .map((at) => ({ rule: 'no-jsx-syntax', message, at }));
}
