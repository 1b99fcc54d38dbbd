// What each kind of value means as a plain string, which the rule of its position then encodes.
import { readNow } from '../engine/reader.js';
import { numberText } from '../escape/number.js';
import { cannotInterpolate } from './bad-value.js';
import { contentOf } from './fragment.js';
import { ATTRS, brand, isArray, JSON_VALUE } from './kind.js';
import { snippetOf } from './snippet.js';
import { TemplateError } from './template-error.js';

/** A resolved value as a plain string. A fragment gives its markup. */
export const textOf = (value: unknown): string =>
  typeof value === 'string' ? value : otherText(value);

function otherText(value: unknown): string {
  if (typeof value === 'number') return numberText(value);
  if (typeof value === 'bigint') return `${value}`;
  if (value == null || typeof value === 'boolean') return '';
  if (isArray(value)) return value.map(textOf).join('');
  const content = contentOf(value);
  if (content !== undefined) return readNow(content);
  const writeJson = brand<() => string>(value, JSON_VALUE);
  if (writeJson) return writeJson();
  if (snippetOf(value) || value instanceof URL || value instanceof URLSearchParams)
    return `${value}`;
  if (brand(value, ATTRS))
    throw new TemplateError(
      'attrs() must be used inside an opening tag',
      'Write <div ${attrs(…)}>.',
    );
  throw cannotInterpolate(value);
}

/** The same, but a boolean is a word: for the inside of a string, and for a parameter's value. */
export const wordOf = (value: unknown): string =>
  typeof value === 'boolean' ? `${value}` : textOf(value);
