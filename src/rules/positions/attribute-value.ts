// Writes what is between an attribute's quotes. A value is first encoded for the attribute's language
// and then escaped for HTML, so it cannot end the attribute or add another. What it can do inside is
// up to that language. In an attribute that no table knows, it is any text.
import {
  decodeReferences,
  escapeAttribute,
  escapeFirst,
  escapeQuotes,
  hasTag,
  findSyntaxReference,
} from '../../escape/html.js';
import { numberText } from '../../escape/number.js';
import { BLOCKED, isPlainWord } from '../../escape/url.js';
import type { AttributeSite, Stretch } from '../../scan/site.js';
import { quote, report } from '../../value/blocked.js';
import { derivedSource, HOLE } from '../../value/hole.js';
import { isArray, isJoined, isRaw, isStringOrNumber } from '../../value/kind.js';
import { TemplateError } from '../../value/template-error.js';
import { textOf } from '../../value/text.js';
import type { AttributeKind } from '../attributes/table.js';
import { type Encoder, followsPrefix, refuseFragment } from '../encoder.js';
import { type Compile, type Rule, Unframed, type Values, type WritePrimitive } from '../rule.js';
import { ENCODINGS } from './attribute-encoders.js';
import { asLabel } from './attribute-label.js';
import { joinList } from './attribute-items.js';

/** The value as the parser gives it to its language. */
function decoded({ text, holes }: AttributeSite): Stretch {
  if (!text.includes('&')) return { text, holes };
  const reference = findSyntaxReference(text);
  if (reference)
    throw new TemplateError(
      `${reference} makes it unclear how to escape this value`,
      'Write the character itself instead of its character reference.',
      holes[0],
    );
  return { text: text.split(HOLE).map(decodeReferences).join(HOLE), holes };
}

/** As in ` title="`. */
const startOf = ({ space, name, equals, quote }: AttributeSite) => space + name + equals + quote;

const MARKUP_CHARACTERS = /[<&]/;

/** An attribute such as `srcdoc` holds markup, which is a template of its own. */
function documentRule(site: AttributeSite, compile: Compile): Rule {
  const { holes, name } = site;
  const write = compile(derivedSource(holes[0]!.source, { text: decoded(site).text }));
  // Unpoly also accepts a selector here, and before 0.3.0 a string was passed on as markup.
  const isUnpolyValue = site.text === HOLE && name.toLowerCase().startsWith('up-');
  return {
    open: startOf(site),
    close: site.quote,
    write(values, at) {
      const value = values[at];
      if (isUnpolyValue && typeof value === 'string') {
        if (!MARKUP_CHARACTERS.test(value)) return escapeAttribute(value);
        if (value.trimStart().startsWith('<') && hasTag(value))
          report(holes[0]!, {
            summary: `escaped the markup in ${quote(value)}, so ${name} shows it as text`,
            value,
            fix: 'Write the markup as html`…`, or pass raw(markup) if you trust it.',
          });
      }
      return escapeAttribute(write(values.slice(at, at + holes.length)));
    },
  };
}

const BEGUN_REFERENCE = /&#?\w*$/;
// In an attribute, `&name=` is never a reference.
const PARAMETER_NAME = /^[a-z]+=/i;

// In no language does a number gain a quote or an ampersand.
const escapeEncoded = (encoded: string, value: unknown) =>
  typeof value === 'number' ? encoded : escapeAttribute(encoded);

const writePlain: WritePrimitive = (value) =>
  typeof value === 'string' ? escapeAttribute(value) : numberText(value);

/** A fast path for one string or number, which the plan calls directly. */
function primitiveWriter(
  encode: Encoder | undefined,
  blocked: Unframed | undefined,
): WritePrimitive | undefined {
  if (!encode) return writePlain;
  const ofPrimitive = encode.ofPrimitives?.[0];
  if (!ofPrimitive) return;
  const { keepsPlainWords } = encode;
  return (value) => {
    if (keepsPlainWords) {
      if (typeof value === 'string' && isPlainWord(value)) return value;
      if (typeof value === 'number' && Number.isSafeInteger(value)) return numberText(value);
    }
    const encoded = ofPrimitive(value);
    return blocked && encoded === BLOCKED ? blocked : escapeEncoded(encoded, value);
  };
}

function arePrimitives(values: Values, at: number, count: number): boolean {
  for (let hole = 0; hole < count; hole++) if (!isStringOrNumber(values[at + hole])) return false;
  return true;
}

type OfPrimitives = NonNullable<Encoder['ofPrimitives']>;

class ValueRule implements Rule {
  readonly open: string;
  readonly close: string;
  readonly writePrimitive: WritePrimitive | undefined;
  readonly #kind: AttributeKind;
  /** The template's text around the holes. */
  readonly #chunks: string[];
  readonly #afterAmpersand: boolean[];
  /** Plain text has no encoder. */
  readonly #encode: Encoder | undefined;
  /** The encoder's fast path, unless a value may block the attribute or continue a reference. */
  readonly #ofPrimitives: OfPrimitives | undefined;
  /** For an attribute that holds URLs: all of it, when one of them is blocked. */
  readonly #blocked: Unframed | undefined;

  constructor(site: AttributeSite, kind: AttributeKind) {
    const { holds } = (this.#kind = kind);
    const encoding = holds === 'text' || holds === 'document' ? undefined : ENCODINGS[holds];
    const chunks = (this.#chunks = site.text.split(HOLE));
    this.open = startOf(site) + chunks[0]!;
    this.close = chunks.at(-1)! + site.quote;
    this.#afterAmpersand = site.text.includes('&') ? followsPrefix(chunks, BEGUN_REFERENCE) : [];
    this.#encode = encoding?.encoder(decoded(site), `the ${site.name} attribute`, kind);
    this.#blocked = encoding?.urls && new Unframed(startOf(site) + BLOCKED + site.quote);
    const isOnlyEncoded = !this.#afterAmpersand.includes(true);
    this.#ofPrimitives = isOnlyEncoded && !this.#blocked ? this.#encode?.ofPrimitives : undefined;
    this.writePrimitive =
      isOnlyEncoded && site.holes.length === 1
        ? primitiveWriter(this.#encode, this.#blocked)
        : undefined;
  }

  /** From the first hole to the last. */
  write(values: Values, at: number): string | Unframed {
    const count = this.#chunks.length - 1;
    const ofPrimitives = this.#ofPrimitives;
    if (ofPrimitives && arePrimitives(values, at, count))
      return this.#writePrimitives(ofPrimitives, values as (string | number)[], at);
    const encoded = this.#encode && this.#encodeAll(this.#encode, values, at);
    let out = '';
    for (let hole = 0; hole < count; hole++) {
      const value = values[at + hole];
      const text = encoded ? encoded[hole]! : textOf(joinList(value, this.#kind));
      if (this.#blocked && text === BLOCKED) return this.#blocked;
      const escaped = this.#escape(text, value, hole);
      out = hole === 0 ? escaped : out + this.#chunks[hole]! + escaped;
    }
    return out;
  }

  #writePrimitives(encoders: OfPrimitives, values: (string | number)[], at: number): string {
    let out = '';
    for (let hole = 0; hole < encoders.length; hole++) {
      const value = values[at + hole]!;
      const escaped = escapeEncoded(encoders[hole]!(value), value);
      out = hole === 0 ? escaped : out + this.#chunks[hole]! + escaped;
    }
    return out;
  }

  #encodeAll(encode: Encoder, values: Values, at: number): string[] {
    if (this.#kind.separator === undefined) return encode(values, at);
    const joined = values.slice(at, at + this.#chunks.length - 1).map((value) => {
      if (this.#blocked && isArray(value) && !isJoined(value)) refuseFragment(value, 'a URL');
      return joinList(value, this.#kind);
    });
    return encode(joined, 0);
  }

  #escape(encoded: string, value: unknown, hole: number): string {
    const escaped = isStringOrNumber(value)
      ? escapeEncoded(encoded, value)
      : isRaw(value)
        ? escapeQuotes(encoded)
        : (this.#asLabel(value) ?? escapeAttribute(encoded));
    if (!this.#afterAmpersand[hole] || isRaw(value)) return escaped;
    return PARAMETER_NAME.test(escaped + this.#chunks[hole + 1]!) ? escaped : escapeFirst(escaped);
  }

  #asLabel(value: unknown): string | undefined {
    const { label, holds, separator } = this.#kind;
    if (label && holds === 'text' && separator === undefined) return asLabel(value, label);
  }
}

/** The rule for an attribute that is written whatever its values are. */
export const valueRule = (site: AttributeSite, kind: AttributeKind, compile: Compile): Rule =>
  kind.holds === 'document' ? documentRule(site, compile) : new ValueRule(site, kind);
