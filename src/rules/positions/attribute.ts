// The rule for an attribute. Where one hole is all of its value, that value decides whether the
// attribute is left out, is a bare name, or has a value. `attribute-value.ts` writes the value.
import { decodeReferences } from '../../escape/html.js';
import type { AttributeSite } from '../../scan/site.js';
import { report } from '../../value/blocked.js';
import { HOLE } from '../../value/hole.js';
import { isStringOrNumber } from '../../value/kind.js';
import { textOf } from '../../value/text.js';
import { kindOf } from '../attributes/index.js';
import { type AttributeKind, BARE } from '../attributes/table.js';
import { isWhole } from '../encoder.js';
import { hconRule } from '../languages/hcon.js';
import { type Compile, type Rule, Unframed, type Values, type WritePrimitive } from '../rule.js';
import { ENCODINGS } from './attribute-encoders.js';
import { valueRule } from './attribute-value.js';
import { handlerRule } from './handler.js';
import { forXml } from './xml.js';

const holdsCode = ({ holds }: AttributeKind): boolean =>
  holds !== 'text' && holds !== 'document' && !!ENCODINGS[holds].code;

class OptionalAttribute implements Rule {
  readonly open: string;
  readonly close: string;
  readonly writePrimitive: WritePrimitive | undefined;
  readonly #kind: AttributeKind;
  readonly #value: Rule;
  /** A custom element gives `selected` and the like whatever meaning it wants. */
  readonly #isCustom: boolean;
  readonly #absent: Unframed;
  readonly #bare: Unframed;

  constructor({ space, name, tight, tag }: AttributeSite, kind: AttributeKind, value: Rule) {
    this.open = value.open;
    this.close = value.close;
    this.writePrimitive = kind.boolean ? undefined : value.writePrimitive;
    this.#kind = kind;
    this.#value = value;
    this.#isCustom = tag.name.includes('-');
    this.#absent = new Unframed(tight || space.includes('/') ? `${space} ` : '');
    this.#bare = new Unframed(space + name + (tight ? ' ' : ''));
  }

  write(values: Values, at: number): string | Unframed {
    const value = values[at];
    if (this.writePrimitive && isStringOrNumber(value)) return this.writePrimitive(value);
    if (value == null) return this.#kind.whenNull ?? this.#absent;
    if (typeof value === 'boolean') return this.#writeBoolean(value);
    if (this.#kind.boolean && !value) return this.#absent;
    if (this.#kind.boolean && !this.#isCustom && textOf(value) !== 'until-found') return this.#bare;
    return this.#value.write(values, at);
  }

  #writeBoolean(on: boolean): string | Unframed {
    if (this.#kind.boolean) return on ? this.#bare : this.#absent;
    const word = on ? this.#kind.whenTrue : this.#kind.whenFalse;
    if (word === undefined) return this.#absent;
    return word === BARE ? this.#bare : this.#value.write([holdsCode(this.#kind) ? on : word], 0);
  }
}

/** Whether one hole is all of the value. In code, Prettier may put a `;` after it. */
const isOneHole = ({ text, holes }: AttributeSite, kind: AttributeKind): boolean =>
  text === HOLE || (holes.length === 1 && holdsCode(kind) && isWhole(text));

/** Writes the attribute as usual, and reports that it does nothing. */
function reportUseless(rule: Rule, { name, tag, holes }: AttributeSite, fix: string): Rule {
  const summary = `wrote ${name} on a <${tag.name}>, where it has no effect`;
  return {
    open: rule.open,
    close: rule.close,
    write(values, at) {
      const written = rule.write(values, at);
      if (typeof written === 'string')
        report(holes[0]!, { summary, value: decodeReferences(written), fix });
      return written;
    },
  };
}

function ruleOfKind(site: AttributeSite, kind: AttributeKind, compile: Compile): Rule {
  const value = valueRule(site, kind, compile);
  const rule = isOneHole(site, kind) ? new OptionalAttribute(site, kind, value) : value;
  if (kind.useless) return reportUseless(rule, site, kind.useless);
  if (!kind.handler || !isOneHole(site, kind)) return rule;
  return handlerRule(rule, site, { acceptsText: !holdsCode(kind) });
}

/** For some names, such as `data-init`, the text around the holes decides the language. */
export function kindOfSite({ tag, name, text }: AttributeSite): AttributeKind {
  const kind = kindOf(tag, name.toLowerCase());
  const holds = kind.holdsByText?.(text.split(HOLE).map(decodeReferences).join(HOLE));
  return holds ? { ...kind, holds } : kind;
}

export function attributeRule(site: AttributeSite, compile: Compile): Rule {
  const kind = kindOfSite(site);
  if (site.tag.xml) {
    const rule = ruleOfKind(site, kind, compile);
    const { checkResult } = rule;
    return { ...forXml(rule, site.holes.length, kind.holds === 'text'), checkResult };
  }
  if (!kind.hcon) return ruleOfKind(site, kind, compile);
  return hconRule(site, (own, isJson) =>
    ruleOfKind(own, isJson ? { ...kind, holds: 'htmx data' } : kind, compile),
  );
}
