// Puts `css`, `js` and `uri` snippets into text of their own language. A snippet's text takes the place
// of its hole, and the whole is scanned again. So each value gets the rule of the position where it
// ends up, exactly as if the author had written it all in one template.
import type { Stretch } from '../scan/site.js';
import { HOLE, type SnippetLanguage, type Spot } from '../value/hole.js';
import { isArray, isJoined, isNothing } from '../value/kind.js';
import { type Snippet, snippetOf } from '../value/snippet.js';
import { BoundedCache } from './bounded-cache.js';
import { type Encoder, weave } from './encoder.js';
import type { Values } from './rule.js';

export interface Splicing {
  language: SnippetLanguage;
  /** Whether the hole is a position of the language. Anywhere else a snippet is a string. */
  takes(hole: number, snippet: Snippet): boolean;
  /** Whether `null` and booleans are left out there, once anything is spliced. */
  skipsNothing?(hole: number, inList: boolean): boolean;
  /** Puts together the texts of a list's items. By default they follow one another. */
  list?(hole: number, texts: string[]): string;
  /** The template text that a separator given to `join` stands for. By default it is a value. */
  separator?(hole: number, text: string): string | undefined;
  /** What must follow the text that takes the hole's place. */
  ending?(hole: number, text: string): string;
  /** The encoder for the spliced whole. */
  encoder(spliced: Stretch): Encoder;
  /** May replace the result. `inner` has the encoded value of each hole of the spliced whole. */
  review?(encoded: string[], inner: string[]): string[];
}

function holdsSnippet(value: unknown, hole: number, how: Splicing): boolean {
  if (typeof value !== 'object') return false;
  if (isArray(value)) return value.some((item) => holdsSnippet(item, hole, how));
  const snippet = snippetOf(value);
  return snippet?.language === how.language && how.takes(hole, snippet);
}

interface Spliced {
  /** For each hole, the text that takes its place. */
  texts: string[];
  holes: Spot[];
  values: unknown[];
}

function splice({ holes }: Stretch, values: Values, at: number, how: Splicing): Spliced {
  const spliced: Spliced = { texts: [], holes: [], values: [] };

  function textFor(value: unknown, hole: number, inList = false): string {
    if (!holdsSnippet(value, hole, how)) {
      if (isNothing(value) && how.skipsNothing?.(hole, inList)) return '';
      spliced.holes.push(holes[hole]!);
      spliced.values.push(value);
      return HOLE;
    }
    if (isArray(value)) {
      if (isJoined(value)) return textForJoined(value, hole);
      const texts = value.map((item) => textFor(item, hole, true)).filter(Boolean);
      return how.list ? how.list(hole, texts) : texts.join('');
    }
    const snippet = snippetOf(value)!;
    // A snippet that is one hole, as a `segment` is, has no text of its own for a message to show.
    spliced.holes.push(...(snippet.text === HOLE ? [holes[hole]!] : snippet.holes));
    spliced.values.push(...snippet.values);
    return snippet.text;
  }

  /** Every second item is the separator. */
  function textForJoined(items: unknown[], hole: number): string {
    const separator = typeof items[1] === 'string' ? how.separator?.(hole, items[1]) : undefined;
    return items
      .map((item, index) => (index % 2 && separator ? separator : textFor(item, hole, true)))
      .join('');
  }

  for (let hole = 0; hole < holes.length; hole++) {
    const text = textFor(values[at + hole], hole);
    spliced.texts.push(text === HOLE ? text : text + (how.ending?.(hole, text) ?? ''));
  }
  return spliced;
}

// Lists of snippets differ in length, so a site can meet any number of spliced texts.
const MAX_ENCODERS = 32;

/** Adds snippets to what `encode` can write. `describe` is called once, for the first object. */
export function withSnippets(stretch: Stretch, encode: Encoder, describe: () => Splicing): Encoder {
  let splicing: Splicing | undefined;
  const count = stretch.holes.length;
  let encoders: BoundedCache<string, Encoder> | undefined;

  function encodeSpliced(all: Values, at: number, how: Splicing): string[] {
    const { texts, holes, values } = splice(stretch, all, at, how);
    const text = weave(stretch.text.split(HOLE), texts);
    encoders ??= new BoundedCache(MAX_ENCODERS);
    const encoder = encoders.get(text) ?? encoders.set(text, how.encoder({ text, holes }));
    const inner: string[] = encoder(values, 0);
    let taken = 0;
    const encoded = texts.map((own) => {
      const chunks = own.split(HOLE);
      return weave(chunks, inner.slice(taken, (taken += chunks.length - 1)));
    });
    return how.review?.(encoded, inner) ?? encoded;
  }

  function encodeAny(values: Values, at: number): string[] {
    for (let hole = 0; hole < count; hole++) {
      const value = values[at + hole];
      if (typeof value !== 'object') continue;
      splicing ??= describe();
      if (holdsSnippet(value, hole, splicing)) return encodeSpliced(values, at, splicing);
    }
    return encode(values, at);
  }

  // A primitive holds no snippet.
  const { ofPrimitives, keepsPlainWords } = encode;
  return Object.assign(encodeAny, { ofPrimitives, keepsPlainWords });
}
