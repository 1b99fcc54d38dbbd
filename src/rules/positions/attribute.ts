// The rule for an attribute: whether it is written at all, and its value between quotes. A value
// cannot end the attribute or add another. What it can do inside is up to the attribute's language,
// and in an attribute that no table knows it is any text.
import { decodeReferences, escapeAttribute, escapeFirst, escapeQuotes } from '../../escape/html.js';
import { numberText } from '../../escape/number.js';
import { BLOCKED } from '../../escape/url.js';
import type { AttributeSite, Stretch } from '../../scan/site.js';
import { HOLE } from '../../value/hole.js';
import { isArray, isJoined, isRaw, isStringOrNumber } from '../../value/kind.js';
import { TemplateError } from '../../value/template-error.js';
import { textOf } from '../../value/text.js';
import { ENCODINGS } from './attribute-encoders.js';
import { asLabel, joinItems } from './attribute-values.js';
import { kindOf } from '../attributes/index.js';
import { type AttributeKind, BARE } from '../attributes/table.js';
import { type Encoder, isWhole, followsPrefix, refuseFragment } from '../encoder.js';
import { hconRule } from '../languages/hcon.js';
import { type Compile, type Rule, Unframed, type Values, type WritePrimitive } from '../rule.js';
import { forXml } from './xml.js';

// Names for characters that are syntax in a URL, a script or CSS. `decodeReferences` leaves them.
const SYNTAX_REFERENCES = new Set(
  `Tab NewLine num dollar lpar rpar lsqb rsqb lbrack rbrack lcub rcub lbrace rbrace ast midast sol
  bsol colon quest commat period grave DiacriticalGrave`.split(/\s+/),
);
const NAMED_REFERENCES = /&(\w+);/g;

/** The value as the parser gives it to its language. */
function decoded({ text, holes }: AttributeSite): Stretch {
  for (const [reference, name] of text.matchAll(NAMED_REFERENCES))
    if (SYNTAX_REFERENCES.has(name!))
      throw new TemplateError(
        `${reference} hides where this hole stands`,
        'Write the character itself.',
        holes[0],
      );
  return { text: text.split(HOLE).map(decodeReferences).join(HOLE), holes };
}

const BEGUN_REFERENCE = /&#?\w*$/;
// In an attribute, `&name=` is never a reference.
const PARAMETER_NAME = /^[a-z]+=/i;

// In no language does a number gain a quote or an ampersand.
const escapePiece = (piece: string, value: unknown) =>
  typeof value === 'number' ? piece : escapeAttribute(piece);

const writePlain: WritePrimitive = (value) =>
  typeof value === 'string' ? escapeAttribute(value) : numberText(value);

/** The common case, which needs no list of values or of pieces. */
function primitiveWriter(
  encode: Encoder | undefined,
  blocked: Unframed | undefined,
): WritePrimitive | undefined {
  if (!encode) return writePlain;
  const { ofPrimitive } = encode;
  if (!ofPrimitive) return;
  return (value) => {
    const piece = ofPrimitive(value);
    return blocked && piece === BLOCKED ? blocked : escapePiece(piece, value);
  };
}

class AttributeRule implements Rule {
  readonly open: string;
  readonly close: string;
  readonly writePrimitive: WritePrimitive | undefined;
  readonly #kind: AttributeKind;
  /** The template's text around the holes. */
  readonly #chunks: string[];
  readonly #afterAmpersand: boolean[];
  readonly #encode: Encoder | undefined;
  readonly #writeDocument: ((values: Values) => string) | undefined;
  /** One hole is all of the value, and so decides whether there is an attribute. */
  readonly #optional: boolean;
  readonly #isCode: boolean;
  /** A custom element gives `selected` and the like whatever meaning it wants. */
  readonly #isCustom: boolean;
  readonly #absent: Unframed;
  readonly #bare: Unframed;
  readonly #blocked: Unframed | undefined;

  constructor(site: AttributeSite, kind: AttributeKind, compile: Compile) {
    const { text, space, name, equals, quote, tight } = site;
    const { holds } = (this.#kind = kind);
    const encoding = holds === 'text' || holds === 'document' ? undefined : ENCODINGS[holds];
    const chunks = (this.#chunks = text.split(HOLE));
    const start = space + name + equals + quote;
    this.#encode = encoding?.encoder(decoded(site), `the ${name} attribute`);
    this.#writeDocument =
      holds === 'document'
        ? compile({ text: decoded(site).text, location: site.holes[0]!.source.location })
        : undefined;
    this.open = this.#writeDocument ? start : start + chunks[0]!;
    this.close = this.#writeDocument ? quote : chunks.at(-1)! + quote;
    this.#afterAmpersand = followsPrefix(chunks, BEGUN_REFERENCE);
    this.#isCustom = site.tag.name.includes('-');
    this.#isCode = !!encoding?.code;
    this.#optional = text === HOLE || (this.#isCode && site.holes.length === 1 && isWhole(text));
    this.#absent = new Unframed(tight || space.includes('/') ? `${space} ` : '');
    this.#bare = new Unframed(space + name + (tight ? ' ' : ''));
    this.#blocked = encoding?.urls && new Unframed(start + BLOCKED + quote);
    const isOnlyEncoded =
      site.holes.length === 1 && !kind.boolean && !this.#writeDocument && !this.#afterAmpersand[0];
    this.writePrimitive = isOnlyEncoded ? primitiveWriter(this.#encode, this.#blocked) : undefined;
  }

  write(values: Values, at: number): string | Unframed {
    const value = values[at];
    if (this.writePrimitive && isStringOrNumber(value)) return this.writePrimitive(value);
    if (!this.#optional) return this.#writeValue(values, at);
    if (value == null) return this.#absent;
    if (typeof value === 'boolean') return this.#writeSwitch(value);
    if (this.#kind.boolean && !value) return this.#absent;
    if (this.#kind.boolean && !this.#isCustom && textOf(value) !== 'until-found') return this.#bare;
    return this.#writeValue(values, at);
  }

  #writeSwitch(on: boolean): string | Unframed {
    if (this.#kind.boolean) return on ? this.#bare : this.#absent;
    const word = on ? this.#kind.whenTrue : this.#kind.whenFalse;
    if (word === undefined) return this.#absent;
    return word === BARE ? this.#bare : this.#writeValue([this.#isCode ? on : word], 0);
  }

  /** From the first hole to the last. */
  #writeValue(values: Values, at: number): string | Unframed {
    const count = this.#chunks.length - 1;
    if (this.#writeDocument)
      return escapeAttribute(this.#writeDocument(values.slice(at, at + count)));
    const pieces = this.#encode && this.#encodeAll(this.#encode, values, at);
    let out = '';
    for (let hole = 0; hole < count; hole++) {
      const value = values[at + hole];
      const piece = pieces ? pieces[hole]! : textOf(this.#joined(value));
      if (this.#blocked && piece === BLOCKED) return this.#blocked;
      const escaped = this.#escape(piece, value, hole);
      out = hole === 0 ? escaped : out + this.#chunks[hole]! + escaped;
    }
    return out;
  }

  #encodeAll(encode: Encoder, values: Values, at: number): string[] {
    if (this.#kind.separator === undefined) return encode(values, at);
    const own = values.slice(at, at + this.#chunks.length - 1);
    return encode(
      own.map((value) => this.#joined(value)),
      0,
    );
  }

  #joined(value: unknown): unknown {
    if (!isArray(value) || this.#kind.separator === undefined || isJoined(value)) return value;
    if (this.#blocked) refuseFragment(value, 'a URL');
    // In a list of coordinates, 0 counts.
    if (this.#kind.separator !== ' ') value = value.map((item) => (item === 0 ? '0' : item));
    return joinItems(value as unknown[], this.#kind.separator);
  }

  #asLabel(value: unknown): string | undefined {
    if (isStringOrNumber(value)) return;
    const { label, holds, separator } = this.#kind;
    if (label && holds === 'text' && separator === undefined) return asLabel(value, label);
  }

  #escape(piece: string, value: unknown, hole: number): string {
    if (isRaw(value)) return escapeQuotes(piece);
    const escaped = this.#asLabel(value) ?? escapePiece(piece, value);
    if (!this.#afterAmpersand[hole]) return escaped;
    return PARAMETER_NAME.test(escaped + this.#chunks[hole + 1]!) ? escaped : escapeFirst(escaped);
  }
}

export function attributeRule(site: AttributeSite, compile: Compile): Rule {
  const kind = kindOf(site.tag, site.name.toLowerCase());
  if (site.tag.xml)
    return forXml(new AttributeRule(site, kind, compile), site.holes.length, kind.holds === 'text');
  if (!kind.hcon) return new AttributeRule(site, kind, compile);
  return hconRule(
    site,
    (own, isJson) =>
      new AttributeRule(own, isJson ? { ...kind, holds: 'htmx data' } : kind, compile),
  );
}
