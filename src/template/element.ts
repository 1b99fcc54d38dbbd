// The rules for comments, and for elements whose content is not markup.
import { decodeReferences, escapeFirst, escapeQuotes, escapeText } from '../escape/html.js';
import {
  ambiguous,
  type Encoder,
  isTrusted,
  isWhole,
  joints,
  refuseFragments,
  type Rule,
  weave,
} from './encoder.js';
import { HOLE } from './error.js';
import { contentOf, isRaw } from './fragment.js';
import type { Site, Tag } from './scan.js';
import { scriptEncoder } from './script.js';
import { styleEncoder } from './style.js';
import { isArray, textOf } from './values.js';

// The parser drops one newline right after <pre> or <textarea>, so a value that starts with one needs two.
export const keepNewline = (text: string): string => (/^[\n\r]/.test(text) ? `\n${text}` : text);

function contentLanguage({ name, attributes }: Tag): 'script' | 'json' | 'style' | 'text' {
  if (name !== 'script') return name === 'style' ? name : 'text';
  // A hole between attributes could give an earlier `type`, which would win.
  const [key, type = ''] = [...attributes].find(([key]) => key === 'type' || key === HOLE) ?? [];
  if (key === HOLE || /\0|(java|ecma|j|live)script|&/i.test(type)) return 'script';
  if (/json|importmap|speculationrules/i.test(type)) return 'json';
  return /html|te?mpl|handlebars|mustache/i.test(type) ? 'text' : 'script';
}

/** Text is escaped. A fragment stands as it is, but for what matches `closer`. */
function textEncoder(chunks: string[], closer: RegExp, begun: RegExp): Encoder {
  const joined = joints(chunks, begun);
  const write = (value: unknown): string => {
    if (isArray(value)) return value.map(write).join('');
    const text = textOf(value);
    if (contentOf(value) === undefined) return escapeQuotes(escapeText(text));
    return isRaw(value) ? text : text.replace(closer, escapeText);
  };
  return (values) =>
    values.map((value, hole) =>
      joined[hole] && !isRaw(value) ? escapeFirst(write(value)) : write(value),
    );
}

export function commentRule({ text }: Site): Rule {
  const chunks = text.split(HOLE);
  const real = text.startsWith('<!--');
  const encode = textEncoder(chunks, real ? /(?<=^|[-!])>/g : />/g, /<\/?\w*$/);
  // A value must not supply the dashes for a `>` of the template.
  const gaps = chunks.slice(1).map((chunk) => (real && /^-?!?>/.test(chunk) ? ' ' : ''));
  return (values) =>
    weave(
      chunks,
      encode(values).map((piece, hole) => piece + gaps[hole]!),
    );
}

function contentEncoder({ text, tag }: Site, chunks: string[]): Encoder {
  const language = contentLanguage(tag);
  if (language === 'text') {
    const closer = new RegExp(`<(?=/${tag.name}${tag.name === 'script' ? '|script' : ''})`, 'gi');
    return textEncoder(chunks, closer, /(&#?|<[!/]?)[\w-]*$/);
  }
  const source = tag.foreign ? chunks.map(decodeReferences).join(HOLE) : text;
  const encode =
    language === 'style'
      ? styleEncoder(source)
      : scriptEncoder(source, 'a script', language === 'json', tag.foreign);
  const whole = language !== 'json' && isWhole(text);
  return (values) => {
    if (language === 'style') refuseFragments(values, 'CSS');
    if (!whole) return encode(values);
    const hole = values.findIndex((value) => !isTrusted(value));
    if (hole < 0) return values.map(textOf);
    if (language === 'style')
      throw ambiguous(values[hole], 'a stylesheet', hole, 'p { color: ${c} }');
    return encode(values);
  };
}

export function elementRule(site: Site): Rule {
  const chunks = site.text.split(HOLE);
  const encode = contentEncoder(site, chunks);
  return (values) => {
    const content = weave(chunks, encode(values));
    return site.first && !chunks[0] ? keepNewline(content) : content;
  };
}
