// What the rules in this folder are given, and what they give back. Their offsets are in the
// template's text, and `toProblem` turns them into offsets in the file.
import { HOLE } from '../../../value/hole.js';
import type { Fix, Problem } from '../../finding.js';
import type { Template } from '../../template.js';
import type { Attribute, Markup, Span, Tag } from '../tree.js';

/** Each rule's description, by its stable name. */
export const MARKUP_RULES = {
  'no-unmatched-tag': 'Report an element that is not closed, and an end tag that closes nothing',
  'no-self-closing': 'Report /> on an element that needs an end tag',
  'no-malformed-tag': 'Report a tag with a missing or stray quote, bracket or comma',
  'no-duplicate-attribute': 'Report an attribute that is written twice in one tag',
  'no-invalid-nesting': 'Report nesting that browsers rearrange',
  'no-unknown-element': 'Report a misspelt element',
  'no-unknown-attribute': 'Report a misspelt attribute, or one that belongs to another element',
  'no-jsx-syntax': 'Report names and syntax that only work in JSX',
  'no-invalid-value': 'Report an attribute value that browsers ignore or misread',
  'no-missing-id': 'Report a label whose for attribute names no id in the file',
  'no-missing-alt': 'Report an image without alternative text',
  'no-ignored-value': 'Report a value attribute on a select or a textarea',
  'no-dropped-backslash': 'Report a backslash that JavaScript removes from the template',
} as const;

export interface ParsedTemplate {
  readonly template: Template;
  readonly markup: Markup;
}

export interface Change {
  readonly title: string;
  readonly edits: readonly (readonly [replaced: Span, text: string])[];
}

export interface Report {
  readonly rule: keyof typeof MARKUP_RULES;
  readonly message: string;
  readonly at: Span;
  /** Only a change that is certain. */
  readonly fix?: Change | undefined;
  readonly suggestions?: readonly Change[] | undefined;
}

export const change = (title: string, ...edits: Change['edits']): Change => ({ title, edits });

export const span = (start: number, end = start): Span => ({ start, end });
export const nameOfTag = ({ nameStart, nameEnd }: Tag): Span => span(nameStart, nameEnd);
export const nameOfAttribute = ({ start, nameEnd }: Attribute): Span => span(start, nameEnd);

/** An attribute with the white space before it, which is what removing it takes away. */
export function withSpaceBefore({ text }: Markup, { start, end }: Attribute): Span {
  while (/\s/.test(text[start - 1] ?? '')) start--;
  return span(start, end);
}

const showHoles = (text: string) => text.replaceAll(HOLE, '${…}').replace(/\s+/g, ' ');

// A hole's expression is not in the text, so an edit cannot write one.
const isWritable = ({ edits }: Change) => edits.every(([, text]) => !text.includes(HOLE));

export function toProblem(template: Template, report: Report): Problem {
  const { rule, message, at, fix } = report;
  const toFix = ({ title, edits }: Change): Fix => ({
    title: showHoles(title),
    edits: edits.map(([{ start, end }, text]) => template.edit(start, end, text)),
  });
  const suggestions = report.suggestions?.filter(isWritable).map(toFix);
  return {
    rule,
    message: showHoles(message),
    range: template.toSource(at.start, at.end),
    fix: fix && isWritable(fix) ? toFix(fix) : undefined,
    suggestions: suggestions?.length ? suggestions : undefined,
  };
}
